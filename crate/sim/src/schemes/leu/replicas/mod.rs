//! The Energy policy, SAF and DAFN, from Leu, Lin and Lee, "An Energy Conserving Cooperative
//! Caching Policy for Ad Hoc Networks", section 3.
//!
//! Nodes do not cache what they fetch. At each relocation they plan which replicas to hold, settle
//! duplicates with their neighbours, and fetch what they lack. The three schemes differ in how much
//! of the cache they share.

mod plan;
mod settings;

use std::sync::Arc;

use hopcache_engine::prelude::*;

use self::plan::Plan;
use self::settings::{Fill, Lookup, Relocation};

pub(crate) static SAF: ProtocolKind = ProtocolKind::new(
    Choice::new("saf", "SAF", "Each node keeps replicas of its own favourites, and shares none."),
    |values| start(Sharing::Nothing, values),
)
.reading(SETTINGS)
.relocating("relocation.period");

pub(crate) static DAFN: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "dafn",
        "DAFN",
        "Like SAF, but neighbours share their replicas and drop duplicates.",
    ),
    |values| start(Sharing::Everything, values),
)
.weighing_distance()
.reading(SETTINGS)
.relocating("relocation.period");

pub(crate) static ENERGY: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "energy",
        "Energy",
        "Shares a part of the cache that shrinks as the battery drains.",
    ),
    |values| start(Sharing::ByCharge, values),
)
.weighing_distance()
.reading(SETTINGS)
.relocating("relocation.period");

const SETTINGS: &[&[Setting]] = &[Relocation::SETTINGS];

/// Long enough for a few hops of a large item on an 802.11 channel.
const WIFI_TURN: f64 = 0.02;
/// The seconds that neighbours have to answer a probe.
const PROBE_WAIT: f64 = 0.05;
/// Turns are cut short so that a relocation's rounds are over before the next one begins.
const ROUNDS_PER_PERIOD: f64 = 8.0;

fn start(sharing: Sharing, values: &Values) -> Protocols {
    let relocation = Relocation::read(values);
    Protocols::new(move || Replicas::new(sharing, relocation))
}

#[derive(Clone, Copy, PartialEq)]
enum Sharing {
    /// SAF
    Nothing,
    /// DAFN
    Everything,
    /// Energy
    ByCharge,
}

#[derive(Clone)]
struct Replicas {
    sharing: Sharing,
    relocation: Relocation,
    probing: Pending,
    relocations: u32,
    /// The plan being settled.
    draft: Plan,
    /// The items that the last relocation gave this node, and those of them that it shares. Both
    /// are sorted.
    wanted: Vec<ItemId>,
    shared: Arc<[ItemId]>,
    /// What each neighbour shares, as it said at the last relocation.
    offers: Vec<(NodeId, Arc<[ItemId]>)>,
}

#[derive(Clone)]
enum Packet {
    Query(Fetch),
    /// Who shares this item?
    Probe(Request),
    Claim(Request),
    /// Place, charge and access pattern, for this many items.
    Status(u32),
    /// The items that a node means to share, with its fitness for each.
    Fitness(Arc<[(ItemId, f64)]>),
    Offer(Arc<[ItemId]>),
    ReplicaRequest(NodeId, ItemId),
    Replica(ItemId),
}

impl Message for Packet {
    fn header(&self) -> Header {
        let (kind, payload) = match self {
            Self::Query(fetch) => return fetch.header(),
            Self::Probe(request) => return Header::about(request, MessageKind::Search),
            Self::Claim(request) => return Header::about(request, MessageKind::Ack),
            Self::Status(items) => (MessageKind::Index, Payload::Control(4 * items)),
            Self::Fitness(list) => (MessageKind::Index, Payload::Control(8 * list.len() as u32)),
            Self::Offer(list) => (MessageKind::Index, Payload::Control(4 * list.len() as u32)),
            Self::ReplicaRequest(_, item) => {
                return Header::upkeep(MessageKind::ReplicaRequest, Payload::Control(0)).of(*item);
            }
            Self::Replica(item) => (MessageKind::Replica, Payload::Item(*item)),
        };
        Header::upkeep(kind, payload)
    }
}

