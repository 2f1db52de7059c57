//! The pairs of features that cannot run together, each with its reason.

use super::ceiling::Bounding;
use super::{Caching, Setup};
use crate::cache::{CacheSize, Room};
use crate::channel::{contends, takes_time};
use crate::error::{Error, require};
use crate::measure::Mapping;
use crate::radio::varies;
use crate::wording::quoted;
use crate::world::Blueprint;
use crate::world::interventions::Action;

impl Setup {
    pub(super) fn check_pairs(&self, blueprint: &Blueprint) -> Result<(), Error> {
        self.check_needs_no_time(blueprint)?;
        self.check_classes(blueprint)?;
        self.check_ceiling(blueprint)?;
        self.check_needs_no_positions(blueprint)
    }

    /// On the ideal channel the clock stands still, and nothing is lost.
    fn check_needs_no_time(&self, blueprint: &Blueprint) -> Result<(), Error> {
        let values = self.values();
        let forbid = |needs: bool, key: &str, why: &str| {
            require(!needs || takes_time(values), key, || format!("{why}; set channel=timed"))
        };
        forbid(
            values.get::<f64>("radio.loss") > 0.0,
            "radio.loss",
            "the ideal channel loses no frames",
        )?;
        forbid(varies(values), "radio.model", "the ideal channel's radio is a perfect disc")?;
        let has_margin = values.get::<f64>("link.margin") > 0.0;
        forbid(has_margin, "link.margin", "the ideal channel has no weak links")?;
        for class in blueprint.classes.iter().filter(|_| blueprint.ranges_differ()) {
            let differs = class.values.value("range") != values.value("range");
            forbid(differs, &class.key("range"), "the ideal channel has no one-way links")?;
        }
        let why =
            "this protocol acts when nodes meet, and on the ideal channel no time passes for that";
        forbid(self.hears_links(), "protocol", why)
    }

    fn check_classes(&self, blueprint: &Blueprint) -> Result<(), Error> {
        let sizes = blueprint.classes.iter().map(|class| (class, Room::read(&class.values).size));
        let mut sizes = sizes.filter(|(_, size)| {
            *size != CacheSize::Items(0) && !matches!(self.caching, Caching::Off)
        });
        if let Some((_, first)) = sizes.next()
            && let Some((class, _)) = sizes.find(|it| it.1.counts_bytes() != first.counts_bytes())
        {
            let fault =
                "some caches would count items and others bytes; use one of the two for all";
            return Err(Error::at(&class.key("cache.size"), fault));
        }
        let floods = self.consistency_in_force().is_some_and(|kind| kind.floods.is_some());
        require(
            !floods || !blueprint.classes.iter().any(|it| it.traits.produces),
            "consistency",
            || {
                "only sources send reports, and they do not know what nodes produce; use ttl or validate".into()
            },
        )
    }

    fn check_ceiling(&self, blueprint: &Blueprint) -> Result<(), Error> {
        let values = self.values();
        let is_plain = blueprint.classes.is_empty()
            && values.is("sources.catalogue", "whole")
            && values.get::<f64>("churn.on").is_infinite()
            && !varies(values);
        let is_wanted = Bounding::read(values).wanted && Bounding::SETTINGS[0].applies(values);
        require(is_plain || !is_wanted, "ceiling", || {
            "it is a bound only for like nodes that stay on, on the disc, with every item at each source; \
             set ceiling=false".into()
        })
    }

    /// A contact trace has links and no positions.
    fn check_needs_no_positions(&self, blueprint: &Blueprint) -> Result<(), Error> {
        let Some(trace) = blueprint.contacts() else { return Ok(()) };
        let forbid = |needs: bool, key: &str, what: &str, remedy: &str| {
            require(!needs, key, || {
                format!("{what} needs positions, and a contact trace has none; {remedy}")
            })
        };
        if blueprint.deployment.source_node.is_empty() {
            let busiest = quoted(trace.busiest().unwrap_or_default());
            let remedy = format!("name one of its nodes as the source, such as {busiest}");
            return forbid(true, "sources.node", "placing sources", &remedy);
        }
        forbid(
            contends(self.values()),
            "channel",
            "802.11's interference",
            "set channel=timed or channel=ideal",
        )?;
        forbid(varies(self.values()), "radio.model", "a frame's power", "use radio.loss instead")?;
        let has_margin = self.values().get::<f64>("link.margin") > 0.0;
        forbid(has_margin, "link.margin", "a frame's power", "set it to 0")?;
        let is_local = blueprint.requests.generates_items()
            && self.values().is("workload.pattern", "by-place");
        forbid(is_local, "workload.pattern", "interest by place", "use another pattern")?;
        forbid(Mapping::read(self.values()).wanted, "served_map", "the map", "set it to false")?;
        let (weighs, what) = (self.protocol.weighs_distance, "weighing neighbours by distance");
        forbid(weighs, "protocol", what, "use another protocol")?;
        let mut events = blueprint.course.events.iter();
        let moves = events.any(|event| matches!(event.action, Action::Move { .. }));
        forbid(moves, "events", "moving a node", "switch it off instead")
    }
}
