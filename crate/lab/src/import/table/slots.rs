//! Tables in which nodes of several kinds share a row or a column, as SUMO's do.

use super::Header;
use super::cells::{Cells, cell_at};
use crate::import::units::{has_word, simplified, words};
use crate::import::{Columns, Role};

/// The columns of a further node in each row.
pub(super) struct Slot {
    /// What goes before its id: `person.`, or nothing if it is of the first node's kind.
    pub prefix: String,
    /// Its id, x and y.
    pub columns: [usize; 3],
}

/// The sets of headings that are like the `axes` and the node's in all but their stem.
pub(super) fn further(header: &Header, columns: &Columns, axes: [Role; 2]) -> Vec<Slot> {
    let [x, y] =
        if axes[0] == Role::X { ["x", "y"] } else { ["lon lng longitude", "lat latitude"] };
    let stem = |at: usize, any: &str| {
        let heading = &header.headings[at];
        let others = words(heading).filter(|word| !has_word(word, any)).map(str::to_lowercase);
        has_word(heading, any).then(|| others.collect::<Vec<_>>())
    };
    let first = columns.get(axes[0]).and_then(|at| stem(at, x)).unwrap_or_default();
    let kind = |stem: &[String]| stem.first().filter(|it| it.parse::<u64>().is_err()).cloned();
    let stems = |any| Vec::from_iter(columns.unused().filter_map(|at| Some((stem(at, any)?, at))));
    let (ids, ys) = (stems("id"), stems(y));
    let slot = |(own, x): (Vec<String>, usize)| {
        // Beside a bare x, `target_x` is no node.
        (!first.is_empty() || own == ["person"]).then_some(())?;
        let [id, y] = [&ids, &ys].map(|all| all.iter().find(|it| it.0 == own).map(|it| it.1));
        let other = kind(&own).filter(|it| Some(it) != kind(&first).as_ref());
        Some(Slot { prefix: other.map(|it| it + ".").unwrap_or_default(), columns: [id?, x, y?] })
    };
    stems(x).into_iter().filter_map(slot).collect()
}

/// SUMO may write persons under the vehicles' headings, and the two may have the same id.
pub(super) struct Persons {
    kind: Option<usize>,
    /// Only vehicles are on a lane, if any are.
    lane: Option<usize>,
}

impl Persons {
    /// None unless SUMO wrote the table.
    pub fn of(header: &Header) -> Option<Self> {
        let find = |names| header.find(names, |_| true);
        let lane = find("vehiclelane lane").filter(|_| find("vehicleedge edge").is_some());
        let is_sumos = |it: &String| simplified(it).starts_with("timestep");
        (header.headings.iter().any(is_sumos) || lane.or(find("vehicleangle angle")).is_some())
            .then(|| Self {
                kind: find("vehicletype type"),
                lane: lane.filter(|&at| header.sample.filled(at).next().is_some()),
            })
    }

    pub fn includes(&self, row: &Cells) -> bool {
        has_word(cell_at(self.kind, row), "pedtype ped pedestrian person")
            || (self.lane.is_some() && cell_at(self.lane, row).is_empty())
    }
}
