//! The world's rules that span several settings.

use std::collections::BTreeSet;

use super::interventions::Action;
use super::settings::{Catalogue, Course, Deployment, MobilityModel, Movement, Placement};
use super::{Area, Blueprint, World};
use crate::error::{Error, require};
use crate::wording::quoted;

impl Blueprint {
    /// Checks what no single value shows: contradictions and missing files.
    pub fn check(&self) -> Result<(), Error> {
        self.check_files()?;
        self.stand_in.iter().try_for_each(|log| log.check())?;
        self.check_layout()?;
        self.check_ranges()?;
        self.check_classes()?;
        self.check_events()
    }

    fn check_files(&self) -> Result<(), Error> {
        let missing = |name: &str| {
            format!("the content of {} is not here; open that file, or clear the key", quoted(name))
        };
        let (movement, requests) = (&self.movement.file, &self.requests.file);
        require(movement.is_empty() || self.recording.is_some(), "mobility.file", || {
            missing(movement)
        })?;
        require(requests.is_empty() || self.log.is_some(), "workload.file", || missing(requests))?;
        if let Some(log) = &self.log {
            log.check().map_err(|fault| Error::at("workload.file", fault))?;
        }
        let source = &self.deployment.source_node;
        let Some(trace) = &self.recording else {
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

    fn check_layout(&self) -> Result<(), Error> {
        let Deployment { placed_nodes, placed_sources, source_node, .. } = &self.deployment;
        require(placed_nodes.is_empty() || self.recording.is_none(), "layout.nodes", || {
            "the movement file has nodes of its own; clear this key or mobility.file".into()
        })?;
        require(placed_sources.is_empty() || source_node.is_empty(), "layout.sources", || {
            "sources.node names the only source; clear that key or this one".into()
        })?;
        let Area { origin: [left, bottom], width, height, .. } = self.area();
        let (right, top, items) = (left + width, bottom + height, self.item_count());
        let mut names = BTreeSet::new();
        let nodes = placed_nodes.iter().map(|spot| ("layout.nodes", spot));
        for (key, spot) in nodes.chain(placed_sources.iter().map(|spot| ("layout.sources", spot))) {
            let [x, y] = spot.at;
            let is_outside = !((left..=right).contains(&x) && (bottom..=top).contains(&y));
            let meant = self.projection.and_then(|map| spot.mistaken_on(&map));
            let problem = if let Some(fault) = spot.degrees.and_then(|_| self.off_the_map(spot.at))
            {
                fault
            } else if let Some(meant) = meant.filter(|_| is_outside) {
                format!("the place is outside the area; if these are degrees, write {meant}")
            } else if is_outside {
                format!(
                    "the place is outside the area; use x from {left} to {right} and y from \
                     {bottom} to {top}, or make the area larger"
                )
            } else if !spot.name.is_empty() && !names.insert(&spot.name) {
                "the name is taken; give each its own".into()
            } else if key == "layout.sources" && !spot.items.is_empty() {
                "a source has every item; list none".into()
            } else if spot.items.iter().any(|&item| item >= items) {
                format!("there is no such item; use 0 to {}", items - 1)
            } else {
                continue;
            };
            return Err(Error::at(key, format!("in {}, {problem}", quoted(&spot.to_string()))));
        }
        Ok(())
    }

    /// Why a place that was given in degrees cannot be used.
    fn off_the_map(&self, [x, y]: [f64; 2]) -> Option<String> {
        const FARTHEST: f64 = 1e5;
        let Some((map, tracks)) = self.projection.zip(self.recording.as_ref()) else {
            let fault = "degrees need GPS tracks to lie beside; open them as mobility.file, or \
                         give metres";
            return Some(fault.into());
        };
        let is_near = |at: f64, size: f64| (-FARTHEST..=size + FARTHEST).contains(&at);
        (!(is_near(x, tracks.width) && is_near(y, tracks.height))).then(|| {
            format!(
                "the place is over 100 km from the tracks; use one near latitude {:.2}, longitude \
                 {:.2}",
                map.latitude, map.longitude
            )
        })
    }

    fn check_events(&self) -> Result<(), Error> {
        let (nodes, sources) = self.population();
        let items = self.item_count();
        let Area { origin: [left, bottom], width, height, wrap, .. } = self.area();
        let (right, top) = (left + width, bottom + height);
        for event in &self.course.events {
            let fault = |problem: String| move || format!("in {event}, {problem}");
            let last = nodes + sources - 1;
            let unknown = format!("there is no such node; use 0 to {last}, or remove the event");
            require(event.action.node().is_none_or(|node| node <= last), "events", fault(unknown))?;
            if let Action::Ask { node, .. } = event.action {
                let source = format!("a source has every item; use a node from 0 to {}", nodes - 1);
                require(node < nodes, "events", fault(source))?;
            }
            if let Action::Ask { item, .. } | Action::Update { item } = event.action {
                let unknown = format!("there is no such item; use 0 to {}", items - 1);
                require(item < items, "events", fault(unknown))?;
            }
            if let Action::Move { x, y, .. } = event.action {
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

    fn check_classes(&self) -> Result<(), Error> {
        let mut has_producers = false;
        if !self.classes.is_empty() {
            let classes = World::with_classes(self.clone())?.classes;
            for (place, class) in (0..).zip(&*self.classes) {
                check_speeds(&class.movement, &class.key("mobility.speed_min"))?;
                has_producers |= class.traits.produces && classes.by_node.contains(&place);
                let is_heard = self.requests.catalogue != Catalogue::Whole;
                require(is_heard || !class.traits.produces, &class.key("produces"), || {
                    "the sources have every item; set sources.catalogue=split or none".into()
                })?;
            }
        }
        require(
            has_producers || self.requests.catalogue != Catalogue::None,
            "sources.catalogue",
            || "nobody would have any item; add a class with nodes and produces=true".into(),
        )
    }

    fn check_ranges(&self) -> Result<(), Error> {
        let Self {
            course: Course { warmup, duration, .. }, deployment, movement, requests, ..
        } = self;
        require(warmup < duration, "warmup", || {
            format!(
                "{warmup} s leaves nothing of the duration of {duration} s to measure; lower warmup or raise duration"
            )
        })?;
        check_speeds(movement, "mobility.speed_min")?;
        let sizes_agree = !requests.generates_items() || requests.size_min <= requests.size_max;
        require(sizes_agree, "items.size_min", || {
            format!("it is above items.size_max ({}); lower it or raise that", requests.size_max)
        })?;
        let cornered =
            deployment.source_node.is_empty() && deployment.placement == Placement::Corner;
        require(!cornered || deployment.sources <= 4, "sources.count", || {
            "there are only 4 corners; use fewer sources or sources.placement=grid".into()
        })
    }
}

fn check_speeds(movement: &Movement, key: &str) -> Result<(), Error> {
    let (least, most) = (movement.speed_min, movement.speed_max);
    require(!movement.file.is_empty() || least <= most, key, || {
        format!("it is above mobility.speed_max ({most}); lower it or raise that")
    })?;
    let steady = movement.goes_by(MobilityModel::SteadyWaypoint) && !movement.stands_still();
    require(!steady || least > 0.0, key, || {
        "random waypoint has no steady state if speeds reach down to 0; use 0.1 or more".into()
    })
}
