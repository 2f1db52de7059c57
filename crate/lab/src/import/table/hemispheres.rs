//! The letters by which receivers say north, south, east and west.

use super::Header;
use super::cells::is_numeric;
use crate::import::units::{has_word, simplified};
use crate::import::{Columns, Role};

/// For the longitude and then the latitude, the directions that are plus and minus.
const SIDES: [[&str; 2]; 2] = [["east", "west"], ["north", "south"]];

/// 1 or -1, if `cell` names a side of this axis.
pub(super) fn sign(axis: usize, cell: &str) -> Option<f64> {
    let names =
        |side: &str| side.eq_ignore_ascii_case(cell) || side[..1].eq_ignore_ascii_case(cell);
    SIDES[axis].into_iter().zip([1.0, -1.0]).find(|it| names(it.0)).map(|it| it.1)
}

/// The number in `47.1N`, `N 47.1` or `47.1° N`, and the sign of its letter.
pub(super) fn split(axis: usize, cell: &str) -> (&str, Option<f64>) {
    let ending = cell.split_at_checked(cell.len().saturating_sub(1));
    let starting = cell.split_at_checked(1).map(|(letter, number)| (number, letter));
    let mut lettered = ending.into_iter().chain(starting).filter(|it| is_numeric(it.0.trim()));
    let found = lettered.find_map(|(number, letter)| Some((number, Some(sign(axis, letter)?))));
    let (number, sign) = found.unwrap_or((cell, None));
    (number.trim_matches([' ', '°']), sign)
}

/// The columns of such letters. One alone must say so in its heading, as it may be the course.
pub(super) fn columns(header: &Header, columns: &Columns) -> [Option<usize>; 2] {
    let Header { headings, sample, .. } = header;
    let fits = |axis, at| sample.most(at, |cell| sign(axis, cell).is_some());
    let says_so = |at: usize| {
        matches!(simplified(&headings[at]).as_str(), "ns" | "ew" | "northsouth" | "eastwest")
            || has_word(
                &headings[at],
                "hemisphere hemi hem ns ew lat latitude lon lng long longitude",
            )
    };
    let named = [0, 1].map(|axis| columns.unused().find(|&at| says_so(at) && fits(axis, at)));
    let beside = [(0, Role::Lon), (1, Role::Lat)].map(|(axis, role)| {
        let angle = columns.get(role)?;
        columns.unused().find(|&at| at.abs_diff(angle) == 1 && fits(axis, at))
    });
    if beside.contains(&None) { named } else { [0, 1].map(|axis| named[axis].or(beside[axis])) }
}
