//! What takes a packet one hop, or says why not.

use dyn_clone::DynClone;

use super::clock::Nanos;
use super::ether::{Around, Cargo, Packet};
use crate::NodeId;
use crate::measure::trace::FrameKind;

/// How a packet that got past the queue's limit ended. Each ends once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// This neighbour has it.
    Arrived(NodeId),
    /// It was broadcast, and the link's [`hearers`](Link::hearers) have it.
    Aired,
    /// It was sent, and this neighbour never got it.
    Unanswered(NodeId),
    /// It waited for a link to this neighbour that has gone.
    Stranded(NodeId),
    SenderDead,
}

/// A frame of an exchange, in its last instant on the air.
pub(crate) struct Ending {
    pub kind: FrameKind,
    pub from: NodeId,
    pub to: NodeId,
    /// `to`'s radio has read it.
    pub read: bool,
    /// Whose packet it is about.
    pub sender: NodeId,
    /// None once the packet's fate has been reported, since it may stand for something else by now.
    pub cargo: Option<(Cargo, u32)>,
}

/// Every node's link layer.
pub(crate) trait Link: DynClone + Send {
    /// Queues a packet. If the queue is full, its last packet is given back.
    fn send(&mut self, packet: Packet, now: Nanos, around: Around) -> Option<Packet>;

    /// Takes back a packet for `neighbour` that `node` has not begun to send.
    fn recall(&mut self, node: NodeId, neighbour: NodeId) -> Option<Packet>;

    /// When [`Self::step`] must next be called.
    fn due(&self) -> Nanos;

    /// Handles one event. `now` must be [`Self::due`], and the reports so far must have been taken.
    fn step(&mut self, now: Nanos, around: Around);

    fn take_report(&mut self) -> Option<(Packet, Fate)>;

    /// Who read the latest broadcast. The caller may use it as scratch space.
    fn hearers(&mut self) -> &mut Vec<NodeId>;

    /// A link has come or gone.
    fn relink(&mut self, _ends: [NodeId; 2], _up: bool, _now: Nanos, _around: Around) {}

    /// The seconds by which to put off a broadcast, lest all who pass on one flood speak at once.
    fn jitter(&mut self) -> Option<f64> {
        None
    }

    /// For the trace: the frame of an exchange that [`Self::step`] ends `now`.
    fn ending(&mut self, _now: Nanos) -> Option<Ending> {
        None
    }
}

dyn_clone::clone_trait_object!(Link);