/// The rounds of a relocation. All nodes finish one, in id order, before any starts the next.
#[derive(Clone, Copy)]
enum Round {
    Begin,
    Status,
    Draft,
    Announce,
    Settle,
    Fetch,
}

impl Protocol for Replicas {
    type Message = Packet;
    type Timer = Timer;

    fn start(&mut self, node: &mut Node<Self>) {
        if !node.is_source() && node.capacity() > 0 {
            node.schedule(0.0, Timer::Round(Round::Begin));
        }
    }

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        if self.relocation.lookup == Lookup::Probe && self.sharing != Sharing::Nothing {
            self.probing.add(node, request);
            node.broadcast(Packet::Probe(request));
            return node.wait(PROBE_WAIT, Timer::Probed(request));
        }
        node.send(self.provider(node, request.item), Packet::Query(Fetch::Request(request)));
    }

    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        match *packet {
            _ if !arrival.at_destination => {}
            Packet::Query(Fetch::Request(Request { item, .. }))
            | Packet::ReplicaRequest(_, item)
                if !node.has(item) =>
            {
                node.send(Destination::Source, packet.clone());
            }
            Packet::Query(Fetch::Request(request)) => {
                node.send(Destination::Node(request.node), Packet::Query(Fetch::Data(request)));
            }
            Packet::ReplicaRequest(asker, item) => {
                node.send(Destination::Node(asker), Packet::Replica(item))
            }
            Packet::Query(Fetch::Data(request)) => {
                node.deliver(request, arrival);
                self.keep_if_wanted(node, Some(request), request.item, arrival.hops);
            }
            Packet::Replica(item) => self.keep_if_wanted(node, None, item, arrival.hops),
            _ if node.is_source() => {}
            Packet::Probe(request) => {
                if node.has(request.item) && self.shares(request.item) {
                    node.send_back(Packet::Claim(request));
                }
            }
            Packet::Claim(request) => {
                if self.probing.take(node, request) {
                    node.send_back(Packet::Query(Fetch::Request(request)));
                }
            }
            Packet::Status(_) => {
                self.draft.meet(arrival.origin, node.oracle().closeness(arrival.origin))
            }
            Packet::Fitness(ref theirs) => {
                self.draft.yield_duplicates(node, arrival.origin, theirs)
            }
            Packet::Offer(ref items) => {
                self.offers.retain(|(neighbour, _)| *neighbour != arrival.origin);
                self.offers.push((arrival.origin, items.clone()));
            }
        }
        Relay::Forward
    }

    fn on_timer(&mut self, node: &mut Node<Self>, timer: Timer) {
        match timer {
            Timer::Round(round) => self.play(node, round),
            Timer::Probed(request) => {
                if self.probing.take(node, request) {
                    node.send(Destination::Source, Packet::Query(Fetch::Request(request)));
                }
            }
            Timer::Fetch(item) if node.has(item) || !self.wants(item) => {}
            Timer::Fetch(item) => {
                node.send(self.provider(node, item), Packet::ReplicaRequest(node.id(), item))
            }
        }
    }

    fn index(&self) -> Vec<(ItemId, NodeId)> {
        self.offers
            .iter()
            .flat_map(|(node, items)| items.iter().map(|item| (*item, *node)))
            .collect()
    }

    fn shares(&self, item: ItemId) -> bool {
        self.shared.binary_search(&item).is_ok()
    }
}

#[derive(Clone)]
enum Timer {
    Round(Round),
    Fetch(ItemId),
    Probed(Request),
}

impl Replicas {
    fn new(sharing: Sharing, relocation: Relocation) -> Self {
        Self {
            sharing,
            relocation,
            probing: Pending::default(),
            relocations: 0,
            draft: Plan::default(),
            wanted: Vec::new(),
            shared: Arc::default(),
            offers: Vec::new(),
        }
    }

