//! Charging nodes and reading their batteries, with the meter and the arrears taken together.

use super::Network;
use crate::NodeId;
use crate::measure::{CAUSES, Cause, Frame, Reading};

impl Network {
    /// Takes `nanojoules` from a node.
    #[inline]
    pub fn charge(&mut self, node: NodeId, cause: Cause, nanojoules: f64) {
        self.make_room(nanojoules);
        self.meter.charge(node, cause, nanojoules, self.now);
    }

    /// Whether a flood can be [deferred](Self::defer): it is a search, and no battery is low.
    #[inline]
    pub fn can_defer(&mut self, frame: &Frame) -> bool {
        let [send, hear] = [self.prices.broadcast, self.prices.hear].map(|it| it.of(frame.bytes));
        let most = send + hear * f64::from(self.all());
        self.make_room(most);
        // Settling visits every node, so it must not come round again soon.
        frame.kind.cause() == Cause::Search && 8.0 * most < self.meter.headroom()
    }

    /// Books a search's broadcasts in arrears, which spares visiting each listener.
    #[inline]
    pub fn defer(&mut self, senders: impl ExactSizeIterator<Item = NodeId>, bytes: u32) {
        let prices = [self.prices.broadcast, self.prices.hear].map(|it| it.of(bytes));
        self.followers.arrears.book(self.graph.nodes(), senders, prices);
    }

    /// Settles the arrears if, with this charge on top, they might drain a node.
    #[inline]
    fn make_room(&mut self, nanojoules: f64) {
        if self.followers.arrears.most + nanojoules >= self.meter.headroom()
            && self.followers.arrears.most > 0.0
        {
            self.settle();
        }
    }

    /// Drains nobody, since no node owes as much as the headroom.
    #[cold]
    fn settle(&mut self) {
        let arrears = std::mem::take(&mut self.followers.arrears);
        for node in 0..self.all() {
            self.meter.charge(node, Cause::Search, arrears.owed_by(&self.graph, node), self.now);
        }
    }

    /// The nanojoules in a node's battery. Infinite for a source, and if batteries never end.
    #[inline]
    pub fn battery_left(&self, node: NodeId) -> f64 {
        let left = self.meter.left(node, self.now);
        if left.is_finite() {
            left - self.followers.arrears.owed_by(&self.graph, node)
        } else {
            left
        }
    }

    /// The share of the battery that is left.
    pub fn charge_left(&self, node: NodeId) -> f64 {
        self.meter.share(node, self.battery_left(node))
    }

    /// The nanojoules that a node has spent on each cause.
    pub fn spent_by(&self, node: NodeId) -> [f64; CAUSES] {
        let mut spent = self.meter.spent_by(node, self.now);
        spent[Cause::Search as usize] += self.followers.arrears.owed_by(&self.graph, node);
        spent
    }

    /// What all nodes have spent by now, the sources included.
    pub fn reading(&self) -> Reading {
        let by_node = (0..self.all()).map(|node| self.meter.spent_by(node, self.now));
        let mut energy = by_node.fold([0.0; CAUSES], |sum, spent| {
            std::array::from_fn(|cause| sum[cause] + spent[cause])
        });
        energy[Cause::Search as usize] += self.followers.arrears.total(&self.graph);
        Reading { time: self.now, energy, given_away: self.given_away.get() }
    }
}
