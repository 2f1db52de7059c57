//! What cannot run on a contact trace, which has links and no positions.

use super::Setup;
use crate::channel::is_wifi;
use crate::error::{Error, require};
use crate::wording::quoted;
use crate::world::Blueprint;
use crate::world::interventions::Action;

impl Setup {
    pub(super) fn check_needs_no_positions(&self, blueprint: &Blueprint) -> Result<(), Error> {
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
        forbid(is_wifi(self.values()), "channel", "802.11's interference", "set channel=ideal")?;
        let (weighs, what) = (self.protocol.weighs_distance, "weighing neighbours by distance");
        forbid(weighs, "protocol", what, "use another protocol")?;
        let mut events = blueprint.course.events.iter();
        let moves = events.any(|event| matches!(event.action, Action::Move { .. }));
        forbid(moves, "events", "moving a node", "switch it off instead")
    }
}
