//! What a run will cost, estimated before anything is allocated, and what is refused by that.
//!
//! An estimate can be far off, so links and routes are also limited as they come.

use std::f64::consts::PI;

use serde::Serialize;

use super::{Caching, Setup};
use crate::cache::{CacheSize, Room};
use crate::channel::{self, contends, learns_routes, takes_time};
use crate::error::{Error, require};
use crate::settings::Values;
use crate::world::classes::Class;
use crate::world::links::MOST_LINKS;
use crate::world::recording::{MovementTrace, Waypoint};
use crate::world::settings::{MobilityModel, Pattern};
use crate::world::{Area, Blueprint, World};

/// The rough size of a run, for deciding whether to ask before starting it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cost {
    /// Expected requests, the warm-up included.
    pub requests: f64,
    /// Time on one core of a recent computer, good to a factor of a few.
    pub seconds: f64,
    /// Peak memory, good to a factor of a few.
    pub megabytes: f64,
}

impl Setup {
    /// Estimates the run's size. The setup need not be valid.
    pub fn cost(&self) -> Cost {
        Estimate::new(self, &self.blueprint()).cost()
    }

    /// Checks what no single value shows: contradictions, missing files and the size limits. It
    /// allocates nothing of the run's size.
    pub fn validate(&self) -> Result<(), Error> {
        let blueprint = self.blueprint();
        blueprint.check()?;
        self.check_pairs(&blueprint)?;
        Estimate::new(self, &blueprint).check()
    }

    /// The paths of the nodes and then the sources, over the whole duration.
    ///
    /// Interventions are included. Where a path crosses the edge of a torus, it jumps to the other
    /// side.
    pub fn record_movement(&self) -> Result<MovementTrace, Error> {
        self.validate()?;
        World::new(self.blueprint()).record_movement()
    }
}

/// The expected counts from which time and memory follow.
struct Estimate<'a> {
    setup: &'a Setup,
    /// The last requests' time included.
    duration: f64,
    /// The most requests that wait at one time.
    open: f64,
    nodes: f64,
    sources: f64,
    items: f64,
    requests: f64,
    /// Neighbours of one node.
    degree: f64,
    /// Legs begun and links made or broken.
    changes: f64,
    /// Entries that one cache comes to hold.
    entries: f64,
    /// Hops to the nearest source.
    distance: f64,
    /// Places in the nodes' own rankings of the items.
    rankings: f64,
}

impl<'a> Estimate<'a> {
    fn new(setup: &'a Setup, blueprint: &Blueprint) -> Self {
        let Blueprint { course, deployment, movement, requests: asking, log, .. } = blueprint;
        let (duration, range) = (course.duration, deployment.range);
        let (nodes, sources) = blueprint.population();
        let (nodes, sources) = (f64::from(nodes.max(1)), f64::from(sources));
        let items = f64::from(blueprint.item_count());
        let of_classes = |each: &dyn Fn(&Class) -> f64| {
            blueprint
                .classes
                .iter()
                .map(|it| f64::from(it.traits.count).min(nodes) * each(it))
                .sum::<f64>()
        };
        let (requests, mean_size) = match (log, &blueprint.stand_in) {
            (Some(log), _) => {
                let bytes: f64 = log.sizes.iter().map(|&size| f64::from(size)).sum();
                (log.requests.len() as f64, bytes / items)
            }
            (None, Some(it)) => (f64::from(it.requests), it.bytes as f64 / items),
            (None, None) => (
                (nodes / asking.interval
                    + of_classes(&|it| 1.0 / it.requests.interval - 1.0 / asking.interval))
                    * duration,
                f64::from(asking.size_min + asking.size_max) / 2.0,
            ),
        };
        let Area { width, height, .. } = blueprint.area();
        let (width, height) = (width.max(1.0), height.max(1.0));
        let disc = (PI * range * range).min(2.0 * range * width.min(height));
        let mut degree = (nodes + sources - 1.0) * (disc / (width * height)).min(1.0);
        if movement.goes_by(MobilityModel::Group) {
            let mates = f64::from(movement.group_size).min(nodes) - 1.0;
            degree = degree.max(mates * (range / movement.group_radius).min(1.0).powi(2));
        }
        if let Some(trace) = blueprint.contacts() {
            let linked = trace.contacts().map(|it| (it.end.min(duration) - it.start).max(0.0));
            degree = 2.0 * linked.sum::<f64>() / duration / (nodes + sources);
        }
        // The world goes on for the requests that are still open at the end.
        let values = setup.values();
        let timeout: f64 = values.get("timeout");
        let waits = takes_time(values) || values.get::<f64>("retry.interval") < timeout;
        let lingers = waits || setup.consistency_in_force().is_some();
        let span = duration + if lingers { timeout } else { 0.0 };
        let (legs, metres) = travel(blueprint, nodes, span);
        let switches =
            |all: &Values| 2.0 / (all.get::<f64>("churn.on") + all.get::<f64>("churn.off"));
        let legs =
            legs + span * (nodes * switches(values) + of_classes(&|it| switches(&it.values)));
        let slots = match Room::read(setup.values()).size {
            _ if matches!(setup.caching, Caching::Off) => 0.0,
            CacheSize::Items(slots) => slots as f64,
            CacheSize::Bytes(bytes) => bytes as f64 / mean_size,
            CacheSize::Percent(percent) => items * percent / 100.0,
        };
        let distance = (width.hypot(height) / sources.sqrt() / range / 2.0).clamp(1.0, nodes);
        let relocates = setup.protocol.relocation_period.is_some();
        let offered = if relocates { items } else { (requests * distance / nodes).min(items) };
        let changes = (legs + metres / range.max((width * height / nodes).sqrt())) * (1.0 + degree);
        let entries = slots.min(offered);
        let ranks_alone = asking.generates_items() && asking.pattern == Pattern::PerNode;
        let rankings = if ranks_alone { nodes * items } else { 0.0 };
        Self {
            setup,
            duration: span,
            open: if waits { requests * (timeout / duration).min(1.0) } else { 0.0 },
            nodes,
            sources,
            items,
            requests,
            degree,
            changes,
            entries,
            distance,
            rankings,
        }
    }

