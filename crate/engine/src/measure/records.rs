//! A row for each request and for each node. Keeping them changes no result.

use std::collections::VecDeque;

use serde::Serialize;

use super::{Failure, Frame, Outcome, Request};
use crate::{ItemId, NodeId, RequestId};

/// How a request ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Ending {
    /// With its item, from there.
    Served(Outcome),
    /// Without, for this reason.
    Failed(Failure),
}

/// One measured request.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RequestRecord {
    /// Its number in the run.
    pub request: RequestId,
    /// When it was made.
    pub time_s: f64,
    /// Who asked.
    pub node: NodeId,
    /// For what.
    pub item: ItemId,
    /// How it ended.
    #[cfg_attr(feature = "typescript", tsify(type = "Outcome | Failure"))]
    pub outcome: Ending,
    /// How far the item came, if it did.
    pub hops: Option<u32>,
    /// How long that took.
    pub latency_ms: Option<f64>,
    /// Where the node was when it asked: metres to the right. None on a contact trace.
    pub x: Option<f64>,
    /// Metres up.
    pub y: Option<f64>,
    /// Whose copy served it.
    pub provider: Option<NodeId>,
    /// The item's size.
    pub bytes: u32,
    /// Of all hops of its messages, without repeats and lower layers' headers.
    pub sent_bytes: u64,
    /// What all nodes were asked to pay for those messages, until its deadline or the run's end.
    pub energy_uj: f64,
}

#[derive(Clone)]
pub(crate) struct Recorder {
    /// From the oldest that has not been taken, each with whether it has ended. Energy is in
    /// nanojoules until then.
    rows: VecDeque<(RequestRecord, bool)>,
    /// The seconds after it is made for which a request's messages can still be under way.
    lingers: f64,
    /// By node: the hops that it made of other nodes' messages.
    pub relayed: Vec<u64>,
    /// Whether energy and frames count now.
    pub is_measuring: bool,
}

impl Recorder {
    pub fn new(nodes: u32, lingers: f64) -> Self {
        let relayed = vec![0; nodes as usize];
        Self { rows: VecDeque::new(), lingers, relayed, is_measuring: false }
    }

    pub fn open(&mut self, it: Request, time_s: f64, place: Option<[f64; 2]>, bytes: u32) {
        let row = RequestRecord {
            request: it.id,
            time_s,
            node: it.node,
            item: it.item,
            outcome: Ending::Failed(Failure::Late),
            hops: None,
            latency_ms: None,
            x: place.map(|[x, _]| x),
            y: place.map(|[_, y]| y),
            provider: None,
            bytes,
            sent_bytes: 0,
            energy_uj: 0.0,
        };
        self.rows.extend(self.is_measuring.then_some((row, false)));
    }

    /// `served` has the provider, the hops and the milliseconds.
    pub fn close(&mut self, request: RequestId, how: Ending, served: Option<(NodeId, u32, f64)>) {
        if let Some((row, has_ended)) = self.row(request) {
            (row.outcome, *has_ended) = (how, true);
            row.provider = served.map(|it| it.0);
            (row.hops, row.latency_ms) = served.map(|it| (it.1, it.2)).unzip();
        }
    }

    /// Books one hop, which cost all nodes together so many nanojoules.
    #[inline]
    pub fn bill(&mut self, from: NodeId, frame: &Frame, is_relayed: bool, energy: f64) {
        if self.is_measuring {
            self.relayed[from as usize] += u64::from(is_relayed);
            if let Some((row, _)) = frame.request.and_then(|id| self.row(id)) {
                row.sent_bytes += u64::from(frame.bytes);
                row.energy_uj += energy;
            }
        }
    }

    /// The rows that can change no more after `now`, in the order of their requests.
    pub fn take(&mut self, now: f64) -> Vec<RequestRecord> {
        let is_final = |(row, has_ended): &&(RequestRecord, bool)| {
            *has_ended && row.time_s + self.lingers <= now
        };
        let count = self.rows.iter().take_while(is_final).count();
        let rows = self.rows.drain(..count);
        rows.map(|(row, _)| RequestRecord { energy_uj: row.energy_uj / 1e3, ..row }).collect()
    }

    #[inline]
    fn row(&mut self, request: RequestId) -> Option<&mut (RequestRecord, bool)> {
        let first = self.rows.front()?.0.request;
        self.rows.get_mut(request.checked_sub(first)? as usize)
    }
}
