//! Rows that are positions.

use hopcache_sim::recording::Waypoint;

use super::Header;
use super::cells::{Cells, cell_at};
use super::names::without_unit;
use super::values::Values;
use crate::import::error::{Result, refuse};
use crate::import::gathering::Gathering;
use crate::import::movement::{FLATTENED, Unit};
use crate::import::units::{is_degrees, simplified};
use crate::import::{Columns, Role, Rows};

pub(super) struct Places {
    axes: [Role; 2],
    is_degrees: bool,
    /// SUMO's id, x and y of a person, in the rows that have no vehicle.
    person: [Option<usize>; 3],
    /// For a file that is taken for one node's.
    course: Option<Course>,
}

/// How the times go from row to row.
#[derive(Default)]
struct Course {
    last: Option<f64>,
    /// The steps back, nowhere and forward: how many, and how far together.
    steps: [(u64, f64); 3],
}

impl Places {
    pub fn new(header: &Header, columns: &Columns, gathering: &mut Gathering) -> Self {
        let is_fixes = columns.holds == Rows::Fixes;
        let axes = if is_fixes { [Role::Lon, Role::Lat] } else { [Role::X, Role::Y] };
        let unit =
            columns.get(Role::X).and_then(|at| without_unit(Role::X, &header.headings[at]).1);
        let is_guessed = !gathering.options.chooses(Role::Node);
        let node = columns.get(Role::Node).map(|at| &columns.names[at]);
        gathering.positions.guessed_node =
            node.filter(|name| is_guessed && !simplified(name).starts_with("node")).cloned();
        if header.find("z", |_| true).is_some() {
            gathering.notes.warn(FLATTENED);
        }
        Self {
            axes,
            is_degrees: is_fixes || unit.is_some_and(is_degrees),
            person: ["personid", "personx", "persony"].map(|name| header.find(name, |_| true)),
            course: (is_guessed && node.is_none()).then(Course::default),
        }
    }

    pub fn add(
        &mut self,
        row: &Cells,
        values: &mut Values,
        gathering: &mut Gathering,
    ) -> Result<()> {
        let [x_role, y_role] = self.axes;
        let [person, person_x, person_y] = self.person.map(|column| cell_at(column, row));
        let (x, y, is_person) = match self.axes.map(|role| values.cell(role, row)) {
            ["", ""] if person.is_empty() => {
                gathering.notes.skip("rows without a position", 1);
                return Ok(());
            }
            ["", ""] => (person_x, person_y, true),
            [x, y] => (x, y, false),
        };
        let time = values.time(Role::Time, row, gathering)?;
        let at = Waypoint { time, x: values.quantity(x_role, x)?, y: values.quantity(y_role, y)? };
        if let Some(course) = &mut self.course {
            course.reach(time);
        }
        let Gathering { positions, label, .. } = gathering;
        match values.has(Role::Node) {
            _ if is_person => positions.add(&format!("person.{person}"), at),
            true => positions.add(values.name(Role::Node, row)?, at),
            false => positions.add(label, at),
        }
    }

    pub fn finish(self, values: &Values, gathering: &mut Gathering) -> Result<()> {
        if let Some(Course { steps: [back, still, forward], .. }) = self.course {
            let is_crowded = still.0 * 2 >= back.0 + forward.0 && still.0 > 0;
            let starts_over = back.1.min(forward.1) * 4.0 > back.1.max(forward.1);
            if !gathering.several && (is_crowded || starts_over) {
                refuse!(
                    "no column is named for node, but times repeat as if there were several; choose \
                     the column for node, or none if the file is one node's"
                );
            }
            gathering.notes.warn("No column names the node, so each file was taken for one node.");
        }
        let stated = values.has_unit(Role::X).then_some(Unit::Metres);
        let stated = stated.filter(|_| gathering.options.position_unit.is_none());
        gathering.positions.begin(if self.is_degrees { Some(Unit::Degrees) } else { stated })
    }
}

impl Course {
    fn reach(&mut self, time: f64) {
        if let Some(last) = self.last.replace(time) {
            let (count, length) =
                &mut self.steps[usize::from(time >= last) + usize::from(time > last)];
            (*count, *length) = (*count + 1, *length + (time - last).abs());
        }
    }
}
