//! Our reading of DGA, from Tang, Gupta and Das, "Benefit-Based Data Caching in Ad Hoc Networks".
//! Only the abstract could be checked; the rest is recalled, or ours.
//!
//! Each node knows the nearest copy of an item, from notices that spread as far as they are news.
//! It keeps the passing items with the most requests seen × hops to that copy, for their size.

use hopcache_engine::prelude::*;
use rustc_hash::FxHashMap;

use super::classic::BENEFIT;

pub(crate) static DGA: ProtocolKind = ProtocolKind::new(
    Choice::new("dga", "Benefit-based (DGA)", "Nodes announce what they store and drop, ask the nearest copy, and keep what saves most hops. Our reading of Tang, Gupta and Das."),
    |values| {
        let Threshold { factor } = Threshold::read(values);
        Protocols::new(move || Dga { threshold: factor, known: FxHashMap::default() })
    },
)
.reading(&[Threshold::SETTINGS])
.with_policy(&BENEFIT)
.flooding(|_| Some(2));

settings! {
    /// What keeps caches from changing so often that their notices cost more than they save.
    struct Threshold {
        "Readings of the papers" {
            factor: f64 = "dga.threshold", "8", "", number(1.0, 1000.0);
                "Replacement threshold", "A passing item must have this many times the benefit of what it displaces, since each change is announced. The value is ours, chosen to suit the scheme.";
        }
    }
}

/// The items that a node keeps facts about. Beyond that it halves its counts and forgets some.
const MOST_KNOWN: usize = 4096;
/// How far a source counts as being while no route leads to one.
const OUT_OF_REACH: u32 = 16;
const ID_BYTES: u32 = 4;

#[derive(Clone, Copy, Default)]
struct Facts {
    requests: u32,
    /// Another node with a copy, and its hops when it said so.
    nearest: Option<(NodeId, u32)>,
}

#[derive(Clone)]
struct Dga {
    threshold: f64,
    known: FxHashMap<ItemId, Facts>,
}

#[derive(Clone)]
enum Packet {
    Request(Request),
    Data(Request),
    /// AddCache and DeleteCache in one: the item that a node has stored, and those that it dropped.
    Notice(ItemId, Evicted),
}

impl Message for Packet {
    fn header(&self) -> Header {
        match self {
            Self::Request(request) => Header::about(request, MessageKind::Request),
            Self::Data(request) => Header::data(request),
            Self::Notice(_, dropped) => {
                let payload = Payload::Control(ID_BYTES * dropped.len() as u32);
                Header::upkeep(MessageKind::Index, payload)
            }
        }
    }
}

impl Dga {
    fn facts(&mut self, item: ItemId) -> &mut Facts {
        while self.known.len() >= MOST_KNOWN && !self.known.contains_key(&item) {
            self.known.retain(|_, facts| {
                facts.requests /= 2;
                facts.requests > 0
            });
        }
        self.known.entry(item).or_default()
    }

    /// `source` is the hops to one.
    fn benefit(&self, item: ItemId, source: u32) -> f64 {
        let Facts { requests, nearest } = self.known.get(&item).copied().unwrap_or_default();
        f64::from(requests) * f64::from(nearest.map_or(source, |(_, hops)| hops.min(source)))
    }

    fn consider(&mut self, node: &mut Node<Self>, request: Request, arrival: Arrival) {
        let from_cache = arrival.origin < node.population();
        let facts = self.facts(request.item);
        if from_cache || arrival.at_destination {
            facts.nearest = from_cache.then_some((arrival.origin, arrival.hops));
        }
        let source = node.table().hops_to_source().unwrap_or(OUT_OF_REACH);
        node.appraise(|entry| self.benefit(entry.item, source));
        let worth = Some(self.benefit(request.item, source) / self.threshold);
        if let Some(dropped) = node.offer_item(Some(request), request.item, arrival.hops, worth) {
            node.flood(u32::MAX, Packet::Notice(request.item, dropped));
        }
    }

    /// Whether the notice was news.
    fn hear(&mut self, source: u32, item: ItemId, dropped: &[ItemId], arrival: Arrival) -> bool {
        let mut is_news = false;
        for item in dropped {
            let Some(facts) = self.known.get_mut(item) else { continue };
            is_news |= facts.nearest.take_if(|(holder, _)| *holder == arrival.origin).is_some();
        }
        let nearest = self.known.get(&item).and_then(|facts| facts.nearest);
        if arrival.hops < nearest.map_or(source, |(_, hops)| hops.min(source)) {
            self.facts(item).nearest = Some((arrival.origin, arrival.hops));
            is_news = true;
        }
        is_news
    }
}

impl Protocol for Dga {
    type Message = Packet;
    type Timer = ();

    fn on_local_hit(&mut self, item: ItemId) {
        self.facts(item).requests += 1;
    }

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        let facts = self.facts(request.item);
        facts.requests += 1;
        let table = node.table();
        let nearer = table.hops_to_source().map_or(u32::MAX, |hops| hops - 1);
        let holder = facts.nearest.and_then(|(holder, _)| table.nearest(&[holder], nearer));
        let to = holder.map_or(Destination::Source, |(holder, _)| Destination::Node(holder));
        node.send(to, Packet::Request(request));
    }

    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        match *packet {
            Packet::Request(request) if node.has(request.item) => {
                self.facts(request.item).requests += 1;
                node.serve(request, arrival);
                match arrival.origin == request.node {
                    true => node.send_back(Packet::Data(request)),
                    false => node.send(Destination::Node(request.node), Packet::Data(request)),
                }
                return Relay::Stop;
            }
            Packet::Request(request) => {
                self.facts(request.item).requests += 1;
                if arrival.at_destination {
                    node.send(Destination::Source, Packet::Request(request));
                }
            }
            Packet::Data(request) => {
                if arrival.at_destination {
                    node.deliver(request, arrival);
                }
                if !node.is_source() {
                    self.consider(node, request, arrival);
                }
            }
            Packet::Notice(item, ref dropped) => {
                let source = node.table().hops_to_source().unwrap_or(OUT_OF_REACH);
                if !self.hear(source, item, dropped, arrival) || node.has(item) {
                    return Relay::Stop;
                }
            }
        }
        Relay::Forward
    }

    fn index(&self) -> Vec<(ItemId, NodeId)> {
        let known = self.known.iter().filter_map(|(item, facts)| Some((*item, facts.nearest?.0)));
        let mut index: Vec<_> = known.collect();
        index.sort_unstable();
        index
    }
}
