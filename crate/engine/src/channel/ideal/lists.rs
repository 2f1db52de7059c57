//! The rings of any flood on the ideal channel, as lists.
//!
//! How many neighbours a node has, and whether each is new, are coin tosses to a processor. So a
//! ring first lists its receptions in blocks of fixed size, and then goes through that list with
//! no branch on what it finds.

use super::flood::Rings;
use super::ways::{Step, Ways};
use crate::cache::Caches;
use crate::measure::Frame;
use crate::network::{BLOCK, Graph, Network, Traffic};
use crate::scheme::Relay;
use crate::{ItemId, NodeId};

/// Memory that is reused from one flood to the next.
#[derive(Clone)]
pub(super) struct Lists {
    /// The copies that each node has heard, plus one at the origin. All 0 between floods.
    copies: Vec<u32>,
    receptions: Vec<Step>,
    /// Each node that passes the flood on, with its way. It has room for all and one more.
    senders: Vec<Step>,
}

/// One flood.
pub(super) struct ListRings<'a> {
    lists: &'a mut Lists,
    frame: Frame,
    sought: Option<ItemId>,
    /// The origin's step, and the first of the last ring that has not been seen to.
    start: usize,
    unseen: usize,
    /// The senders that have broadcast, and those together with the ones that will next.
    sent: usize,
    ready: usize,
}

impl Lists {
    pub fn new(nodes: u32) -> Self {
        let senders = vec![Step::default(); nodes as usize + 1];
        Self { copies: vec![0; nodes as usize], receptions: Vec::new(), senders }
    }

    #[inline]
    pub fn start(
        &mut self,
        ways: &mut Ways,
        origin: NodeId,
        frame: Frame,
        sought: Option<ItemId>,
    ) -> ListRings<'_> {
        let start = ways.begin(origin, self.copies.len());
        self.copies[origin as usize] = 1;
        self.senders[0] = Step::new(origin, start);
        ListRings {
            lists: self,
            frame,
            sought,
            start: start as usize,
            unseen: 0,
            sent: 0,
            ready: 1,
        }
    }
}

impl Rings for ListRings<'_> {
    #[inline(always)]
    fn spread(&mut self, traffic: &mut Traffic, ways: &mut Ways, hop: u32) {
        let Lists { copies, receptions, senders } = self.lists;
        let senders = &senders[self.sent..self.ready];
        let count = loop {
            match list_receptions(&traffic.network.graph, senders, receptions) {
                Some(count) => break count,
                None => receptions.resize(2 * receptions.len() + BLOCK, Step::default()),
            }
        };
        (self.unseen, self.sent) = (ways.taken, self.ready);
        ways.taken +=
            keep_first_copies(&receptions[..count], copies, &mut ways.steps[self.unseen..]);
        if traffic.trace.is_on() {
            trace_ring(traffic, &self.frame, hop, senders, &ways.steps[self.unseen..ways.taken]);
        }
    }

    #[inline(always)]
    fn next(
        &mut self,
        network: &Network,
        caches: &Caches,
        ways: &mut Ways,
    ) -> Option<(NodeId, u32)> {
        let ring = &ways.steps[self.unseen..ways.taken];
        let passing = self.sought.map_or(0, |item| {
            let (holders, sources) = (caches.likely_holders(item), network.nodes);
            let lacks =
                |(step, _): &(&Step, u32)| !holders.contains(step.node()) & (step.node() < sources);
            let lacking = ring.iter().zip(self.unseen as u32..).take_while(lacks);
            lacking
                .zip(&mut self.lists.senders[self.ready..])
                .map(|((step, way), slot)| *slot = Step::new(step.node(), way))
                .count()
        });
        (self.unseen, self.ready) = (self.unseen + passing + 1, self.ready + passing);
        Some((ring.get(passing)?.node(), self.unseen as u32 - 1))
    }

    #[inline(always)]
    fn settle(&mut self, node: NodeId, way: u32, relay: Relay) {
        self.lists.senders[self.ready] = Step::new(node, way);
        self.ready += usize::from(relay == Relay::Forward);
    }

    #[inline]
    fn has_died_out(&self) -> bool {
        self.sent == self.ready
    }

    fn senders(&self) -> impl Iterator<Item = NodeId> {
        self.lists.senders[..self.sent].iter().map(|step| step.node())
    }

    #[inline]
    fn pay(self, network: &mut Network, ways: &Ways) {
        let (Lists { copies, senders, .. }, reached) =
            (self.lists, &ways.steps[self.start..ways.taken]);
        copies[reached[0].node() as usize] -= 1;
        pay_for_flood(network, &self.frame, &senders[..self.sent], reached, copies);
    }
}

/// None if `receptions` is too short.
#[inline(never)]
fn list_receptions(graph: &Graph, senders: &[Step], receptions: &mut [Step]) -> Option<usize> {
    let mut count = 0;
    for sender in senders {
        let (degree, padded) = graph.padded_neighbours(sender.node());
        let mut copy_block = |first: usize| {
            let block: &mut [_; BLOCK] = receptions.get_mut(count + first..)?.first_chunk_mut()?;
            *block = padded[first..].first_chunk()?.map(|node| Step::new(node, sender.previous()));
            Some(())
        };
        copy_block(0)?;
        let mut first = BLOCK;
        while first < degree {
            copy_block(first)?;
            first += BLOCK;
        }
        count += degree;
    }
    Some(count)
}

/// Writes a step for each node that hears the flood for the first time, and tells how many those
/// are. `ring` must have room for every node and one more.
#[inline(never)]
fn keep_first_copies(receptions: &[Step], copies: &mut [u32], ring: &mut [Step]) -> usize {
    let mut kept = 0;
    for &step in receptions {
        let count = &mut copies[step.node() as usize];
        ring[kept] = step;
        kept += usize::from(*count == 0);
        *count += 1;
    }
    kept
}

/// Charges the senders, and each node for the copies that it heard, which are cleared.
#[inline(never)]
fn pay_for_flood(
    network: &mut Network,
    frame: &Frame,
    senders: &[Step],
    reached: &[Step],
    copies: &mut [u32],
) {
    if network.can_defer(frame) {
        reached.iter().for_each(|step| copies[step.node() as usize] = 0);
        return network.defer(senders.iter().map(|step| step.node()), frame.bytes);
    }
    let (prices, cause) = (network.prices, frame.kind.cause());
    let [send, hear] = [prices.broadcast, prices.hear].map(|it| it.of(frame.bytes));
    senders.iter().for_each(|step| network.charge(step.node(), cause, send));
    for node in reached.iter().map(|step| step.node()) {
        network.charge(node, cause, hear * f64::from(std::mem::take(&mut copies[node as usize])));
    }
}

#[cold]
fn trace_ring(traffic: &mut Traffic, frame: &Frame, hop: u32, senders: &[Step], ring: &[Step]) {
    let prices = traffic.network.prices;
    let mut reached = ring.iter().peekable();
    for (sender, way) in senders.iter().map(|it| (it.node(), it.previous())) {
        let listeners = traffic.network.graph.neighbours(sender).len() as f64;
        let energy = prices.broadcast.of(frame.bytes) + listeners * prices.hear.of(frame.bytes);
        let own = std::iter::from_fn(|| reached.next_if(|step| step.previous() == way));
        traffic.trace_broadcast(sender, own.map(|step| step.node()).collect(), frame, hop, energy);
    }
}
