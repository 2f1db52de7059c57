//! All of a run that does not depend on which protocol it runs.

use crate::cache::Caches;
use crate::metrics::{Failure, Ledger};
use crate::network::{Down, Network};
use crate::oracle::Oracle;
use crate::policy::Policy;
use crate::protocol::{Header, MessageKind, Payload};
use crate::scenario::Config;
use crate::trace::{Trace, TraceEvent};
use crate::world::links::Links;
use crate::world::{Items, World};
use crate::{NodeId, RequestId};

/// Long enough for a few hops of a large item on an 802.11 channel.
const WIFI_TURN: f64 = 0.02;
/// Turns are cut short so that a relocation's rounds are over before the next one begins.
const ROUNDS_PER_PERIOD: f64 = 8.0;

pub(crate) struct State {
    pub config: Config,
    pub world: World,
    pub items: Items,
    pub network: Network,
    pub caches: Caches,
    pub(super) policy: Box<dyn Policy>,
    pub ledger: Ledger,
    pub trace: Trace,
    /// Air time and waits that the ideal channel has played while the clock stands still.
    pub elapsed: f64,
    /// How long a node has the air to itself when nodes take turns.
    pub turn_length: f64,
}

/// A message as the radio sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub kind: MessageKind,
    pub request: Option<RequestId>,
    /// Without any lower layer's header.
    pub bytes: u32,
}

impl State {
    pub fn new(config: Config, world: World, items: Items, links: Links) -> Self {
        let longest_turn = config.relocation_period / (ROUNDS_PER_PERIOD * f64::from(world.nodes));
        Self {
            network: Network::new(&world, &config, links),
            caches: Caches::new(&config, &items, world.all()),
            policy: config.policy().build(&config),
            ledger: Ledger::default(),
            trace: Trace::default(),
            elapsed: 0.0,
            turn_length: if config.is_wifi() { WIFI_TURN.min(longest_turn) } else { 0.0 },
            config,
            world,
            items,
        }
    }

    /// Moves the clock forward, and the links with it.
    #[inline]
    pub fn advance(&mut self, time: f64) {
        self.bury();
        self.elapsed = 0.0;
        self.network.advance(time);
    }

    /// Takes the nodes that have just been drained out of the network.
    #[inline]
    pub fn bury(&mut self) {
        if !self.network.meter.drained.is_empty() {
            self.bury_drained();
        }
    }

    #[cold]
    fn bury_drained(&mut self) {
        for (node, time) in std::mem::take(&mut self.network.meter.drained) {
            self.network.set_down(node, Down::Drained, true);
            self.ledger.record_death(node, time);
            self.record(|time| TraceEvent::Death { time, node });
        }
    }

    pub fn oracle(&self, node: NodeId) -> Oracle<'_> {
        Oracle::new(node, self.config.range, &self.network, &self.caches, &self.items)
    }

    #[inline]
    pub fn frame(&self, Header { kind, request, payload }: Header) -> Frame {
        let bytes = match payload {
            Payload::Control(more) => self.config.message_size + more,
            Payload::Item(item) => self.items.size(item),
        };
        Frame { kind, request, bytes }
    }

    /// Notes that a message was lost at `node`.
    pub fn drop_frame(&mut self, node: NodeId, frame: &Frame, cause: Failure) {
        self.blame(frame.request, cause);
        self.record(|time| TraceEvent::Drop {
            time,
            request: frame.request,
            kind: frame.kind,
            node,
            cause,
        });
    }

    /// Traces one hop of a unicast, counting from 1, and the nanojoules that it cost.
    #[inline]
    pub fn trace_unicast(
        &mut self,
        from: NodeId,
        to: NodeId,
        frame: &Frame,
        hop: u32,
        energy: f64,
    ) {
        if self.trace.is_on() {
            self.trace_send(from, false, vec![to], frame, hop, energy);
        }
    }

    /// Traces one broadcast, which `reached` some nodes for the first time.
    pub fn trace_broadcast(
        &mut self,
        from: NodeId,
        reached: Vec<NodeId>,
        frame: &Frame,
        hop: u32,
        energy: f64,
    ) {
        self.trace_send(from, true, reached, frame, hop, energy);
    }

    #[cold]
    fn trace_send(
        &mut self,
        from: NodeId,
        broadcast: bool,
        to: Vec<NodeId>,
        frame: &Frame,
        hop: u32,
        energy: f64,
    ) {
        let Frame { kind, request, bytes } = *frame;
        self.record(|time| TraceEvent::Send {
            time,
            request,
            kind,
            from,
            to,
            broadcast,
            hop,
            bytes,
            energy_uj: energy / 1e3,
        });
    }

    /// Builds and keeps an event only if the trace is on.
    #[inline]
    pub(super) fn record(&mut self, event: impl FnOnce(f64) -> TraceEvent) {
        if self.trace.is_on() {
            self.trace.push(event(self.network.now + self.elapsed));
        }
    }
}
