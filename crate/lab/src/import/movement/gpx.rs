//! GPX: each `<trk>` is a node, and its `<trkpt lat lon>` with a `<time>` are its positions.

use hopcache_sim::recording::Waypoint;

use super::{Positions, Unit, number};
use crate::import::error::{Result, refuse};
use crate::import::source::Source;
use crate::import::strays;
use crate::import::summary::Notes;
use crate::import::time;
use crate::import::xml::{self, Piece};

/// Among `several` files, tracks take their file's `label`, since devices give them all one name.
pub(in crate::import) fn read(
    source: Source,
    label: &str,
    several: bool,
    positions: &mut Positions,
    notes: &mut Notes,
) -> Result<()> {
    positions.begin(Some(Unit::Degrees))?;
    let (mut name, mut node, mut point) = (String::new(), None, None);
    let (mut tracks, mut timed, mut untimed, mut others) = (0, 0, 0, 0);
    let strays = xml::for_each(source, notes, |piece| {
        match piece {
            Piece::Open(tag) if is(tag.name(), "trk") => {
                (name, node, tracks) = (String::new(), None, tracks + 1);
            }
            Piece::Open(tag) if is(tag.name(), "trkpt") => {
                let [lat, lon] = tag.values(["lat", "lon"])?;
                point = Some((number(lon.trim(), "lon")?, number(lat.trim(), "lat")?));
            }
            Piece::Open(tag) => {
                others += u64::from(is(tag.name(), "wpt") || is(tag.name(), "rtept"))
            }
            Piece::Close(tag, text) if is(tag, "name") && point.is_none() && name.is_empty() => {
                name = text.replace(char::is_control, " ").chars().take(45).collect();
            }
            Piece::Close(tag, text) if is(tag, "time") && !text.is_empty() => {
                let Some((x, y)) = point.take() else { return Ok(()) };
                timed += 1;
                let Some(time) = time::date(text) else {
                    return Err(strays::unreadable("time", text));
                };
                let node = node.get_or_insert_with(|| {
                    let name = if several || name.is_empty() { label } else { &name };
                    if positions.nodes.has(name) { format!("{name}.{tracks}") } else { name.into() }
                });
                positions.add(node, Waypoint { time, x, y })?;
            }
            Piece::Close(tag, _) if is(tag, "trkpt") => {
                untimed += u64::from(point.take().is_some())
            }
            Piece::Close(..) => {}
        }
        Ok(())
    })?;
    strays.finish(timed, notes)?;
    if timed == 0 && !several {
        refuse!("no track point has a time, as in a planned route; export a recorded track");
    }
    notes.skip("track points without a time", untimed);
    notes.skip("waypoints and route points", others);
    Ok(())
}

fn is(name: &str, wanted: &str) -> bool {
    name.eq_ignore_ascii_case(wanted)
}
