//! Every node's protocol, on top of the channel that joins them.

use super::{Agenda, State};
use crate::channel::{self, Channel};
use crate::protocol::{Arrival, Node, Outbox, Protocol, Relay, Request};
use crate::{ItemId, NodeId};

/// The protocol instances, as a channel reaches them.
pub(crate) struct Hosts<P: Protocol> {
    protocols: Vec<P>,
    pub outbox: Outbox<P>,
}

impl<P: Protocol> Hosts<P> {
    /// Shows a message to a node. `way` comes back in the orders that this causes.
    #[inline(always)]
    pub fn receive(
        &mut self,
        state: &mut State,
        node: NodeId,
        way: u32,
        message: &P::Message,
        arrival: Arrival,
    ) -> Relay {
        self.protocols[node as usize].on_message(
            &mut Node::new(node, way, state, &mut self.outbox),
            message,
            arrival,
        )
    }

    /// A switched-off node's timers still go off, so that its periodic work resumes with it.
    pub fn fire(&mut self, state: &mut State, node: NodeId, timer: P::Timer) {
        if !state.network.meter.is_drained(node) {
            self.protocols[node as usize]
                .on_timer(&mut Node::new(node, 0, state, &mut self.outbox), timer);
        }
    }
}

struct Stack<P: Protocol> {
    hosts: Hosts<P>,
    channel: Box<dyn Channel<P>>,
}

/// A [`Stack`] of whichever protocol the scenario names.
pub(crate) trait AnyStack: Send {
    fn request(&mut self, state: &mut State, request: Request);

    /// When the next timer or channel event is due.
    fn next_time(&self) -> f64;

    /// Plays what is due next, and perhaps more up to `limit`. Gives the number of events.
    fn advance(&mut self, state: &mut State, limit: f64) -> u64;

    fn index(&self, node: NodeId) -> Vec<(ItemId, NodeId)>;

    fn shares(&self, node: NodeId, item: ItemId) -> bool;
}

/// Starts a protocol made by `make` on every node.
pub(crate) fn stack<P: Protocol>(state: &mut State, make: impl Fn() -> P) -> Box<dyn AnyStack> {
    let mut outbox = Outbox { orders: Default::default(), timers: Agenda::new() };
    let nodes = 0..state.network.all();
    let start = |node| {
        let mut protocol = make();
        protocol.start(&mut Node::new(node, 0, state, &mut outbox));
        protocol
    };
    let protocols = nodes.map(start).collect();
    Box::new(Stack { hosts: Hosts { protocols, outbox }, channel: channel::build(state) })
}

impl<P: Protocol> AnyStack for Stack<P> {
    fn request(&mut self, state: &mut State, request: Request) {
        let Hosts { protocols, outbox } = &mut self.hosts;
        protocols[request.node as usize]
            .on_request(&mut Node::new(request.node, 0, state, outbox), request);
        self.channel.transmit(&mut self.hosts, state);
        self.channel.request_sent(state, request);
    }

    fn next_time(&self) -> f64 {
        self.hosts.outbox.timers.next_time().min(self.channel.next_time())
    }

    fn advance(&mut self, state: &mut State, limit: f64) -> u64 {
        let timer_time = self.hosts.outbox.timers.next_time();
        if self.channel.next_time() < timer_time {
            return self.channel.advance(&mut self.hosts, state, limit.min(timer_time.next_down()));
        }
        if let Some((node, timer)) = self.hosts.outbox.timers.pop() {
            state.advance(timer_time);
            self.hosts.fire(state, node, timer);
            self.channel.transmit(&mut self.hosts, state);
        }
        1
    }

    fn index(&self, node: NodeId) -> Vec<(ItemId, NodeId)> {
        self.hosts.protocols[node as usize].index()
    }

    fn shares(&self, node: NodeId, item: ItemId) -> bool {
        self.hosts.protocols[node as usize].shares(item)
    }
}
