//! What a run will cost, estimated before anything is allocated, and the limits on it.

use std::f64::consts::PI;

use serde::Serialize;

use super::check::require;
use super::{CacheSize, Config, MobilityModel, Pattern, Scenario, WorkloadModel};
use crate::Error;
use crate::policy::PolicyKind;
use crate::world::{Area, web_log};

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

/// The expected counts from which time and memory follow.
pub(super) struct Estimate {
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
}

impl Scenario {
    /// Estimates the run's size. The scenario need not be valid.
    pub fn cost(&self) -> Cost {
        let config = self.config();
        self.estimate(&config).cost(&config)
    }

    /// The numbers of mobile nodes and of sources.
    pub(crate) fn population(&self, config: &Config) -> (u32, u32) {
        match self.movement.as_ref().map(|trace| trace.tracks.len() as u32) {
            Some(tracks) if !config.source_node.is_empty() => (tracks.saturating_sub(1), 1),
            Some(tracks) => (tracks, config.sources),
            None => (config.nodes, config.sources),
        }
    }

    pub(super) fn item_count(&self, config: &Config) -> u32 {
        match (&self.requests, config.workload) {
            (Some(log), _) => log.sizes.len() as u32,
            (None, WorkloadModel::Web) => web_log::DOCUMENTS,
            (None, WorkloadModel::Zipf) => config.items,
        }
    }

    pub(super) fn estimate(&self, c: &Config) -> Estimate {
        let (nodes, sources) = self.population(c);
        let (nodes, sources) = (f64::from(nodes.max(1)), f64::from(sources));
        let items = f64::from(self.item_count(c));
        let (requests, mean_size) = match (&self.requests, c.workload) {
            (Some(log), _) => {
                let bytes: f64 = log.sizes.iter().map(|&size| f64::from(size)).sum();
                (log.requests.len() as f64, bytes / items)
            }
            (None, WorkloadModel::Web) => {
                (f64::from(web_log::REQUESTS), web_log::BYTES as f64 / items)
            }
            (None, WorkloadModel::Zipf) => {
                (nodes * c.duration / c.interval, f64::from(c.size_min + c.size_max) / 2.0)
            }
        };
        let Area { width, height, .. } = Area::of(self, c);
        let (width, height) = (width.max(1.0), height.max(1.0));
        let disc = (PI * c.range * c.range).min(2.0 * c.range * width.min(height));
        let mut degree = (nodes + sources - 1.0) * (disc / (width * height)).min(1.0);
        if c.moves_by(MobilityModel::Group) {
            let mates = f64::from(c.group_size).min(nodes) - 1.0;
            degree = degree.max(mates * (c.range / c.group_radius).min(1.0).powi(2));
        }
        let (legs, metres) = self.travel(c, nodes);
        let slots = match c.cache_size {
            _ if !c.caches() => 0.0,
            CacheSize::Items(slots) => slots as f64,
            CacheSize::Bytes(bytes) => bytes as f64 / mean_size,
            CacheSize::Percent(percent) => items * percent / 100.0,
        };
        let distance = (width.hypot(height) / sources.sqrt() / c.range / 2.0).clamp(1.0, nodes);
        let offered = if c.relocates() { items } else { (requests * distance / nodes).min(items) };
        let changes =
            (legs + metres / c.range.max((width * height / nodes).sqrt())) * (1.0 + degree);
        let entries = slots.min(offered);
        Estimate { nodes, sources, items, requests, degree, changes, entries, distance }
    }

    /// The legs and the metres of all nodes together.
    fn travel(&self, c: &Config, nodes: f64) -> (f64, f64) {
        if let Some(trace) = &self.movement {
            let legs = trace.tracks.iter().flat_map(|track| track.waypoints.windows(2));
            let length = |leg: &[crate::recording::Waypoint]| {
                ((leg[1].x - leg[0].x).abs() + (leg[1].y - leg[0].y).abs())
                    .min(trace.width + trace.height)
            };
            return legs.fold((0.0, 0.0), |(legs, metres), leg| (legs + 1.0, metres + length(leg)));
        }
        if c.stands_still() {
            return (0.0, 0.0);
        }
        let mut length = c.width.hypot(c.height) / 3.0;
        if c.mobility == MobilityModel::Manhattan {
            length = length.min(c.block);
        }
        // Slow legs last longest, so the mean over time is well below the mean over legs.
        let speed = c.speed_min + (c.speed_max - c.speed_min) / 4.0;
        let legs = nodes * c.duration / (length / speed + c.pause / 2.0);
        (legs, legs * length)
    }
}

