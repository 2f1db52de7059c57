//! Picks a few whole requests out of the trace, since nobody can watch them all.

use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{NodeId, RequestId};
use serde::Serialize;
use tsify::Tsify;

use super::sieve::Sieve;

const MOST_FOLLOWED: usize = 8;
/// The open requests that are kept in case they pass a sieve.
const MOST_CANDIDATES: usize = 256;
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
    Passing(Sieve),
    /// This request, or the first after it if it has passed.
    Request(RequestId),
}

struct Followed {
    request: RequestId,
    events: Vec<TraceEvent>,
    ended: bool,
    /// It is only a candidate, until its end shows whether it passes this.
    sieve: Option<Sieve>,
}

#[derive(Default)]
pub(super) struct Sampler {
    wish: Wish,
    followed: Vec<Followed>,
    sample: Sample,
}

impl Sampler {
    pub fn follow(&mut self, sieve: Sieve) {
        if self.followed.iter().filter(|it| it.sieve.is_none()).count() < MOST_FOLLOWED {
            self.wish = Wish::Passing(sieve);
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
        self.collect();
    }

    /// Not done at a request's end, since the decision to cache can come just after that.
    fn collect(&mut self) {
        let ended: Vec<_> = self.followed.extract_if(.., |followed| followed.ended).collect();
        for Followed { events, sieve, .. } in ended {
            if let Some(sieve) = sieve {
                if self.wish != Wish::Passing(sieve) || !sieve.passes(&events) {
                    continue;
                }
                self.wish = Wish::Nothing;
                self.followed.retain(|followed| followed.sieve.is_none());
            }
            self.sample.stories.push(events);
        }
    }

    fn consider(&mut self, request: RequestId, node: NodeId) {
        let sieve = match self.wish {
            Wish::Passing(sieve) if sieve.admits(node) => sieve.needs_hindsight().then_some(sieve),
            Wish::Request(first) if request >= first => None,
            _ => return,
        };
        if sieve.is_none() {
            self.wish = Wish::Nothing;
        } else if self.followed.len() >= MOST_CANDIDATES {
            return;
        }
        self.followed.push(Followed { request, events: Vec::new(), ended: false, sieve });
    }

    fn note(&mut self, event: TraceEvent) {
        let (request, ends) = match event {
            TraceEvent::Ask { request, node, .. } => {
                self.collect();
                self.consider(request, node);
                (Some(request), false)
            }
            // It changes the map on which every open request is shown.
            TraceEvent::Death { .. } => {
                return self.followed.iter_mut().for_each(|it| it.events.push(event.clone()));
            }
            TraceEvent::Drop { request, node, .. } => {
                if self.sample.drops.len() < MOST_DROPS {
                    self.sample.drops.push(node);
                }
                (request, false)
            }
            TraceEvent::Served { request, .. } | TraceEvent::Failed { request, .. } => {
                (Some(request), true)
            }
            _ => (event.request(), false),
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
    use crate::live::sieve::Ending;

    fn ask(request: RequestId, node: NodeId) -> TraceEvent {
        TraceEvent::Ask { time: 0.0, request, node, item: 0 }
    }

    fn fail(request: RequestId) -> TraceEvent {
        TraceEvent::Failed { time: 2.0, request, node: 0, item: 0, cause: Failure::Late }
    }

    #[wasm_bindgen_test]
    fn a_story_holds_one_request_even_when_others_overlap_it() {
        let mut sampler = Sampler::default();
        sampler.follow(Sieve { node: Some(7), ..Sieve::default() });
        sampler.read(vec![ask(1, 3), ask(2, 7), ask(3, 7), fail(1)]);
        assert!(sampler.is_listening() && !sampler.has_story());
        sampler.read(vec![fail(3), fail(2)]);
        assert_eq!(sampler.take().stories, [[ask(2, 7), fail(2)]]);
        assert!(!sampler.is_listening());
    }

    #[wasm_bindgen_test]
    fn a_sieve_gives_one_request_that_ends_as_wanted() {
        let stories = |ending| {
            let mut sampler = Sampler::default();
            sampler.follow(Sieve { ending: Some(ending), ..Sieve::default() });
            sampler.read(vec![ask(1, 3), ask(2, 7), fail(2), fail(1)]);
            sampler.read(vec![ask(3, 7), fail(3)]);
            (sampler.take().stories.len(), sampler.is_listening())
        };
        assert_eq!([Ending::Failed, Ending::Source].map(stories), [(1, false), (0, true)]);
    }
}
