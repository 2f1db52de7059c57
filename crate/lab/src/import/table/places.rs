//! Rows that are positions.

use std::collections::BTreeSet;

use hopcache_sim::recording::Waypoint;

use super::cells::{Cells, cell_at};
use super::names::without_unit;
use super::slots::{self, Persons, Slot};
use super::values::{Values, plain_id};
use super::{Header, hemispheres};
use crate::import::error::{Result, refuse};
use crate::import::gathering::Gathering;
use crate::import::movement::{FLATTENED, Unit};
use crate::import::units::{is_degrees, simplified};
use crate::import::{Columns, Role, Rows};

pub(super) struct Places {
    axes: [Role; 2],
    is_degrees: bool,
    /// For each axis, the column that says which side of zero a fix is on.
    sides: [Option<usize>; 2],
    slots: Vec<Slot>,
    persons: Option<Persons>,
    /// The ids of those that were seen.
    walkers: BTreeSet<String>,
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
            sides: if is_fixes { hemispheres::columns(header, columns) } else { [None; 2] },
            slots: slots::further(header, columns, axes),
            persons: Persons::of(header),
            walkers: BTreeSet::new(),
            course: (is_guessed && node.is_none()).then(Course::default),
        }
    }

    pub fn add(
        &mut self,
        row: &Cells,
        values: &mut Values,
        gathering: &mut Gathering,
    ) -> Result<()> {
        let own = self.axes.map(|role| values.cell(role, row));
        let cells = |slot: &Slot| slot.columns.map(|at| cell_at(Some(at), row));
        let has_place = |slot: &&Slot| !cells(slot)[0].is_empty() && cells(slot)[1..] != ["", ""];
        if own == ["", ""] && !self.slots.iter().any(|slot| has_place(&slot)) {
            gathering.notes.skip("rows without a position", 1);
            return Ok(());
        }
        let time = values.time(Role::Time, row, gathering)?;
        if let Some(course) = &mut self.course {
            course.reach(time);
        }
        let Gathering { positions, label, .. } = gathering;
        for slot in self.slots.iter().filter(has_place) {
            let [id, x, y] = cells(slot);
            let at = self.waypoint(time, [x, y], row, values)?;
            positions.add(&format!("{}{}", slot.prefix, plain_id(id)), at)?;
        }
        if own == ["", ""] {
            return Ok(());
        }
        let at = self.waypoint(time, own, row, values)?;
        let id = if values.has(Role::Node) { values.name(Role::Node, row)? } else { label };
        if self.persons.as_ref().is_some_and(|persons| persons.includes(row)) {
            self.walkers.insert(id.to_owned());
            return positions.add(&format!("person.{id}"), at);
        }
        positions.add(id, at)
    }

    fn waypoint(
        &self,
        time: f64,
        cells: [&str; 2],
        row: &Cells,
        values: &mut Values,
    ) -> Result<Waypoint> {
        let mut read = |axis: usize| {
            let (number, sign) = match self.is_degrees {
                true => hemispheres::split(axis, cells[axis]),
                false => (cells[axis], None),
            };
            let value = values.quantity(self.axes[axis], number)?;
            let sign = sign.or_else(|| hemispheres::sign(axis, cell_at(self.sides[axis], row)));
            // A minus that is written wins over a letter.
            Ok(if sign == Some(-1.0) { -value.abs() } else { value })
        };
        Ok(Waypoint { time, x: read(0)?, y: read(1)? })
    }

    /// Those that it reads although they have no role.
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.slots.iter().flat_map(|slot| slot.columns).chain(self.sides.into_iter().flatten())
    }

    pub fn finish(self, values: &Values, gathering: &mut Gathering) -> Result<()> {
        for id in &self.walkers {
            gathering.positions.rename(&format!("person.{id}"), id);
        }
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
