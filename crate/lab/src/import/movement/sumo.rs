//! SUMO's floating car data: `<timestep time>`, and in each `<vehicle id x y>` and `<person>`.

use hopcache_sim::recording::Waypoint;

use super::{FLATTENED, Positions, number};
use crate::import::error::{Result, refuse};
use crate::import::source::Source;
use crate::import::summary::Notes;
use crate::import::time;
use crate::import::xml::{self, Piece};

pub(in crate::import) fn read(
    source: Source,
    positions: &mut Positions,
    notes: &mut Notes,
) -> Result<()> {
    // With --fcd-output.geo, x and y are degrees, and nothing but the values says so.
    positions.begin(None)?;
    let (mut now, mut first_z) = (None, None);
    xml::for_each(source, notes, |piece| {
        let Piece::Open(tag) = piece else { return Ok(()) };
        let is = |name: &&str| tag.name().eq_ignore_ascii_case(name);
        if is(&"timestep") {
            now = Some(seconds(&tag.values(["time"])?[0])?);
        } else if let Some(what) = ["vehicle", "person", "container"].into_iter().find(is) {
            let [id, x, y] = tag.values(["id", "x", "y"])?;
            let Some(time) = now else {
                refuse!("the {what} is outside any <timestep>; export the file again")
            };
            if first_z.is_none() {
                first_z = Some(!tag.values(["z"])?[0].is_empty());
            }
            let at = Waypoint { time, x: number(&x, "x")?, y: number(&y, "y")? };
            // A vehicle and a person may have the same id.
            let label = if what == "vehicle" { id } else { format!("{what}.{id}").into() };
            positions.add(&label, at)?;
        }
        Ok(())
    })?;
    if first_z == Some(true) {
        notes.warn(FLATTENED);
    }
    Ok(())
}

/// With --human-readable-time, SUMO writes `07:30:00`, and after a day `1:07:30:00`.
fn seconds(text: &str) -> Result<f64> {
    let with_days = || {
        let (days, clock) = text.split_once(':')?;
        Some(f64::from(days.parse::<u16>().ok()?) * 86_400.0 + time::clock(clock)?)
    };
    time::clock(text).or_else(with_days).map_or_else(|| number(text, "the time"), Ok)
}
