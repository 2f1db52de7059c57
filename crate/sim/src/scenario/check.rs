//! The rules that span several settings.

use super::{Action, Config, MobilityModel, Placement, Routing, Scenario};
use crate::Error;
use crate::policy::PolicyKind;
use crate::wording::quoted;
use crate::world::Area;

/// Refuses the scenario in the name of `key` unless the rule `holds`.
pub(super) fn require(holds: bool, key: &str, fault: impl FnOnce() -> String) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::at(key, fault())) }
}

impl Scenario {
    /// Checks what no single value shows: contradictions, combinations that mean nothing, missing
    /// files and the size limits. It allocates nothing of the run's size.
    pub fn validate(&self) -> Result<(), Error> {
        let config = self.config();
        self.check_files(&config)?;
        check_ranges(&config)?;
        check_scheme(&config)?;
        self.check_routing(&config)?;
        self.check_events(&config)?;
        self.estimate(&config).check(&config)
    }

    fn check_files(&self, config: &Config) -> Result<(), Error> {
        let missing = |name: &str| {
            format!("the content of {} is not here; open that file, or clear the key", quoted(name))
        };
        let (movement, requests) = (&config.movement_file, &config.request_file);
        require(movement.is_empty() || self.movement.is_some(), "mobility.file", || {
            missing(movement)
        })?;
        require(requests.is_empty() || self.requests.is_some(), "workload.file", || {
            missing(requests)
        })?;
        if let Some(log) = &self.requests {
            log.check().map_err(|fault| Error::at("workload.file", fault))?;
        }
        let source = &config.source_node;
        let Some(trace) = &self.movement else {
            return require(source.is_empty(), "sources.node", || {
                "it names a node of a movement file; set mobility.file too, or clear the key".into()
            });
        };
        trace.check().map_err(|fault| Error::at("mobility.file", fault))?;
        if source.is_empty() {
            return Ok(());
        }
        require(trace.tracks.iter().any(|track| track.label == *source), "sources.node", || {
            let (source, first) = (quoted(source), quoted(&trace.tracks[0].label));
            format!("the movement file has no node {source}; use one of its ids, such as {first}")
        })?;
        require(trace.tracks.len() > 1, "sources.node", || {
            "the file's only node cannot be the source, as nobody would ask; clear the key".into()
        })
    }

    /// A preset's DSDV may lie unused, so that `channel=ideal` needs no second key.
    fn check_routing(&self, config: &Config) -> Result<(), Error> {
        let asked_for =
            config.routing == Routing::Dsdv && !self.preset.values.contains(&("routing", "dsdv"));
        require(config.is_wifi() || !asked_for, "routing", || {
            "the ideal channel always takes a shortest path; set channel=wifi to run DSDV".into()
        })
    }

    fn check_events(&self, config: &Config) -> Result<(), Error> {
        let (nodes, sources) = self.population(config);
        let items = self.item_count(config);
        let Area { origin: [left, bottom], width, height, wrap } = Area::of(self, config);
        let (right, top) = (left + width, bottom + height);
        for event in &config.events {
            let fault = |problem: String| move || format!("in {event}, {problem}");
            let last = nodes + sources - 1;
            let unknown = format!("there is no such node; use 0 to {last}, or remove the event");
            require(event.node <= last, "events", fault(unknown))?;
            if let Action::Ask { item } = event.action {
                let source = format!("a source has every item; use a node from 0 to {}", nodes - 1);
                require(event.node < nodes, "events", fault(source))?;
                let unknown = format!("there is no such item; use 0 to {}", items - 1);
                require(item < items, "events", fault(unknown))?;
            }
            if let Action::Move { x, y } = event.action {
                let outside = format!(
                    "the place is outside the area; use x from {left} to {right} and y from \
                     {bottom} to {top}, or remove the event"
                );
                // The playground rounds places to whole metres.
                let within = |at: f64, low: f64, high: f64| low - 1.0 <= at && at <= high + 1.0;
                let inside = within(x, left, right) && within(y, bottom, top);
                require(wrap || inside, "events", fault(outside))?;
            }
        }
        Ok(())
    }
}

fn check_ranges(c: &Config) -> Result<(), Error> {
    require(c.warmup < c.duration, "warmup", || {
        let (warmup, duration) = (c.warmup, c.duration);
        format!(
            "{warmup} s leaves nothing of the duration of {duration} s to measure; lower warmup or raise duration"
        )
    })?;
    require(!c.generates_movement() || c.speed_min <= c.speed_max, "mobility.speed_min", || {
        format!("it is above mobility.speed_max ({}); lower it or raise that", c.speed_max)
    })?;
    require(!c.generates_items() || c.size_min <= c.size_max, "items.size_min", || {
        format!("it is above items.size_max ({}); lower it or raise that", c.size_max)
    })?;
    let steady = c.moves_by(MobilityModel::SteadyWaypoint) && !c.stands_still();
    require(!steady || c.speed_min > 0.0, "mobility.speed_min", || {
        "random waypoint has no steady state if speeds reach down to 0; use 0.1 or more".into()
    })?;
    let cornered = c.source_node.is_empty() && c.placement == Placement::Corner;
    require(!cornered || c.sources <= 4, "sources.count", || {
        "there are only 4 corners; use fewer sources or sources.placement=grid".into()
    })
}

fn check_scheme(config: &Config) -> Result<(), Error> {
    let decides = !matches!(config.named_policy, PolicyKind::Auto | PolicyKind::None);
    require(!(config.relocates() && decides), "policy", || {
        format!(
            "protocol {} places its replicas itself and never evicts, so {} would have nothing to \
             decide; use the protocol's own policy (auto), or another protocol",
            config.protocol.choice().name,
            config.named_policy.choice().name
        )
    })
}
