//! Letters to every node within some hops. Each node passes on only the first copy that it reads.

use super::{Carrier, Recipient};
use crate::channel::letter::Letter;
use crate::measure::Failure;
use crate::network::Traffic;
use crate::scheme::{Address, Relay};

impl Carrier {
    /// Broadcasts the copy at `step`.
    pub(super) fn spread(&mut self, traffic: &mut Traffic, letter: u32, step: u32) {
        self.broadcast(traffic, self.packet(letter, step, None));
    }

    /// The copy at step `previous` has been on the air.
    pub(super) fn hear_flood(
        &mut self,
        traffic: &mut Traffic,
        number: u32,
        previous: u32,
        recipient: &mut Recipient,
    ) {
        let letter = &mut self.letters[number];
        let sender = letter.step(previous);
        let goes_on = matches!(letter.address, Address::Within(limit) if sender.hops + 1 < limit);
        let mut reached = std::mem::take(self.link.hearers());
        reached.retain(|&node| traffic.network.is_up(node) && letter.is_news_to(node));
        if letter.obstacle.is_none() && self.ether.has_faded(&traffic.network, sender.node) {
            letter.obstacle = Some(Failure::Loss);
        }
        let energy = self.ether.settle_tab(sender.node);
        traffic.bill(sender.node, &letter.frame, sender.hops + 1, energy);
        if traffic.trace.is_on() {
            traffic.trace_broadcast(
                sender.node,
                reached.clone(),
                &letter.frame,
                sender.hops + 1,
                energy,
            );
        }
        self.take_in_hand(number);
        for &node in &reached {
            let (step, arrival) = self.letters[number].reach(previous, node, true);
            let relay = recipient(traffic, number, self.name_way(number, step), node, arrival);
            let letter = &mut self.letters[number];
            if relay == Relay::Stop || !goes_on {
                continue;
            }
            if traffic.network.roles.relays(node) {
                letter.copies += 1;
                self.spread(traffic, number, step);
            } else {
                letter.obstacle = Some(Failure::Selfish);
                traffic.trace_drop(node, &letter.frame, Failure::Selfish);
            }
        }
        *self.link.hearers() = reached;
        self.release(traffic, number);
    }
}

/// Notes why a flood has died out unanswered, unless its request has since tried another way.
pub(super) fn explain_silence(traffic: &mut Traffic, letter: &Letter, can_collide: bool) {
    let (Address::Within(limit), false) = (letter.address, letter.explained) else { return };
    let open = letter.frame.request.and_then(|id| traffic.ledger.get(id));
    if open.is_none_or(|open| open.messages > letter.turn) {
        return;
    }
    let obstacle = letter.obstacle.or(can_collide.then_some(Failure::Collision));
    traffic.blame_flood(&letter.frame, letter.origin(), limit, letter.farthest() < limit, obstacle);
}
