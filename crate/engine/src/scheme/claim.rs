//! A request that has a copy and may not use it yet, and how it ends.

use super::version::Stamp;
use crate::measure::Request;
use crate::measure::trace::{CopyNews, TraceEvent};
use crate::network::Traffic;
use crate::{NodeId, choices, settings};

settings! {
    /// The choice between consistency and availability.
    #[derive(Copy)]
    pub(crate) struct Doubting {
        "Updates" {
            unconfirmed: Unconfirmed = "consistency.unconfirmed", "fail", "", one_of(Unconfirmed::OPTIONS);
                "When a copy cannot be confirmed", "What a node does if it has a copy and has not heard from a source by the timeout, as when it is cut off. It can be right or it can answer, but not both.";
        }
    }
}

choices! {
    pub(crate) enum Unconfirmed {
        Fail = "fail", "Fail the request", "Consistency first: no answer is better than one that may be stale.";
        Serve = "serve", "Serve it anyway", "Availability first: the user gets the copy, which may be stale.";
    }
}

/// A copy that a request has got from a cache.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Held {
    /// Whom it is for.
    pub request: Request,
    /// When that request was made.
    pub asked: f64,
    /// When the copy was last known to be current.
    pub as_of: f64,
    /// Whose cache it came from, which may be the requester's.
    pub provider: NodeId,
}

/// An item that has reached its requester.
#[derive(Clone, Copy)]
pub(crate) struct Claim {
    pub request: Request,
    pub provider: NodeId,
    pub hops: u32,
    pub stamp: Stamp,
}

impl Claim {
    pub(super) fn held(self, traffic: &Traffic) -> Held {
        let Self { request, provider, stamp, .. } = self;
        let asked = traffic.ledger.peek(request.id).expect("a claim ends with its request").time;
        Held { request, asked, as_of: stamp.version.as_of, provider }
    }

    /// Hands the item to the user, unless the request has ended. `at_timeout`, it is just in time.
    pub(super) fn serve(&self, traffic: &mut Traffic, at_timeout: bool) {
        let Some(open) = traffic.ledger.close(self.request.id) else { return };
        let latency = if at_timeout { traffic.timeout } else { traffic.waited(&open) };
        let stale = self.stamp.version.stale_for(self.stamp.sent);
        if let Some(age) = stale.filter(|_| latency <= traffic.timeout) {
            tell(traffic, self.request, CopyNews::Stale, age);
            if open.measured {
                traffic.ledger.counts.stale += 1;
                traffic.ledger.counts.stale_seconds += age;
            }
        }
        traffic.ledger.counts.served_unconfirmed += u64::from(at_timeout && open.measured);
        traffic.end(&open, self.provider, self.hops, latency);
    }

    pub(super) fn tell(&self, traffic: &mut Traffic, news: CopyNews) {
        tell(traffic, self.request, news, traffic.network.now - self.stamp.version.as_of);
    }
}

pub(super) fn tell(traffic: &mut Traffic, request: Request, news: CopyNews, age: f64) {
    let Request { id, node, item } = request;
    traffic.record(|time| TraceEvent::Copy { time, request: id, node, item, news, age });
}
