//! From GPS fixes to paths in metres: the projection, wild fixes and gaps.

use hopcache_sim::recording::{Projection, Track, Waypoint};

use super::degrees::speed;
use super::quantile;
use crate::import::error::{Result, refuse};
use crate::import::summary::Notes;

/// Within this many metres of the centre, the projection is true to 1%.
const TRUE_RADIUS: f64 = 1.5e6;
/// In metres a second. No car or train is faster; a track that usually is gets a higher limit.
const FASTEST: f64 = 100.0;
/// Receivers are off by this many metres without being wild.
const JITTER: f64 = 200.0;
/// More fixes in a row than this are a place where the node really was.
const MOST_WILD: usize = 3;
/// A fix is never too far from the others within this many metres.
const NEAR: f64 = 1e5;
/// In seconds. A track whose fixes are usually sparse gets a longer limit.
const GAP: f64 = 1800.0;

/// Turns longitude and latitude into metres east and north of the area's corner, and drops the
/// fixes that cannot be true. Each track is in time order.
pub(super) fn project(tracks: &mut Vec<Track>, notes: &mut Notes) -> Result<Option<Projection>> {
    let before = count(tracks);
    keep(tracks, |at| at.y.abs() <= 90.0 && (-180.0..=360.0).contains(&at.x));
    if count(tracks) * 2 < before {
        refuse!(
            "most latitudes are beyond 90 or longitudes beyond 180 degrees; check the columns and \
             the position unit"
        );
    }
    keep(tracks, |at| (at.x, at.y) != (0.0, 0.0));
    notes.skip("fixes at 0, 0 or off the globe", (before - count(tracks)) as u64);
    let middle = |of: fn(&Waypoint) -> f64| quantile(sampled(tracks).map(of), 0.5);
    let Some((longitude, latitude)) = middle(|at| at.x).zip(middle(|at| at.y)) else {
        return Ok(None);
    };
    let centred = Projection::around(latitude, longitude);
    for at in tracks.iter_mut().flat_map(|track| &mut track.waypoints) {
        [at.x, at.y] = centred.metres(at.y, at.x);
    }
    drop_wild(tracks, notes)?;
    if fixes(tracks).any(|at| radius(at) > TRUE_RADIUS) {
        notes.warn(
            "Some fixes are over 1,500 km from the centre, where distances are off by over 1%.",
        );
    }
    let least = |of: fn(&Waypoint) -> f64| fixes(tracks).map(of).fold(f64::INFINITY, f64::min);
    let (west, south) = (least(|at| at.x), least(|at| at.y));
    for at in tracks.iter_mut().flat_map(|track| &mut track.waypoints) {
        // No receiver knows more than millimetres, and whole ones pack well.
        [at.x, at.y] = [at.x - west, at.y - south].map(|it| (it * 1e3).round() / 1e3);
    }
    notes.warn(format!(
        "Degrees were projected to metres around latitude {latitude:.2}, longitude {longitude:.2}."
    ));
    Ok(Some(centred.with_corner([west, south])))
}

fn drop_wild(tracks: &mut Vec<Track>, notes: &mut Notes) -> Result<()> {
    let before = count(tracks);
    let leaps: usize = tracks.iter_mut().map(|track| drop_spikes(&mut track.waypoints)).sum();
    // After a long gap, any place is within reach.
    let most = NEAR.max(10.0 * quantile(sampled(tracks).map(radius), 0.99).unwrap_or(0.0));
    keep(tracks, |at| radius(at) <= most);
    let wild = before - count(tracks);
    if (wild + leaps) * 3 > before.max(15) {
        refuse!(
            "over a third of the fixes are out of reach of the one before, as if several nodes \
             shared a track; check the columns for node and time, and the time unit"
        );
    }
    notes.skip("wild fixes", wild as u64);
    notes.warn_of(wild, "position", "lay out of a vehicle's reach; such wild fixes are left out.");
    notes.warn_of(leaps, "move", "went impossibly fast to a place that later fixes confirm; kept.");
    Ok(())
}

/// Drops short runs of fixes that the node could not have reached, and counts the leaps that stay.
fn drop_spikes(path: &mut Vec<Waypoint>) -> usize {
    let speeds = path.windows(2).map(|leg| speed(&leg[0], &leg[1])).filter(|it| it.is_finite());
    // No airliner is faster than the upper bound, which holds where most fixes are wild.
    let limit = (5.0 * quantile(speeds, 0.25).unwrap_or(0.0)).clamp(FASTEST, 4.0 * FASTEST);
    let reaches = |from: &Waypoint, to: &Waypoint| {
        libm::hypot(to.x - from.x, to.y - from.y) <= JITTER + limit * (to.time - from.time)
    };
    let (mut kept, mut next, mut leaps) = (path.len().min(1), 1, 0);
    while next < path.len() {
        let left = path.len() - next;
        match path[next..].iter().take(MOST_WILD + 1).position(|to| reaches(&path[kept - 1], to)) {
            Some(wild) => next += wild,
            None if left <= MOST_WILD && left < kept => break,
            None if kept <= MOST_WILD && kept < left => kept = 0,
            None => leaps += 1,
        }
        path[kept] = path[next];
        (kept, next) = (kept + 1, next + 1);
    }
    path.truncate(kept);
    leaps
}

/// A taxi that is silent for hours is parked. It does not creep to where it is next seen.
pub(super) fn wait_out_gaps(tracks: &mut [Track], notes: &mut Notes) {
    let mut gaps = 0;
    for Track { waypoints, .. } in tracks {
        let steps = waypoints.windows(2).map(|leg| leg[1].time - leg[0].time);
        let longest = GAP.max(10.0 * quantile(steps, 0.25).unwrap_or(0.0));
        let mut path = Vec::<Waypoint>::with_capacity(waypoints.len());
        for &at in waypoints.iter() {
            if let Some(&last) = path.last().filter(|last| at.time - last.time > longest) {
                path.extend(Some(Waypoint { time: at.time, ..last }).filter(|&wait| wait != at));
                gaps += 1;
            }
            path.push(at);
        }
        *waypoints = path;
    }
    notes.warn_of(
        gaps,
        "gap",
        "lasted over 30 minutes; the node waits, then jumps to its next fix.",
    );
}

fn fixes(tracks: &[Track]) -> impl Iterator<Item = &Waypoint> {
    tracks.iter().flat_map(|track| &track.waypoints)
}

/// Enough of the fixes for a quantile.
fn sampled(tracks: &[Track]) -> impl Iterator<Item = &Waypoint> {
    fixes(tracks).step_by(count(tracks) / 100_000 + 1)
}

fn count(tracks: &[Track]) -> usize {
    tracks.iter().map(|track| track.waypoints.len()).sum()
}

fn radius(at: &Waypoint) -> f64 {
    (at.x * at.x + at.y * at.y).sqrt()
}

fn keep(tracks: &mut Vec<Track>, is_kept: impl Fn(&Waypoint) -> bool) {
    tracks.iter_mut().for_each(|track| track.waypoints.retain(&is_kept));
    tracks.retain(|track| !track.waypoints.is_empty());
}
