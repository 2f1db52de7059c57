//! Our reading of Query Counting Replication, from Reich and Chaintreau, "The Age of Impatience:
//! Optimal Replication Schemes for Opportunistic Networks". Only the abstract could be checked.
//!
//! A node waits for a holder, and counts the nodes that it meets meanwhile. Once served, it makes
//! copies in proportion to that count: one for itself, and the rest for the next nodes that lack one.
//! Under random eviction an item's copies then tend to the square root of its popularity.

use std::collections::BTreeMap;

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Cargo;

use super::courier::Options;
use super::rule::{Carrying, Post, Rule, start};
use crate::schemes::classic::RANDOM;

pub(crate) static QCR: ProtocolKind = ProtocolKind::new(
    Choice::new("qcr", "Query counting (QCR)", "A node waits for a holder, and the longer it had to, the more copies it hands out. Our reading of Reich and Chaintreau."),
    |values| start(Options::ALONE, Qcr { rate: Replication::read(values).rate, ..Qcr::default() }),
)
.reading(&[Replication::SETTINGS])
.with_policy(&RANDOM)
.hearing_links(|_| true);

settings! {
    /// How eagerly copies are made.
    struct Replication {
        "Scheme" {
            rate: f64 = "qcr.rate", "0.2", "", number(0.0, 100.0);
                "Copies for each meeting", "The copies that a served request causes, for each node met while it waited. The value is ours. It sets how fast caches change, and hardly where they settle.";
        }
    }
}

const ID_BYTES: u32 = 4;

#[derive(Clone, Default)]
struct Qcr {
    rate: f64,
    meetings: u64,
    /// For each open request, the meetings before it was made.
    asked: BTreeMap<u32, (Request, u64)>,
    /// The copies that it has yet to hand out.
    mandates: BTreeMap<ItemId, (u32, Cargo)>,
}

#[derive(Clone)]
enum Packet {
    Propose(Vec<ItemId>),
    Accept(Vec<ItemId>),
    /// With its bytes.
    Replica(Cargo, u32),
}

impl Message for Packet {
    fn header(&self) -> Header {
        match self {
            Self::Propose(items) | Self::Accept(items) => {
                Header::upkeep(MessageKind::Index, Payload::Control(ID_BYTES * items.len() as u32))
            }
            Self::Replica(_, bytes) => {
                Header::upkeep(MessageKind::Replica, Payload::Control(*bytes))
            }
        }
    }
}

impl Rule for Qcr {
    type Message = Packet;

    fn on_request(&mut self, request: Request) -> u32 {
        self.asked.entry(request.id).or_insert((request, self.meetings));
        1
    }

    fn on_link(&mut self, node: &mut Node<Carrying<Self>>, peer: NodeId, up: bool) {
        while let Some(ended) = self.asked.first_entry().filter(|it| !node.is_open(it.get().0)) {
            ended.remove();
        }
        self.meetings += u64::from(up);
        if up && peer < node.population() && !self.mandates.is_empty() {
            node.hand(peer, Post::Own(Packet::Propose(self.mandates.keys().copied().collect())));
        }
    }

    fn on_served(&mut self, node: &mut Node<Carrying<Self>>, request: Request, copy: Cargo) {
        let before = self.asked.remove(&request.id).map_or(self.meetings, |(_, before)| before);
        let due = self.rate * (self.meetings - before).max(1) as f64;
        let copies = (due + node.random().unit()) as u32;
        if copies == 0 || node.capacity() == 0 {
            return;
        }
        let left = copies - u32::from(copy.offer(node, Some(request)).is_some());
        let earlier = self.mandates.remove(&request.item).map_or(0, |(count, _)| count);
        let count = (earlier + left).min(node.population());
        self.mandates.extend((count > 0).then_some((request.item, (count, copy))));
    }

    fn on_message(&mut self, node: &mut Node<Carrying<Self>>, packet: &Packet, peer: NodeId) {
        match packet {
            Packet::Propose(items) => {
                let lacking = Vec::from_iter(items.iter().copied().filter(|&it| !node.has(it)));
                if !lacking.is_empty() && node.capacity() > 0 {
                    node.hand(peer, Post::Own(Packet::Accept(lacking)));
                }
            }
            Packet::Accept(items) => {
                for &item in items {
                    let Some((count, copy)) = self.mandates.remove(&item) else { continue };
                    let Some(given) = copy.handed_on(node) else { continue };
                    self.mandates.extend((count > 1).then_some((item, (count - 1, copy))));
                    node.hand(peer, Post::Own(Packet::Replica(given, node.size(item))));
                }
            }
            Packet::Replica(copy, _) => drop(copy.offer(node, None)),
        }
    }
}
