//! A protocol made of a courier and a rule for who gets copies.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::{Burden, Cargo};

use super::courier::{Bundle, Courier, Forwarding, Options, Packet, Resume, Round};

/// What tells these protocols apart. Each node has its own.
pub(super) trait Rule: Clone + Send + 'static {
    /// What it sends beside the courier's packets.
    type Message: Message;
    /// Whether [`share`](Self::share) ever gives none.
    const IS_CHOOSY: bool = false;

    /// The copies that a new request starts with.
    fn on_request(&mut self, request: Request) -> u32;

    /// How many of a bundle's copies `peer` gets.
    fn share(&self, _: &Node<Carrying<Self>>, bundle: &Bundle, _peer: NodeId) -> u32 {
        bundle.copies / 2
    }

    fn on_link(&mut self, _: &mut Node<Carrying<Self>>, _peer: NodeId, _up: bool) {}

    /// A choosy rule is afterwards asked again what that peer gets.
    fn on_message(&mut self, _: &mut Node<Carrying<Self>>, _: &Self::Message, _peer: NodeId) {}

    /// The node's own request has been served with this copy.
    fn on_served(&mut self, node: &mut Node<Carrying<Self>>, request: Request, copy: Cargo) {
        copy.offer(node, Some(request));
    }
}

/// Starts with so many copies, and gives half to whomever it meets.
#[derive(Clone)]
pub(super) struct Halving {
    pub copies: u32,
}

impl Rule for Halving {
    type Message = ();

    fn on_request(&mut self, _: Request) -> u32 {
        self.copies
    }
}

pub(super) fn start<R: Rule>(options: Options, rule: R) -> Protocols {
    Protocols::new(move || Carrying { courier: Courier::new(options), rule: rule.clone() })
}

#[derive(Clone)]
pub(super) struct Carrying<R> {
    courier: Courier,
    rule: R,
}

#[derive(Clone)]
pub(super) enum Post<M> {
    Courier(Packet),
    Own(M),
}

impl<M> From<Packet> for Post<M> {
    fn from(packet: Packet) -> Self {
        Self::Courier(packet)
    }
}

impl<M: Message> Message for Post<M> {
    fn header(&self) -> Header {
        match self {
            Self::Courier(packet) => packet.header(),
            Self::Own(message) => message.header(),
        }
    }
}

impl<R: Rule> Forwarding<Carrying<R>> for R {
    fn is_choosy(&self) -> bool {
        R::IS_CHOOSY
    }

    fn share(&mut self, node: &mut Node<Carrying<R>>, bundle: &Bundle, peer: NodeId) -> u32 {
        Rule::share(self, node, bundle, peer)
    }

    fn on_served(&mut self, node: &mut Node<Carrying<R>>, request: Request, copy: Cargo) {
        Rule::on_served(self, node, request, copy);
    }
}

impl<R: Rule> Carrying<R> {
    fn round<'a, 'n>(&'a mut self, node: &'a mut Node<'n, Self>) -> Round<'a, 'n, Self> {
        self.courier.round(node, &mut self.rule)
    }
}

impl<R: Rule> Protocol for Carrying<R> {
    type Message = Post<R::Message>;
    type Timer = Resume;

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        let copies = self.rule.on_request(request);
        self.round(node).carry(request, copies);
    }

    fn on_link(&mut self, node: &mut Node<Self>, peer: NodeId, up: bool) {
        self.rule.on_link(node, peer, up);
        self.round(node).relink(peer, up);
    }

    fn on_message(&mut self, node: &mut Node<Self>, post: &Self::Message, by: Arrival) -> Relay {
        match post {
            Post::Courier(packet) => self.round(node).receive(packet, by),
            Post::Own(message) => {
                self.rule.on_message(node, message, by.origin);
                if R::IS_CHOOSY {
                    self.round(node).reconsider(by.origin);
                }
            }
        }
        Relay::Stop
    }

    fn on_handed(&mut self, node: &mut Node<Self>, to: NodeId, it: &Self::Message, arrived: bool) {
        if let Post::Courier(packet) = it {
            self.round(node).acknowledge(to, packet, arrived);
        }
    }

    fn on_timer(&mut self, node: &mut Node<Self>, resume: Resume) {
        self.round(node).resume(resume);
    }

    fn burdens(&self, now: f64, visit: &mut dyn FnMut(Burden)) {
        self.courier.burdens(now, visit);
    }
}
