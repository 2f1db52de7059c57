//! How requests begin and end. Each ends exactly once, served or failed.

use super::Traffic;
use crate::measure::trace::TraceEvent;
use crate::measure::{Ending, Failure, Frame, MessageKind, Open, Outcome, Request};
use crate::{ItemId, NodeId, RequestId};

impl Traffic {
    /// Opens a request, unless the node is down.
    #[inline]
    pub fn ask(&mut self, node: NodeId, item: ItemId, bytes: u32) -> Option<Request> {
        if !self.network.is_up(node) {
            return None;
        }
        let request = self.ledger.open(node, item, self.network.now);
        self.record(|time| TraceEvent::Ask { time, request: request.id, node, item });
        if self.recorder.is_some() || self.ledger.counts.by_place.is_some() {
            self.locate(request, bytes);
        }
        Some(request)
    }

    fn locate(&mut self, request: Request, bytes: u32) {
        let Self { network, ledger, recorder, .. } = self;
        let place = network.position(request.node);
        if let Some(cell) = ledger.counts.by_place.as_ref().map(|map| map.cell_of(place)) {
            ledger.get(request.id).into_iter().for_each(|open| open.cell = cell);
        }
        if let Some(recorder) = recorder {
            recorder.open(request, network.now, (!network.area.schematic).then_some(place), bytes);
        }
    }

    /// Ends a request whose item has come `hops` hops from `provider`, unless it has ended.
    #[inline]
    pub fn deliver(&mut self, request: Request, provider: NodeId, hops: u32) {
        if let Some(open) = self.ledger.close(request.id) {
            self.end(&open, provider, hops, self.waited(&open));
        }
    }

    /// The seconds since a request was made.
    #[inline]
    pub fn waited(&self, open: &Open) -> f64 {
        self.network.now - open.time + self.elapsed
    }

    /// Keeps a request open for its next retry, if one is due before its deadline.
    #[inline]
    pub fn plan_retry(&mut self, request: RequestId) {
        let time = self.network.now + self.retry_interval;
        // Rounding must not add a retry at the very deadline.
        let in_time =
            |open: &&mut Open| time + self.retry_interval * 1e-6 < open.time + self.timeout;
        if let Some(open) = self.ledger.get(request).filter(in_time) {
            open.waits = true;
            self.retries.push_back((time, request));
        }
    }

    #[inline]
    pub fn next_retry(&self) -> f64 {
        self.retries.front().map_or(f64::INFINITY, |(time, _)| *time)
    }

    /// The request whose retry is due, unless it has ended or its node is down.
    pub fn pop_retry(&mut self) -> Option<Request> {
        let (_, id) = self.retries.pop_front()?;
        self.plan_retry(id);
        let Request { node, .. } = self.ledger.peek(id)?.request;
        if !self.network.is_up(node) {
            return None;
        }
        self.record(|time| TraceEvent::Retry { time, request: id, node });
        self.ledger.peek(id).map(|open| open.request)
    }

    /// Forgets what stood in the way of a request's earlier tries.
    pub fn try_anew(&mut self, request: Request) {
        if let Some(open) = self.ledger.get(request.id) {
            (open.blame, open.blame_is_final) = (Failure::Late, false);
        }
    }

    /// Books a request that has been closed, and whose item took `latency` seconds.
    pub fn end(&mut self, open: &Open, provider: NodeId, hops: u32, latency: f64) {
        let request = open.request;
        if latency > self.timeout {
            return self.fail(open, Failure::Late);
        }
        let outcome = match hops {
            0 => Outcome::Local,
            _ if self.network.is_origin(provider, request.item) => Outcome::Source,
            1 => Outcome::Neighbour,
            _ => Outcome::Remote,
        };
        let latency_ms = latency * 1e3;
        if open.measured {
            self.ledger.counts.add_served(open, outcome, provider, hops, latency_ms);
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.close(request.id, Ending::Served(outcome), Some((provider, hops, latency_ms)));
        }
        let Request { id, node, item } = request;
        self.record(|time| TraceEvent::Served {
            time,
            request: id,
            node,
            item,
            outcome,
            provider,
            hops,
            latency_ms,
        });
    }

    /// Notes why a request will have failed, should it fail. A later note replaces it.
    #[inline]
    pub fn blame(&mut self, request: Option<RequestId>, cause: Failure) {
        if let Some(open) =
            request.and_then(|id| self.ledger.get(id)).filter(|open| !open.blame_is_final)
        {
            open.blame = cause;
        }
    }

    /// Notes why a flood of at most `limit` hops will have failed, should nobody answer. It has
    /// `died_out` if it ended short of that, and an `obstacle` may have kept it from some nodes.
    #[inline]
    pub fn blame_flood(
        &mut self,
        frame: &Frame,
        origin: NodeId,
        limit: u32,
        died_out: bool,
        obstacle: Option<Failure>,
    ) {
        let source = obstacle.and_then(|_| self.network.routes().hops(origin));
        let cause = match (obstacle, source) {
            // A source was within reach, and would have answered.
            (Some(obstacle), Some(hops)) if hops <= limit => obstacle,
            (Some(Failure::Selfish), _) if died_out => Failure::Selfish,
            (_, None) if died_out => Failure::Partition,
            _ => Failure::HopLimit,
        };
        self.blame(frame.request, cause);
    }

    /// A request whose message moves on has got over earlier losses. Acks prove nothing, since all
    /// but the first are of no use.
    #[inline]
    pub fn make_headway(&mut self, frame: &Frame) {
        if frame.kind != MessageKind::Ack {
            self.blame(frame.request, Failure::Late);
        }
    }

    /// Like [`blame`](Self::blame), but no later note replaces it.
    pub fn blame_finally(&mut self, request: RequestId, cause: Failure) {
        self.blame(Some(request), cause);
        if let Some(open) = self.ledger.get(request) {
            open.blame_is_final = true;
        }
    }

    /// Fails a request for the cause last noted, unless it has ended.
    pub fn give_up(&mut self, request: RequestId) {
        let Some(open) = self.ledger.close(request) else { return };
        let cause = match open.blame {
            _ if !self.network.is_up(open.request.node) => Failure::Dead,
            _ if open.held => Failure::Unconfirmed,
            _ if open.cut_off => Failure::Partition,
            // No path led to where the protocol looked.
            Failure::Partition => Failure::Overlooked,
            cause => cause,
        };
        self.fail(&open, cause);
    }

    fn fail(&mut self, open: &Open, cause: Failure) {
        let Request { id, node, item } = open.request;
        if open.measured {
            self.ledger.counts.add_failed(open, cause);
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.close(id, Ending::Failed(cause), None);
        }
        self.record(|time| TraceEvent::Failed { time, request: id, node, item, cause });
    }
}
