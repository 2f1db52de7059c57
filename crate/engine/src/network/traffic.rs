//! The network together with the record of what happens on it: all that a channel works on.

use std::collections::VecDeque;

use super::{Down, Network};
use crate::measure::trace::{Trace, TraceEvent};
use crate::measure::{Failure, Frame, Ledger, Recorder};
use crate::{NodeId, RequestId, settings};

settings! {
    /// How long a user waits.
    pub(crate) struct Patience {
        "Radio" {
            timeout: f64 = "timeout", "2", "s", number(0.001, 2_592_000.0);
                "Request timeout", "How long a user waits, up to 30 days. A request fails if its item has not arrived by then.";
            retry_interval: f64 = "retry.interval", "inf", "s", number_or_inf(0.001, 2_592_000.0);
                "Retry interval", "The time until a request that is still open is made again. Write inf, for infinity, and each is made only once.";
        }
    }
}

#[derive(Clone)]
pub(crate) struct Traffic {
    pub network: Network,
    pub ledger: Ledger,
    pub trace: Trace,
    pub recorder: Option<Box<Recorder>>,
    /// Air time and waits that the ideal channel has played while the clock stands still.
    pub elapsed: f64,
    pub timeout: f64,
    pub retry_interval: f64,
    /// When requests are to be made again, which is in the order in which they were last made.
    pub(super) retries: VecDeque<(f64, RequestId)>,
}

impl Traffic {
    pub fn new(network: Network, Patience { timeout, retry_interval }: Patience) -> Self {
        let (ledger, trace, retries) = Default::default();
        Self {
            network,
            ledger,
            trace,
            recorder: None,
            elapsed: 0.0,
            timeout,
            retry_interval,
            retries,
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

    /// Notes that a message was lost at `node`.
    pub fn drop_frame(&mut self, node: NodeId, frame: &Frame, cause: Failure) {
        self.blame(frame.request, cause);
        self.trace_drop(node, frame, cause);
    }

    pub fn trace_drop(&mut self, node: NodeId, frame: &Frame, cause: Failure) {
        self.record(|time| TraceEvent::Drop {
            time,
            request: frame.request,
            kind: frame.kind,
            node,
            cause,
        });
    }

    /// Starts or ends the measured time.
    pub fn set_measuring(&mut self, on: bool) {
        let Self { network, ledger, .. } = self;
        ledger.spent[usize::from(!on)] =
            (0..network.all()).map(|it| network.spent_by(it)).collect();
        if on {
            ledger.start_measuring(network.reading());
            network.log.restart_counts();
        } else {
            ledger.stop_measuring(network.reading());
        }
        self.recorder.iter_mut().for_each(|recorder| recorder.is_measuring = on);
    }

    /// Books one hop in the records, counting from 1, and the nanojoules that it cost.
    #[inline]
    pub fn bill(&mut self, from: NodeId, frame: &Frame, hop: u32, energy: f64) {
        if let Some(recorder) = &mut self.recorder {
            recorder.bill(from, frame, hop > 1, energy);
        }
    }

    /// Books and traces one hop of a unicast, counting from 1, and the nanojoules that it cost.
    #[inline]
    pub fn trace_unicast(
        &mut self,
        from: NodeId,
        to: NodeId,
        frame: &Frame,
        hop: u32,
        energy: f64,
    ) {
        self.bill(from, frame, hop, energy);
        if self.trace.is_on() {
            self.trace_send(from, false, vec![to], frame, hop, energy);
        }
    }

    /// Traces that the unicast hop just traced has arrived at `node`.
    #[inline]
    pub fn trace_receipt(&mut self, from: NodeId, node: NodeId, frame: &Frame, hop: u32) {
        let Frame { kind, request, .. } = *frame;
        self.record(|time| TraceEvent::Receive { time, request, kind, from, node, hop });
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
    pub fn record(&mut self, event: impl FnOnce(f64) -> TraceEvent) {
        if self.trace.is_on() {
            self.trace.push(event(self.network.now + self.elapsed));
        }
    }
}
