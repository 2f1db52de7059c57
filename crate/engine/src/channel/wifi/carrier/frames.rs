//! Traces the frames of each hop, as part of the message that they carry.

use super::Carrier;
use crate::channel::wifi::mac::Cargo;
use crate::measure::Frame;
use crate::measure::trace::TraceEvent;
use crate::network::Traffic;

impl Carrier {
    /// To be called just before a step of the MAC.
    #[inline]
    pub(super) fn trace_frame(&mut self, traffic: &mut Traffic) {
        if traffic.trace.is_on() {
            self.trace_ending(traffic);
        } else {
            self.in_exchange.clear();
        }
    }

    #[cold]
    fn trace_ending(&mut self, traffic: &mut Traffic) {
        let Some(ending) = self.mac.ending(self.now) else { return };
        let (from, to, packet) = (ending.from, ending.to, ending.packet);
        self.in_exchange.resize(traffic.network.all() as usize, None);
        // An ACK comes after its message has moved on, and so do the repeats if that ACK is lost.
        let carried = &mut self.in_exchange[packet.from as usize];
        if !ending.settled {
            *carried = Some(match packet.cargo {
                Cargo::Letter(letter, _) => self.letters[letter].frame,
                Cargo::Control(message) => self.router.describe(message, packet.bytes).0,
            });
        }
        let Some(Frame { kind, request, .. }) = *carried else { return };
        let (frame, up) = (ending.kind, |node| traffic.network.is_up(node));
        let received = ending.read && up(from) && up(to);
        traffic.record(|time| TraceEvent::Frame { time, request, kind, frame, from, to, received });
    }
}
