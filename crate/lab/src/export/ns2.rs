//! Movement as the Tcl that ns-2 and ns-3 load.

use std::io::{self, Write};

use hopcache_sim::recording::{MovementTrace, Track, Waypoint};
use hopcache_sim::world::record_movement;
use hopcache_sim::{Error, Scenario};

/// ns-2 refuses a destination on the very edge of its grid.
const MARGIN_METRES: f64 = 1e-6;
/// ns-2 has no jumps, so a node dashes across in this time.
const DASH_SECONDS: f64 = 1e-6;

/// A scenario's movement, ready to be written as an ns-2 movement file.
#[derive(Clone, Debug)]
pub struct Ns2Movement {
    movement: MovementTrace,
    duration: f64,
}

impl Ns2Movement {
    /// Works out the paths of the nodes and then the sources, for the whole run.
    pub fn of(scenario: &Scenario) -> Result<Self, Error> {
        let duration = scenario.get("duration")?.number().unwrap_or_default();
        Ok(Self { movement: record_movement(scenario)?, duration })
    }

    /// Writes the file. Node `i` becomes `$node_(i)`, and the area's corner becomes the origin.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        let Self { movement, duration } = self;
        // load_flatgrid takes whole metres.
        let size = [movement.width, movement.height].map(|metres| metres.ceil().max(1.0));
        let (count, [width, height], [x, y]) = (movement.tracks.len(), size, movement.origin);
        writeln!(out, "# Movement exported by Hopcache {}", hopcache_sim::VERSION)?;
        writeln!(out, "# nodes: {count}, max x: {width}, max y: {height}, duration: {duration}")?;
        if [x, y] != [0.0; 2] {
            writeln!(out, "# Add ({x}, {y}) to get the original coordinates.")?;
        }
        let place = |at: &Waypoint| {
            let inside = |metres: f64, size: f64| metres.clamp(MARGIN_METRES, size - MARGIN_METRES);
            Waypoint { time: at.time, x: inside(at.x - x, width), y: inside(at.y - y, height) }
        };
        for (node, Track { label, waypoints }) in movement.tracks.iter().enumerate() {
            if *label != node.to_string() {
                // The escapes and the closing quote keep a label from leaving its comment.
                writeln!(out, "# Node {node} is {label:?}")?;
            }
            write_node(&mut out, node, &waypoints.iter().map(place).collect::<Vec<_>>())?;
        }
        out.flush()
    }
}

fn write_node(out: &mut impl Write, node: usize, path: &[Waypoint]) -> io::Result<()> {
    let Some(&(mut at)) = path.first() else { return Ok(()) };
    for (axis, metres) in [("X", at.x), ("Y", at.y), ("Z", 0.0)] {
        writeln!(out, "$node_({node}) set {axis}_ {metres}")?;
    }
    let mut setdest = |time: f64, to: &Waypoint, speed: f64| {
        writeln!(out, "$ns_ at {time} \"$node_({node}) setdest {} {} {speed}\"", to.x, to.y)
    };
    if at.time > 0.0 {
        // This is how SUMO marks a late entry. ns-2 itself has every node present from the start.
        setdest(at.time, &at, 0.0)?;
    }
    for next in &path[1..] {
        let (distance, duration) = (libm::hypot(next.x - at.x, next.y - at.y), next.time - at.time);
        let mut time = next.time.max(at.time);
        if distance > 0.0 && duration >= DASH_SECONDS {
            setdest(at.time, next, distance / duration)?;
        } else if distance > 0.0 {
            // Twice as fast as needed, so that rounding in the clock cannot leave it short.
            setdest(at.time, next, 2.0 * distance / DASH_SECONDS)?;
            time = at.time + DASH_SECONDS;
        }
        at = Waypoint { time, ..*next };
    }
    Ok(())
}