    fn links(&self) -> f64 {
        (self.nodes + self.sources) * self.degree / 2.0
    }

    fn number(&self, key: &str) -> f64 {
        self.setup.values().get(key)
    }

    /// How often a request is made, supposing that one in four is never served.
    fn tries(&self) -> f64 {
        1.0 + (self.number("timeout") / self.number("retry.interval")).floor() / 4.0
    }

    fn beacons(&self) -> f64 {
        let nodes = if self.setup.hears_links() { self.nodes + self.sources } else { 0.0 };
        nodes * self.duration / self.number("link.beacon")
    }

    fn relocations(&self) -> f64 {
        let period = self.setup.protocol.relocation_period.map(|key| self.number(key));
        period.map_or(0.0, |period| self.nodes * (1.0 + self.duration / period))
    }

    /// The key that sets how often the consistency scheme floods, and the broadcasts of all floods.
    fn reports(&self) -> Option<(&'static str, f64)> {
        let (key, seconds) = self.setup.consistency_in_force()?.floods?;
        Some((key, (self.nodes + self.sources) * self.duration / seconds(self.setup.values())))
    }

    /// The weights are nanoseconds and bytes, rounded from profiles.
    fn cost(&self) -> Cost {
        let (all, values) = (self.nodes + self.sources, self.setup.values());
        let reach = (self.setup.protocol.reach)(values);
        let radius = f64::from(reach.unwrap_or(1));
        // The nodes that one request's broadcasts reach.
        let audience = (self.degree * (radius * radius / 3.0).max(1.0)).min(self.nodes);
        let receptions = audience * self.degree.max(1.0) + 2.0 * self.distance;
        let scoring = match self.setup.caching {
            Caching::Policy(policy) => policy.effort[0] + policy.effort[1] * self.degree,
            _ => 4.0,
        };
        let mut request = self.setup.protocol.effort + 5.0 * receptions + scoring * self.entries;
        let ranking = self.rankings / self.nodes * (20.0 + self.degree);
        let mut relocation = 500.0 + ranking + (1.0 + self.degree) * self.entries * 130.0;
        let mut report = 100.0 + 5.0 * self.degree + 30.0 * self.entries;
        let (mut routing, mut routes) = (0.0, 0.0);
        if takes_time(values) {
            let listeners = (self.degree * self.number("wifi.sense_factor").powi(2)).min(all);
            let (frame, hop) =
                if contends(values) { (200.0 + 4.0 * listeners, 4.0) } else { (100.0, 1.0) };
            let broadcasts = if reach.is_some() { audience } else { 1.0 };
            request += frame * (2.0 * hop * self.distance + broadcasts);
            report += frame;
            relocation += frame * (3.0 + 2.0 * self.distance * self.entries);
            if learns_routes(values) {
                // Whatever the routing: a frame from each node every few seconds, and a table.
                routing = all * self.duration * frame / 3.0;
                routes = all * all.min(1000.0);
            }
        }
        let nanoseconds = self.requests * request * self.tries()
            + self.relocations() * relocation
            + self.reports().map_or(0.0, |(_, broadcasts)| broadcasts * report)
            + routing
            + self.beacons() * (200.0 + 50.0 * self.degree)
            + 100.0 * (self.changes + self.links() + self.items + all)
            + 10.0 * self.rankings;
        let bytes = 1000.0 * all
            + 40.0 * (self.links() + self.items)
            + 100.0 * self.nodes * self.entries
            + 8.0 * self.rankings
            + 50.0 * self.open
            + 100.0 * routes;
        Cost { requests: self.requests, seconds: nanoseconds / 1e9, megabytes: 2.0 + bytes / 1e6 }
    }

