//! The pairs of features that cannot run together, each with its reason.

use super::Setup;
use crate::channel::{contends, takes_time};
use crate::error::{Error, require};
use crate::wording::quoted;
use crate::world::Blueprint;
use crate::world::interventions::Action;

impl Setup {
    pub(super) fn check_pairs(&self, blueprint: &Blueprint) -> Result<(), Error> {
        self.check_needs_no_time()?;
        self.check_needs_no_positions(blueprint)
    }

    /// On the ideal channel the clock stands still, and nothing is lost.
    fn check_needs_no_time(&self) -> Result<(), Error> {
        let values = self.values();
        let forbid = |needs: bool, key: &str, why: &str| {
            require(!needs || takes_time(values), key, || format!("{why}; set channel=timed"))
        };
        forbid(
            values.get::<f64>("radio.loss") > 0.0,
            "radio.loss",
            "the ideal channel loses no frames",
        )?;
        let why =
            "this protocol acts when nodes meet, and on the ideal channel no time passes for that";
        forbid(self.hears_links(), "protocol", why)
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
        let (weighs, what) = (self.protocol.weighs_distance, "weighing neighbours by distance");
        forbid(weighs, "protocol", what, "use another protocol")?;
        let mut events = blueprint.course.events.iter();
        let moves = events.any(|event| matches!(event.action, Action::Move { .. }));
        forbid(moves, "events", "moving a node", "switch it off instead")
    }
}