    fn play(&mut self, node: &mut Node<Self>, round: Round) {
        let Relocation { period, first_fill, .. } = self.relocation;
        let began = if self.relocations == 0 { 0.0 } else { f64::from(self.relocations) * period };
        let next = match round {
            Round::Begin => {
                self.draft =
                    Plan::new(if self.sharing == Sharing::ByCharge { node.charge() } else { 1.0 });
                Round::Status
            }
            Round::Status => {
                if self.sharing == Sharing::ByCharge {
                    node.broadcast(Packet::Status(node.item_count()));
                }
                Round::Draft
            }
            Round::Draft => {
                if self.sharing != Sharing::Nothing {
                    self.draft.choose_shared(node);
                }
                Round::Announce
            }
            Round::Announce => {
                self.offers.clear();
                if self.sharing != Sharing::Nothing {
                    node.broadcast(Packet::Fitness(self.draft.fitness_list(node)));
                }
                Round::Settle
            }
            Round::Settle => {
                (self.shared, self.wanted) = self.draft.settle(node);
                let held: Vec<_> = node.cache().iter().map(|entry| entry.item).collect();
                held.into_iter().filter(|&item| !self.wants(item)).for_each(|it| node.evict(it));
                if self.sharing != Sharing::Nothing {
                    node.broadcast(Packet::Offer(self.shared.clone()));
                }
                Round::Fetch
            }
            Round::Fetch => {
                let missing: Vec<_> =
                    self.wanted.iter().copied().filter(|&item| !node.has(item)).collect();
                for (item, turn) in missing.into_iter().zip(Round::Fetch as u32 - 1..) {
                    if self.relocations == 0 && first_fill == Fill::Free {
                        self.keep_if_wanted(node, None, item, 0);
                    } else {
                        node.schedule(began + self.turn(node, turn), Timer::Fetch(item));
                    }
                }
                self.relocations += 1;
                return node
                    .schedule(f64::from(self.relocations) * period, Timer::Round(Round::Begin));
            }
        };
        node.schedule(began + self.turn(node, round as u32), Timer::Round(next));
    }

    /// When this node's turn begins in the given round, if all mobile nodes take turns in id order
    /// from time 0. Without contention a turn need only outlast its broadcast.
    fn turn(&self, node: &Node<Self>, round: u32) -> f64 {
        let nodes = f64::from(node.population());
        let longest = self.relocation.period / (ROUNDS_PER_PERIOD * nodes);
        let list = (node.message_size() + 1).saturating_add(node.item_count().saturating_mul(8));
        let length = if node.contends() { WIFI_TURN } else { node.air_time(list) };
        (f64::from(round) * nodes + f64::from(node.id())) * length.min(longest)
    }

    /// A neighbour that offered the item and can still give it, or else the source. The paper
    /// charges nothing for finding out that an offer has gone stale.
    fn provider(&self, node: &Node<Self>, item: ItemId) -> Destination {
        let gives = |(neighbour, items): &&(NodeId, Arc<[ItemId]>)| {
            node.oracle().neighbour_holds(*neighbour, item) && items.binary_search(&item).is_ok()
        };
        let offering =
            self.offers.iter().filter(gives).map(|(it, _)| (node.oracle().closeness(*it), *it));
        let nearest = offering.reduce(|best, next| if next.0 > best.0 { next } else { best });
        nearest.map_or(Destination::Source, |(_, neighbour)| Destination::Node(neighbour))
    }

    fn keep_if_wanted(
        &self,
        node: &mut Node<Self>,
        request: Option<Request>,
        item: ItemId,
        hops: u32,
    ) {
        node.offer_item(request, item, hops, Some(self.wants(item).into()));
    }

    fn wants(&self, item: ItemId) -> bool {
        self.wanted.binary_search(&item).is_ok()
    }
}
