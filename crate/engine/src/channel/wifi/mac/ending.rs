//! For the trace: the frame that the next step will end.

use std::cmp::Reverse;

use super::Mac;
use super::station::{Exchange, Kind, Phase};
use crate::channel::clock::Nanos;
use crate::channel::link::Ending;
use crate::measure::trace::FrameKind;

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
        let cargo = (!settled).then_some((packet.cargo, packet.bytes));
        Some(Ending { kind, from, to, read, sender: packet.from, cargo })
    }
}
