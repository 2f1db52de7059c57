//! What a run has measured: in all, for each request and for each node.

use serde::Serialize;

use super::Run;
use super::snapshot::Energy;
use crate::measure::{CAUSES, Census, ClassMetrics, Recorder, RequestRecord};
use crate::{Error, Metrics, NodeId};

/// One node or source, over the measured time.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodeRecord {
    /// Its id.
    pub node: NodeId,
    /// The name of its class, or else `default` or `source`.
    pub class: String,
    /// Its name in the layout or the movement file, or else its id.
    pub label: String,
    /// Made by it.
    pub requests: u64,
    /// Of those.
    pub served: u64,
    /// What it spent, for whomever.
    pub energy_uj: Energy,
    /// The hops that it made of messages that another node began. 0 unless the run is recorded.
    pub relayed: u64,
    /// The requests of other nodes that its copies served.
    pub copies_served: u64,
    /// When its battery ran out, if it did.
    pub died_s: Option<f64>,
}

impl Run {
    /// The results so far. During the warm-up they count from the start, and after it from its end.
    pub fn metrics(&self) -> Metrics {
        let (traffic, caches) = (&self.traffic, &self.stack.stores().caches);
        let (ledger, network, classes) = (&traffic.ledger, &traffic.network, &self.world.classes);
        let nodes = || 0..network.nodes;
        let spent: Vec<f64> = nodes().map(|node| self.spent_by(node).iter().sum()).collect();
        let of_class = |(place, name): (usize, &str)| {
            let members = nodes().filter(|&node| classes.place_of(node) == place);
            ClassMetrics::new(name, members.map(|it| (ledger.counts.of(it), spent[it as usize])))
        };
        let census = Census {
            classes: classes.names().enumerate().filter_map(of_class).collect(),
            cache_fill: nodes().map(|it| caches.fill(it)).sum::<f64>() / f64::from(network.nodes),
            spent,
        };
        Metrics::new(ledger, &network.log, network.reading(), &census)
    }

    /// Keeps a row for each measured request, until it is [taken](Self::take_records). Refuses a run
    /// that has begun to measure.
    pub fn start_recording(&mut self) -> Result<(), Error> {
        let traffic = &mut self.traffic;
        if traffic.ledger.first_reading.is_some() {
            return Err(Error::new("the run has begun to measure; start recording before that"));
        }
        let lingers = if self.stack.stores().terms.byte_time > 0.0 { traffic.timeout } else { 0.0 };
        traffic.recorder = Some(Box::new(Recorder::new(traffic.network.all(), lingers)));
        Ok(())
    }

    /// The requests that have been settled since the last call, in the order in which they were made.
    pub fn take_records(&mut self) -> Vec<RequestRecord> {
        let now = if self.finished() { f64::INFINITY } else { self.now() };
        self.traffic.recorder.as_mut().map(|recorder| recorder.take(now)).unwrap_or_default()
    }

    /// Every node, and then the sources.
    pub fn node_records(&self) -> Vec<NodeRecord> {
        let (ledger, recorder) = (&self.traffic.ledger, &self.traffic.recorder);
        let record = |node| {
            let tally = ledger.counts.of(node);
            NodeRecord {
                node,
                class: self.world.class_name(node).to_owned(),
                label: self.world.label(node),
                requests: tally.requests,
                served: tally.served,
                energy_uj: Energy::from_nanojoules(self.spent_by(node)),
                relayed: recorder.as_ref().map_or(0, |it| it.relayed[node as usize]),
                copies_served: tally.provided,
                died_s: None,
            }
        };
        let mut records: Vec<_> = (0..self.world.all()).map(record).collect();
        ledger.deaths.iter().for_each(|it| records[it.node as usize].died_s = Some(it.time));
        records
    }

    /// The nanojoules by cause, within the measured time.
    fn spent_by(&self, node: NodeId) -> [f64; CAUSES] {
        let [first, last] = self.traffic.ledger.spent.each_ref().map(|it| it.get(node as usize));
        let last = last.copied().unwrap_or_else(|| self.traffic.network.spent_by(node));
        std::array::from_fn(|cause| last[cause] - first.map_or(0.0, |first| first[cause]))
    }
}