impl Estimate {
    fn links(&self) -> f64 {
        (self.nodes + self.sources) * self.degree / 2.0
    }

    /// Nodes that one request's broadcasts reach.
    fn audience(&self, c: &Config) -> f64 {
        let radius = match () {
            () if c.floods() => f64::from(c.hop_limit),
            () if c.keeps_index() => f64::from(c.zone_radius),
            () => 1.0,
        };
        (self.degree * (radius * radius / 3.0).max(1.0)).min(self.nodes)
    }

    fn relocations(&self, c: &Config) -> f64 {
        if c.relocates() { self.nodes * (1.0 + c.duration / c.relocation_period) } else { 0.0 }
    }

    fn rankings(&self, c: &Config) -> f64 {
        if c.generates_items() && c.pattern == Pattern::PerNode {
            self.nodes * self.items
        } else {
            0.0
        }
    }

    /// The weights are nanoseconds and bytes, rounded from profiles of the presets.
    fn cost(&self, c: &Config) -> Cost {
        let all = self.nodes + self.sources;
        let receptions = self.audience(c) * self.degree.max(1.0) + 2.0 * self.distance;
        let scoring = match c.policy() {
            PolicyKind::EcorpDp | PolicyKind::EcorpGreedy | PolicyKind::Pacs => {
                10.0 * (3.0 + self.degree)
            }
            PolicyKind::Custom => 400.0,
            _ => 4.0,
        };
        let mut request = 200.0 + 5.0 * receptions + scoring * self.entries;
        let ranking = self.rankings(c) / self.nodes * (20.0 + self.degree);
        let mut relocation = 500.0 + ranking + (1.0 + self.degree) * self.entries * 130.0;
        let mut routing = 0.0;
        if c.is_wifi() {
            let listeners = (self.degree * c.sense_factor.powi(2)).min(all);
            let frame = 200.0 + 4.0 * listeners;
            let broadcasts = if c.floods() || c.zone_radius > 1 { self.audience(c) } else { 1.0 };
            request += frame * (8.0 * self.distance + broadcasts);
            relocation += frame * (3.0 + 2.0 * self.distance * self.entries);
            if c.runs_dsdv() {
                routing = all
                    * c.duration
                    * (5.0 / c.dsdv_period + (all - 50.0).max(0.0) / 1000.0).min(2.0)
                    * (frame + all * (30.0 + self.degree));
            }
        }
        let nanoseconds = self.requests * request
            + self.relocations(c) * relocation
            + routing
            + 100.0 * (self.changes + self.links() + self.items + all)
            + 10.0 * self.rankings(c);
        let bytes = 1000.0 * all
            + 40.0 * (self.links() + self.items)
            + 100.0 * self.nodes * self.entries
            + 8.0 * self.rankings(c)
            + if c.runs_dsdv() { 112.0 * all * all } else { 0.0 };
        Cost { requests: self.requests, seconds: nanoseconds / 1e9, megabytes: 2.0 + bytes / 1e6 }
    }

    pub fn check(&self, c: &Config) -> Result<(), Error> {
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
            2e7,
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
            self.rankings(c),
            1e8,
            "workload.pattern",
            "ranks to store",
            "lower nodes or items.count, or use a shared pattern",
        )?;
        limit(
            self.relocations(c),
            2e9,
            "relocation.period",
            "relocations",
            "raise relocation.period or lower duration",
        )?;
        if c.is_wifi() {
            let sensed = self.links() * c.sense_factor.powi(2);
            let pairs = sensed.min((self.nodes + self.sources).powi(2) / 2.0);
            limit(
                pairs,
                2e7,
                "wifi.sense_factor",
                "pairs that sense each other",
                "lower wifi.sense_factor or nodes",
            )?;
            let waiting = self.requests / c.duration * c.timeout.min(c.duration);
            limit(
                waiting,
                1e7,
                "workload.interval",
                "requests waiting at a time",
                "raise workload.interval or lower timeout",
            )?;
        }
        require(!c.runs_dsdv() || self.nodes + self.sources <= 1000.0, "routing", || {
            "DSDV keeps a route from every node to every other and is limited to 1000 nodes, sources \
             included; use routing=shortest or fewer nodes"
                .into()
        })
    }
}