    fn check(&self) -> Result<(), Error> {
        let values = self.setup.values();
        let limit = |count: f64, most: f64, key: &str, what: &str, remedy: &str| {
            require(count <= most, key, || {
                format!(
                    "the run would have about {count:.2e} {what}, and the limit is {most:e}; {remedy}"
                )
            })
        };
        limit(self.nodes, 1e6, "mobility.file", "nodes", "use a file with fewer")?;
        limit(self.items, 1e7, "workload.file", "items", "use a shorter part of the log")?;
        limit(
            self.requests,
            2e9,
            "duration",
            "requests",
            "lower duration or nodes, or raise workload.interval",
        )?;
        limit(
            self.links(),
            MOST_LINKS as f64,
            "range",
            "links at a time",
            "lower range or nodes, or enlarge the area",
        )?;
        limit(
            self.changes,
            1e11,
            "duration",
            "turns and link changes",
            "lower duration, nodes or mobility.speed_max",
        )?;
        limit(
            self.nodes * self.entries,
            3e7,
            "cache.size",
            "cached copies",
            "lower cache.size or nodes",
        )?;
        limit(
            self.rankings,
            1e8,
            "workload.pattern",
            "ranks to store",
            "lower nodes or items.count, or use a shared pattern",
        )?;
        if let Some(period) = self.setup.protocol.relocation_period {
            let remedy = format!("raise {period} or lower duration");
            limit(self.relocations(), 2e9, period, "relocations", &remedy)?;
        }
        if let Some((key, broadcasts)) = self.reports() {
            limit(broadcasts, 1e10, key, "broadcasts of reports", "raise it or lower duration")?;
        }
        if contends(values) {
            let sensed = self.links() * self.number("wifi.sense_factor").powi(2);
            let pairs = sensed.min((self.nodes + self.sources).powi(2) / 2.0);
            limit(
                pairs,
                MOST_LINKS as f64,
                "wifi.sense_factor",
                "pairs that sense each other",
                "lower wifi.sense_factor or nodes",
            )?;
        }
        let remedy = "raise workload.interval or lower timeout";
        limit(self.open, 5e7, "workload.interval", "requests waiting at a time", remedy)?;
        channel::check_size(values, self.nodes + self.sources)
    }
}

/// The legs and the metres of all nodes together.
fn travel(blueprint: &Blueprint, nodes: f64, seconds: f64) -> (f64, f64) {
    let Blueprint { deployment, movement, recording, .. } = blueprint;
    if let Some(trace) = blueprint.contacts() {
        return (trace.contacts().count() as f64, 0.0);
    }
    if let Some(trace) = recording {
        let legs = trace.tracks.iter().flat_map(|track| track.waypoints.windows(2));
        let length = |leg: &[Waypoint]| {
            ((leg[1].x - leg[0].x).abs() + (leg[1].y - leg[0].y).abs())
                .min(trace.width + trace.height)
        };
        return legs.fold((0.0, 0.0), |(legs, metres), leg| (legs + 1.0, metres + length(leg)));
    }
    if movement.stands_still() {
        return (0.0, 0.0);
    }
    let mut length = deployment.width.hypot(deployment.height) / 3.0;
    if movement.model == MobilityModel::Manhattan {
        length = length.min(movement.block);
    }
    // Slow legs last longest, so the mean over time is well below the mean over legs.
    let speed = movement.speed_min + (movement.speed_max - movement.speed_min) / 4.0;
    let legs = nodes * seconds / (length / speed + movement.pause / 2.0);
    (legs, legs * length)
}
