//! Rows that are contacts.

use super::cells::Cells;
use super::operations::goes_up;
use super::values::Values;
use crate::import::contacts::Meeting;
use crate::import::error::{Result, quoted, refuse};
use crate::import::gathering::Gathering;
use crate::import::{Choice, Role};

pub(super) fn add(row: &Cells, values: &mut Values, gathering: &mut Gathering) -> Result<()> {
    let start = values.time(Role::Time, row, gathering)?;
    let pair = [values.name(Role::Node, row)?, values.name(Role::Peer, row)?];
    // Bluetooth studies mark an empty scan, or a stranger's device, with a negative id.
    if pair[1].parse::<i64>().is_ok_and(|id| id < 0) {
        gathering.notes.skip("scans that found no known node", 1);
        return Ok(());
    }
    let meeting = if values.has(Role::End) {
        Meeting::Until(values.time(Role::End, row, gathering)?)
    } else if values.has(Role::Duration) {
        gathering.notes.heed(Choice::TimeUnit);
        Meeting::Until(start + values.number(Role::Duration, row)?)
    } else if values.has(Role::Operation) {
        let state = values.cell(Role::Operation, row);
        match goes_up(state) {
            Some(up) => {
                if up {
                    Meeting::Up
                } else {
                    Meeting::Down
                }
            }
            None => refuse!("the link's state is {}; write up or down", quoted(state)),
        }
    } else {
        Meeting::Sighting
    };
    gathering.contacts.add(pair, start, meeting, &mut gathering.notes)
}
