//! Telling degrees from metres by the values alone.

use hopcache_sim::recording::{Track, Waypoint};

use super::quantile;
use crate::import::error::{Result, refuse};
use crate::import::summary::Notes;

/// In units a second. In degrees this is faster than sound, and in metres slower than a snail.
const DIVIDING_SPEED: f64 = 0.005;
/// In degrees this is a region, and in metres a table.
const SMALL: f64 = 2.0;
const SAMPLED: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::import) enum Unit {
    Metres,
    /// Longitude as x and latitude as y.
    Degrees,
}

/// Refuses values that could be either.
pub(super) fn guess(tracks: &[Track], notes: &mut Notes) -> Result<Unit> {
    let count: usize = tracks.iter().map(|track| track.waypoints.len()).sum();
    let all = tracks.iter().flat_map(|track| &track.waypoints).step_by(count / SAMPLED + 1);
    // Receivers write zeros while they have no fix.
    let places: Vec<_> = all.map(|at| [at.x, at.y]).filter(|&at| at != [0.0; 2]).collect();
    let on_earth = |[x, y]: [f64; 2]| x.abs().max(y.abs()) <= 180.0 && x.abs().min(y.abs()) <= 90.0;
    let is_fine = |value: f64| (value * 100.0 - (value * 100.0).round()).abs() > 1e-6;
    let share = |test: &dyn Fn([f64; 2]) -> bool| {
        places.iter().filter(|&&at| test(at)).count() as f64 / places.len() as f64
    };
    let have_fractions = share(&|at| at.iter().any(|it| it.fract() != 0.0)) >= 0.3;
    let are_fine = share(&|[x, y]| is_fine(x) || is_fine(y)) >= 0.3;
    if places.len() < 2 || share(&on_earth) < 0.9 || !have_fractions {
        return Ok(Unit::Metres);
    }
    let at = |axis: usize, share| quantile(places.iter().map(|at| at[axis]), share).unwrap_or(0.0);
    let extent = (at(0, 0.95) - at(0, 0.05)).max(at(1, 0.95) - at(1, 0.05));
    let offset = at(0, 0.5).abs().max(at(1, 0.5).abs());
    let legs = tracks.iter().flat_map(|track| track.waypoints.windows(2));
    let speeds = legs.step_by(count / SAMPLED + 1).map(|leg| speed(&leg[0], &leg[1]));
    let pace = quantile(speeds.filter(|it| it.is_finite() && *it > 0.0), 0.5);
    match pace.map(|pace| pace < DIVIDING_SPEED) {
        Some(false) => Ok(Unit::Metres),
        None if extent >= SMALL || extent == 0.0 => Ok(Unit::Metres),
        _ if extent >= SMALL && !are_fine => Ok(Unit::Metres),
        _ if are_fine && extent < SMALL && offset > SMALL.max(3.0 * extent) => {
            notes.warn(
                "The positions look like degrees of longitude and latitude, and were read so; set \
                 the position unit to m if they are metres.",
            );
            Ok(Unit::Degrees)
        }
        _ => refuse!(
            "the positions span only {extent:.2} and barely move, so they may be degrees as well \
             as metres; set the position unit to deg or m"
        ),
    }
}

pub(super) fn speed(from: &Waypoint, to: &Waypoint) -> f64 {
    libm::hypot(to.x - from.x, to.y - from.y) / (to.time - from.time).abs()
}

/// Swaps x and y if y cannot be a latitude.
pub(super) fn put_longitude_first(tracks: &mut [Track], notes: &mut Notes) {
    let sizes = tracks.iter().flat_map(|track| &track.waypoints).map(|at| at.y.abs());
    if quantile(sizes, 0.5).is_some_and(|size| size > 90.0) {
        for at in tracks.iter_mut().flat_map(|track| &mut track.waypoints) {
            (at.x, at.y) = (at.y, at.x);
        }
        notes.warn(
            "y is beyond 90 degrees, so it was taken for the longitude and x for the latitude.",
        );
    } else {
        notes.warn("x was taken for the longitude and y for the latitude.");
    }
}
