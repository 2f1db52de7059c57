//! Which requests the reader wants to see.

use hopcache_sim::NodeId;
use hopcache_sim::metrics::Outcome;
use hopcache_sim::protocol::MessageKind;
use hopcache_sim::trace::TraceEvent;
use serde::Deserialize;
use tsify::Tsify;

/// How a request ended, as the legend and the colours tell it.
#[derive(Clone, Copy, Deserialize, PartialEq, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Ending {
    Local,
    Cache,
    Source,
    Failed,
}

/// What is left out lets every request through.
#[derive(Clone, Copy, Default, Deserialize, PartialEq, Tsify)]
pub(super) struct Sieve {
    /// Who asks.
    #[tsify(optional)]
    pub node: Option<NodeId>,
    #[tsify(optional)]
    pub ending: Option<Ending>,
    /// Whether it set off a search for a route.
    #[tsify(optional)]
    pub searched: Option<bool>,
}

impl Sieve {
    pub fn admits(self, asker: NodeId) -> bool {
        self.node.is_none_or(|node| node == asker)
    }

    /// Whether only a request's end can tell if it passes.
    pub fn needs_hindsight(self) -> bool {
        self.ending.is_some() || self.searched.is_some()
    }

    /// Judges an admitted request that has ended.
    pub fn passes(self, events: &[TraceEvent]) -> bool {
        let is_search = |it: &TraceEvent| {
            matches!(it, TraceEvent::Send { kind: MessageKind::RouteRequest, .. })
        };
        self.ending.is_none_or(|wanted| events.iter().find_map(ending) == Some(wanted))
            && self.searched.is_none_or(|wanted| events.iter().any(is_search) == wanted)
    }
}

fn ending(event: &TraceEvent) -> Option<Ending> {
    match event {
        TraceEvent::Served { outcome: Outcome::Local, .. } => Some(Ending::Local),
        TraceEvent::Served { outcome: Outcome::Source, .. } => Some(Ending::Source),
        TraceEvent::Served { .. } => Some(Ending::Cache),
        TraceEvent::Failed { .. } => Some(Ending::Failed),
        _ => None,
    }
}
