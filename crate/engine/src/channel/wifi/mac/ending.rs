//! For the trace: the frame that the next step will end.

use std::cmp::Reverse;

use super::station::{Exchange, Kind, Phase};
use super::{Mac, Packet};
use crate::NodeId;
use crate::channel::wifi::clock::Nanos;
use crate::measure::trace::FrameKind;

/// A frame of an exchange, in its last instant on the air.
pub struct Ending {
    pub kind: FrameKind,
    pub from: NodeId,
    pub to: NodeId,
    /// `to`'s radio has read it.
    pub read: bool,
    pub packet: Packet,
    /// The packet's fate has been reported, so its cargo may stand for something else by now.
    pub settled: bool,
}

impl Mac {
    /// The frame that [`Self::step`] ends `now`, unless it is a broadcast.
    pub fn ending(&mut self, now: Nanos) -> Option<Ending> {
        let &Reverse((_, from)) = self.frame_ends.peek().filter(|end| end.0.0 == now)?;
        let station = &self.stations[from as usize];
        let kind = match station.phase {
            Phase::Sending(Kind::Rts) => FrameKind::Rts,
            Phase::Sending(Kind::Cts) => FrameKind::Cts,
            Phase::Sending(Kind::Data) => FrameKind::Data,
            Phase::Sending(Kind::Ack) => FrameKind::Ack,
            _ => return None,
        };
        let Exchange { peer: to, packet, .. } = station.exchange?;
        let settled = self.stations[packet.from as usize].job.is_none_or(|job| job.arrived);
        let read = self.medium.radio(to).has_read(from, now);
        Some(Ending { kind, from, to, read, packet, settled })
    }
}
