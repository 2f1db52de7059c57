//! Picks a few whole requests out of the trace, since nobody can watch them all.

use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{NodeId, RequestId};
use serde::Serialize;
use tsify::Tsify;

const MOST_FOLLOWED: usize = 8;
const MOST_DROPS: usize = 4;

/// What there is to animate.
#[derive(Default, Serialize, Tsify)]
pub(super) struct Sample {
    /// Each request's events, from its asking to its end.
    stories: Vec<Vec<TraceEvent>>,
    /// Nodes at which a message was lost.
    drops: Vec<NodeId>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Wish {
    #[default]
    Nothing,
    AnyNode,
    Node(NodeId),
    /// This request, or the first after it if it has passed.
    Request(RequestId),
}

struct Followed {
    request: RequestId,
    events: Vec<TraceEvent>,
    ended: bool,
}

#[derive(Default)]
pub(super) struct Sampler {
    wish: Wish,
    followed: Vec<Followed>,
    sample: Sample,
}

impl Sampler {
    pub fn follow(&mut self, node: Option<NodeId>) {
        if self.followed.len() < MOST_FOLLOWED {
            self.wish = node.map_or(Wish::AnyNode, Wish::Node);
        }
    }

    pub fn follow_request(&mut self, request: RequestId) {
        self.wish = Wish::Request(request);
    }

    /// Whether the trace must be on for no followed event to be missed.
    pub fn is_listening(&self) -> bool {
        self.wish != Wish::Nothing || !self.followed.is_empty()
    }

    pub fn has_story(&self) -> bool {
        !self.sample.stories.is_empty()
    }

    pub fn take(&mut self) -> Sample {
        std::mem::take(&mut self.sample)
    }

    pub fn read(&mut self, events: Vec<TraceEvent>) {
        events.into_iter().for_each(|event| self.note(event));
        // Only now, since the decision to cache can come just after the request's end.
        let ended = self.followed.extract_if(.., |followed| followed.ended);
        self.sample.stories.extend(ended.map(|followed| followed.events));
    }

    fn note(&mut self, event: TraceEvent) {
        let (request, ends) = match event {
            TraceEvent::Ask { request, node, .. } => {
                let wanted = match self.wish {
                    Wish::Nothing => false,
                    Wish::AnyNode => true,
                    Wish::Node(asker) => node == asker,
                    Wish::Request(first) => request >= first,
                };
                if wanted {
                    self.wish = Wish::Nothing;
                    self.followed.push(Followed { request, events: Vec::new(), ended: false });
                }
                (Some(request), false)
            }
            TraceEvent::Drop { request, node, .. } => {
                if self.sample.drops.len() < MOST_DROPS {
                    self.sample.drops.push(node);
                }
                (request, false)
            }
            TraceEvent::Send { request, .. }
            | TraceEvent::Receive { request, .. }
            | TraceEvent::Frame { request, .. }
            | TraceEvent::Cache { request, .. }
            | TraceEvent::Note { request, .. } => (request, false),
            TraceEvent::Copy { request, .. } => (Some(request), false),
            TraceEvent::Served { request, .. } | TraceEvent::Failed { request, .. } => {
                (Some(request), true)
            }
            _ => (None, false),
        };
        if let Some(followed) = self.followed.iter_mut().find(|it| Some(it.request) == request) {
            followed.events.push(event);
            followed.ended |= ends;
        }
    }
}

#[cfg(test)]
mod tests {
    use hopcache_sim::metrics::Failure;

    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    fn ask(request: RequestId, node: NodeId) -> TraceEvent {
        TraceEvent::Ask { time: 0.0, request, node, item: 0 }
    }

    fn fail(request: RequestId) -> TraceEvent {
        TraceEvent::Failed { time: 2.0, request, node: 0, item: 0, cause: Failure::Late }
    }

    #[wasm_bindgen_test]
    fn a_story_holds_one_request_even_when_others_overlap_it() {
        let mut sampler = Sampler::default();
        sampler.follow(Some(7));
        sampler.read(vec![ask(1, 3), ask(2, 7), ask(3, 7), fail(1)]);
        assert!(sampler.is_listening() && !sampler.has_story());
        sampler.read(vec![fail(3), fail(2)]);
        assert_eq!(sampler.take().stories, [[ask(2, 7), fail(2)]]);
        assert!(!sampler.is_listening());
    }
}
