//! The running counts, from which [`super::Metrics`] are derived.

use std::collections::VecDeque;
use std::sync::Arc;

use super::latency::Latencies;
use super::spread::{NodeTally, ServedMap};
use super::{CAUSES, Death, FAILURES, Failure, Outcome, Request};
use crate::{ItemId, NodeId, RequestId};

/// A request that has not ended.
#[derive(Clone, Copy)]
pub(crate) struct Open {
    pub request: Request,
    pub time: f64,
    pub blame: Failure,
    pub blame_is_final: bool,
    /// At its last try, no path led to a source or a shared copy.
    pub cut_off: bool,
    /// A copy has come, and waits to be confirmed.
    pub held: bool,
    /// Something is scheduled that may yet serve it.
    pub waits: bool,
    /// How many messages have been sent for it, on a channel where their ends can overlap.
    pub messages: u32,
    /// Where it was made, if there is a map.
    pub cell: u16,
    /// False for a request of the warm-up that ends after it.
    pub measured: bool,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    /// By [`Outcome`].
    pub served: [u64; 4],
    /// By [`Failure`].
    pub failed: [u64; FAILURES],
    pub hops: u64,
}

impl Tally {
    pub fn all_served(&self) -> u64 {
        self.served.iter().sum()
    }

    pub fn requests(&self) -> u64 {
        self.all_served() + self.failed.iter().sum::<u64>()
    }
}

#[derive(Clone, Default)]
pub(crate) struct Counts {
    pub tally: Tally,
    pub latencies: Latencies,
    /// Served requests by their hops.
    pub by_hops: Vec<u64>,
    /// As far as any has been counted.
    by_node: Vec<NodeTally>,
    pub by_place: Option<ServedMap>,
    /// The requests and items that nodes have taken to carry, and that full buffers have dropped.
    pub carried: u64,
    pub dropped: u64,
    /// Served requests whose copy was out of date, and for how long in all.
    pub stale: u64,
    pub stale_seconds: f64,
    pub served_unconfirmed: u64,
    /// The requests that have been scored for the ceiling, and the sum of their scores.
    pub scored: u64,
    pub scores: f64,
}

impl Counts {
    #[inline]
    pub fn add_served(&mut self, open: &Open, outcome: Outcome, by: NodeId, hops: u32, ms: f64) {
        self.tally.served[outcome as usize] += 1;
        self.tally.hops += u64::from(hops);
        self.latencies.add(ms);
        *grown(&mut self.by_hops, hops) += 1;
        grown(&mut self.by_node, by).provided += u64::from(by != open.request.node);
        let own = self.add_request(open, true);
        (own.hops, own.milliseconds) = (own.hops + u64::from(hops), own.milliseconds + ms);
    }

    #[inline]
    fn add_request(&mut self, open: &Open, is_served: bool) -> &mut NodeTally {
        if let Some(map) = &mut self.by_place {
            map.requests[usize::from(open.cell)] += 1;
            map.served[usize::from(open.cell)] += u32::from(is_served);
        }
        let own = grown(&mut self.by_node, open.request.node);
        (own.requests, own.served) = (own.requests + 1, own.served + u64::from(is_served));
        own
    }

    pub fn of(&self, node: NodeId) -> NodeTally {
        self.by_node.get(node as usize).copied().unwrap_or_default()
    }

    pub fn add_ceiling(&mut self, score: f64) {
        self.scored += 1;
        self.scores += score;
    }

    #[inline]
    pub fn add_failed(&mut self, open: &Open, cause: Failure) {
        self.tally.failed[cause as usize] += 1;
        self.add_request(open, false);
    }
}

#[inline]
fn grown<T: Clone + Default>(list: &mut Vec<T>, place: u32) -> &mut T {
    if list.len() <= place as usize {
        list.resize(place as usize + 1, T::default());
    }
    &mut list[place as usize]
}

/// A time, the nanojoules spent by then for each cause, and the facts given away.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading {
    pub time: f64,
    pub energy: [f64; CAUSES],
    pub given_away: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Ledger {
    /// The requests from the oldest open one on, None where one has ended.
    open: VecDeque<Option<Open>>,
    first_open: RequestId,
    /// Since the start, the warm-up included.
    pub ended: u64,
    pub counts: Counts,
    /// The counts will be forgotten before anyone can read them, so they need not be right.
    pub is_unread: bool,
    pub deaths: Vec<Death>,
    pub at_first_death: Option<Tally>,
    /// The meter at the end of the warm-up, and at the end of the run.
    pub first_reading: Option<Reading>,
    pub last_reading: Option<Reading>,
    /// What each node had spent at those two times. Empty before them.
    pub spent: [Arc<[[f64; CAUSES]]>; 2],
}

impl Ledger {
    #[inline]
    pub fn open(&mut self, node: NodeId, item: ItemId, time: f64) -> Request {
        let request = Request { id: self.first_open + self.open.len() as u32, node, item };
        self.open.push_back(Some(Open {
            request,
            time,
            blame: Failure::Late,
            blame_is_final: false,
            cut_off: false,
            held: false,
            waits: false,
            messages: 0,
            cell: 0,
            measured: true,
        }));
        request
    }

    #[inline]
    pub fn oldest(&self) -> Option<&Open> {
        self.open.front()?.as_ref()
    }

    #[inline]
    pub fn get(&mut self, request: RequestId) -> Option<&mut Open> {
        self.slot(request)?.as_mut()
    }

    #[inline]
    pub fn peek(&self, request: RequestId) -> Option<&Open> {
        self.open.get(request.checked_sub(self.first_open)? as usize)?.as_ref()
    }

    /// The oldest first.
    pub fn all_open(&self) -> impl Iterator<Item = &Open> {
        self.open.iter().flatten()
    }

    /// Ends a request. None if it has already ended.
    #[inline]
    pub fn close(&mut self, request: RequestId) -> Option<Open> {
        let open = self.slot(request)?.take()?;
        self.ended += 1;
        while self.open.front().is_some_and(Option::is_none) {
            self.open.pop_front();
            self.first_open += 1;
        }
        Some(open)
    }

    pub fn record_death(&mut self, node: NodeId, time: f64) {
        if self.last_reading.is_some() {
            return;
        }
        self.at_first_death.get_or_insert(self.counts.tally);
        self.deaths.push(Death { time, node, served: self.counts.tally.all_served() });
    }

    /// Forgets what was counted during the warm-up.
    pub fn start_measuring(&mut self, reading: Reading) {
        let mut by_place = self.counts.by_place.take();
        by_place
            .iter_mut()
            .flat_map(|it| [&mut it.requests, &mut it.served])
            .for_each(|it| it.fill(0));
        (self.counts, self.is_unread) = (Counts { by_place, ..Counts::default() }, false);
        self.open.iter_mut().flatten().for_each(|open| open.measured = false);
        self.deaths.iter_mut().for_each(|death| death.served = 0);
        self.at_first_death = self.at_first_death.map(|_| Tally::default());
        self.first_reading = Some(reading);
    }

    /// From now on only the endings of open requests count, so that a long timeout adds no idling,
    /// routing or deaths to the run.
    pub fn stop_measuring(&mut self, reading: Reading) {
        self.last_reading = Some(reading);
    }

    #[inline]
    fn slot(&mut self, request: RequestId) -> Option<&mut Option<Open>> {
        self.open.get_mut(request.checked_sub(self.first_open)? as usize)
    }
}
