//! PRoPHET, from Lindgren, Doria and Schelén, "Probabilistic Routing in Intermittently Connected
//! Networks", with The ONE's constants.
//!
//! Each node estimates how likely it is to reach each other one, and a copy goes to a node whose
//! estimate is higher. A request heads for a source, and is answered by any holder on its way.

use std::collections::BTreeMap;
use std::sync::Arc;

use hopcache_engine::prelude::*;

use super::courier::{Bundle, Options, UNLIMITED};
use super::rule::{Carrying, Post, Rule, start};

pub(crate) static PROPHET: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "prophet",
        "PRoPHET",
        "A copy goes to a node that has lately met the destination, or met those who have.",
    ),
    |values| {
        let (unit, (own, peers)) = (Ageing::read(values).unit, Default::default());
        start(Options::read(values), Prophet { unit, own, peers })
    },
)
.reading(&[Ageing::SETTINGS, Options::SETTINGS])
.hearing_links(|_| true)
.flooding(|_| Some(u32::MAX));

settings! {
    /// How fast meetings are forgotten.
    struct Ageing {
        "Scheme" {
            unit: f64 = "prophet.ageing", "30", "s", number(0.001, 1e9);
                "Ageing", "Each estimate falls by 2% in this time. Raise it where nodes meet only every few hours.";
        }
    }
}

const ON_MEETING: f64 = 0.75;
const THROUGH_ANOTHER: f64 = 0.25;
const DECAY: f64 = 0.98;
const ENTRY_BYTES: u32 = 8;

/// One node's estimates, as they stood at `time`.
#[derive(Clone, Default)]
struct Table {
    chances: BTreeMap<NodeId, f64>,
    time: f64,
}

impl Table {
    fn of(&self, node: NodeId) -> f64 {
        self.chances.get(&node).copied().unwrap_or(0.0)
    }

    fn raise(&mut self, node: NodeId, by: f64) {
        let chance = self.chances.entry(node).or_default();
        *chance += by * (1.0 - *chance);
    }
}

#[derive(Clone)]
struct Estimates(Arc<Table>);

impl Message for Estimates {
    fn header(&self) -> Header {
        let bytes = ENTRY_BYTES * self.0.chances.len() as u32;
        Header::upkeep(MessageKind::Index, Payload::Control(bytes))
    }
}

#[derive(Clone)]
struct Prophet {
    unit: f64,
    own: Table,
    /// Of the nodes that it is in contact with.
    peers: BTreeMap<NodeId, Arc<Table>>,
}

impl Prophet {
    fn decay(&self, seconds: f64) -> f64 {
        libm::pow(DECAY, seconds / self.unit)
    }

    fn age(&mut self, now: f64) {
        let decay = self.decay(now - self.own.time);
        self.own.chances.values_mut().for_each(|chance| *chance *= decay);
        self.own.time = now;
    }
}

impl Rule for Prophet {
    type Message = Estimates;
    const IS_CHOOSY: bool = true;

    fn on_request(&mut self, _: Request) -> u32 {
        UNLIMITED
    }

    fn on_link(&mut self, node: &mut Node<Carrying<Self>>, peer: NodeId, up: bool) {
        if !up {
            return drop(self.peers.remove(&peer));
        }
        self.age(node.now());
        self.own.raise(peer, ON_MEETING);
        node.hand(peer, Post::Own(Estimates(Arc::new(self.own.clone()))));
    }

    fn on_message(&mut self, node: &mut Node<Carrying<Self>>, theirs: &Estimates, peer: NodeId) {
        self.age(node.now());
        let through = THROUGH_ANOTHER * self.own.of(peer);
        for (&other, chance) in theirs.0.chances.iter().filter(|(other, _)| **other != node.id()) {
            self.own.raise(other, through * chance);
        }
        self.peers.insert(peer, theirs.0.clone());
    }

    fn share(&self, node: &Node<Carrying<Self>>, bundle: &Bundle, peer: NodeId) -> u32 {
        let Some(theirs) = self.peers.get(&peer) else { return 0 };
        let goal = bundle.item.map(|_| bundle.request.node).or(node.home(bundle.request.item));
        let chance = |table: &Table| match goal {
            Some(goal) => table.of(goal),
            None => table.chances.range(node.population()..).map(|it| *it.1).fold(0.0, f64::max),
        };
        let (own, other) = (chance(&self.own), chance(theirs));
        u32::from(other > own && other * self.decay(self.own.time - theirs.time) > own)
    }
}
