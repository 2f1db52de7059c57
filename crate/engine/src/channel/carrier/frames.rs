//! Traces the frames of each hop, as part of the message that they carry.

use super::Carrier;
use crate::channel::ether::Cargo;
use crate::channel::link::Ending;
use crate::measure::Frame;
use crate::measure::trace::TraceEvent;
use crate::network::Traffic;

impl Carrier {
    /// To be called just before a step of the link.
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
        let Some(Ending { kind: frame, from, to, read, sender, cargo }) =
            self.link.ending(self.now)
        else {
            return;
        };
        self.in_exchange.resize(traffic.network.all() as usize, None);
        // An ACK comes after its message has moved on, and so do the repeats if that ACK is lost.
        let carried = &mut self.in_exchange[sender as usize];
        match cargo {
            Some((Cargo::Letter(letter, _), _)) => *carried = Some(self.letters[letter].frame),
            Some((Cargo::Control(it), bytes)) => *carried = Some(self.router.describe(it, bytes).0),
            None => {}
        }
        let Some(Frame { kind, request, .. }) = *carried else { return };
        let received = read && traffic.network.is_up(from) && traffic.network.is_up(to);
        traffic.record(|time| TraceEvent::Frame { time, request, kind, frame, from, to, received });
    }
}
