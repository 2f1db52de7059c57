//! Carries requests to any holder, and their items back.
//!
//! When two nodes meet, each says what it could give, the other says what it wants of that, and the
//! bundles follow one at a time. What a node gains during a contact is offered at once. It never
//! takes a bundle twice, and tells those who offer one that it knows to be needed no more.
//!
//! ```text
//! holding    what a node takes, answers, clears and drops
//! meeting    offers and wants
//! transfer   one packet after another, and large items in pieces
//! ```

mod buffer;
mod holding;
mod ids;
mod meeting;
mod packet;
mod settings;
mod transfer;

use std::collections::{BTreeMap, VecDeque};

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::{Burden, Cargo};

use self::buffer::Buffer;
use self::ids::Ids;
pub(crate) use self::packet::{Bundle, Packet, UNLIMITED};
use self::packet::{Key, Offer, Want};
pub(crate) use self::settings::Options;

/// A protocol that can have a courier.
pub(crate) trait Host: Protocol<Message: From<Packet>, Timer: From<Resume>> {}

impl<P: Protocol<Message: From<Packet>, Timer: From<Resume>>> Host for P {}

/// What a courier leaves to its protocol.
pub(crate) trait Forwarding<P: Protocol> {
    /// Whether [`share`](Self::share) ever gives none.
    fn is_choosy(&self) -> bool;

    /// How many of a bundle's copies `peer` gets. It has more than one, and keeps at least one.
    fn share(&mut self, node: &mut Node<P>, bundle: &Bundle, peer: NodeId) -> u32;

    /// The node's own request has been served with this copy.
    fn on_served(&mut self, node: &mut Node<P>, request: Request, copy: Cargo);
}

/// The timer after which a packet that was lost is handed to this peer again.
#[derive(Clone, Copy)]
pub(crate) struct Resume(NodeId);

#[derive(Clone)]
pub(crate) struct Courier {
    options: Options,
    /// The node's id, once it has a request of its own.
    owner: Option<NodeId>,
    buffer: Buffer,
    /// The bundles that it has had or needs no more, and the latter alone.
    known: Ids,
    done: Ids,
    /// Now and then a key with its deadline. After that, all lower keys can be forgotten.
    horizon: VecDeque<(Key, f64)>,
    /// How much it has of the items that have come in part.
    received: BTreeMap<Key, u32>,
    peers: Vec<Peer>,
}

/// A node in contact.
#[derive(Clone, Default)]
struct Peer {
    id: NodeId,
    /// A packet is on its way, or waits for its timer.
    is_busy: bool,
    /// The packets that it has lost in a row, and those to be sent again.
    losses: u32,
    again: Vec<Packet>,
    /// What is yet to be said, and sent.
    offer: Offer,
    want: Want,
    tasks: VecDeque<Task>,
    /// What it has been asked for, and what it offered while another peer was.
    expected: Ids,
    deferred: Ids,
}

/// A bundle to be sent from the byte `offset` on.
#[derive(Clone, Copy)]
struct Task {
    bundle: Bundle,
    offset: u32,
    purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// The peer will carry some of its copies.
    Share,
    /// The peer has the request's item, or is the item's requester.
    Arrive,
    /// The peer has just asked for it itself, so it is in no buffer.
    Answer,
}

/// A courier during one event of its node.
pub(crate) struct Round<'a, 'node, P: Protocol> {
    courier: &'a mut Courier,
    node: &'a mut Node<'node, P>,
    rule: &'a mut dyn Forwarding<P>,
}

impl Courier {
    pub fn new(options: Options) -> Self {
        let (buffer, known, done, horizon, received, peers) = Default::default();
        Self { options, owner: None, buffer, known, done, horizon, received, peers }
    }

    pub fn round<'a, 'node, P: Protocol>(
        &'a mut self,
        node: &'a mut Node<'node, P>,
        rule: &'a mut dyn Forwarding<P>,
    ) -> Round<'a, 'node, P> {
        self.expire(node.now());
        Round { courier: self, node, rule }
    }

    pub fn burdens(&self, now: f64, visit: &mut dyn FnMut(Burden)) {
        let live = self.buffer.iter().filter(|it| it.deadline > now);
        live.filter(|it| Some(it.request.node) != self.owner).for_each(|it| visit(it.burden()));
    }

    /// Nothing happens at a deadline, so it needs no timer.
    fn expire(&mut self, now: f64) {
        while let Some(key) =
            { self.buffer.iter().next().filter(|it| it.deadline <= now).map(Bundle::key) }
        {
            self.buffer.remove(key);
        }
        while let Some(&(key, _)) = self.horizon.front().filter(|(_, deadline)| *deadline <= now) {
            self.horizon.pop_front();
            self.received = self.received.split_off(&key);
            let of_peers =
                self.peers.iter_mut().flat_map(|it| [&mut it.expected, &mut it.deferred]);
            of_peers.chain([&mut self.known, &mut self.done]).for_each(|it| it.forget_below(key));
        }
    }

    fn place_of(&self, peer: NodeId) -> Option<usize> {
        self.peers.iter().position(|it| it.id == peer)
    }

    fn is_expected(&self, key: Key) -> bool {
        self.peers.iter().any(|peer| peer.expected.contains(key))
    }
}
