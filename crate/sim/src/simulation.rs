//! Running scenarios on the engine.

use hopcache_engine::measure::Printed;
use hopcache_engine::measure::RequestRecord;
use hopcache_engine::measure::trace::TraceEvent;
use hopcache_engine::run::NodeRecord;
use hopcache_engine::run::snapshot::{NodeReport, Snapshot};
use hopcache_engine::run::{Sketch, Watch};
use hopcache_engine::world::recording::MovementTrace;
use hopcache_engine::{Error, ItemId, Metrics, NodeId, Run};

use crate::scenario::Scenario;

/// One run of a scenario.
///
/// However it is advanced, and whatever is looked at on the way, the result is the same.
pub struct Simulation(Run);

impl Simulation {
    /// Sets up a run at time 0, or tells what is wrong with the scenario.
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        scenario.check_choices()?;
        Run::new(&scenario.setup).map(Self)
    }

    /// A simulation that goes on from here exactly as this one would. There is none for a protocol of
    /// your own that cannot be cloned apart.
    pub fn checkpoint(&self) -> Option<Self> {
        self.0.checkpoint().map(Self)
    }

    /// Simulated seconds since the start.
    pub fn now(&self) -> f64 {
        self.0.now()
    }

    /// The fault or limit that has stopped the run, if there is one.
    /// The measures of such a run are no result.
    pub fn check(&self) -> Result<(), Error> {
        self.0.check()
    }

    /// Whether the duration has passed and every request has ended, or a [fault](Self::check) has
    /// stopped the run.
    pub fn finished(&self) -> bool {
        self.0.finished()
    }

    /// Runs until one more request has ended. False if the run finished without one.
    pub fn step(&mut self) -> bool {
        self.0.step()
    }

    /// Plays everything up to and including `time`. An earlier time than now changes nothing.
    pub fn run_until(&mut self, time: f64) {
        self.0.run_until(time);
    }

    /// Runs to the end, and gives the result. If a fault or a limit stops the run, the metrics
    /// [say so](Metrics::aborted); [`try_run`](Self::try_run) makes that an error.
    pub fn run(&mut self) -> Metrics {
        self.0.run()
    }

    /// Runs to the end, and gives the result or what stopped the run.
    pub fn try_run(&mut self) -> Result<Metrics, Error> {
        let metrics = self.run();
        self.check().map(|()| metrics)
    }

    /// [`run_until`](Self::run_until), showing `watch` the progress every so often. It gives the
    /// error of the watch, or of whatever else stops the run.
    pub fn watch_until(&mut self, time: f64, watch: Watch) -> Result<(), Error> {
        self.0.watch_until(time, watch)
    }

    /// Starts or stops keeping what a script prints. Meanwhile [`run_for`](Self::run_for) returns
    /// at a breakpoint.
    pub fn set_listening(&mut self, on: bool) {
        self.0.set_listening(on);
    }

    /// The lines printed since the last call, or the first 10,000 of them.
    pub fn take_printed(&mut self) -> Vec<Printed> {
        self.0.take_printed()
    }

    /// Runs toward `until`, but stops after about `work` events so that the caller stays
    /// responsive. An event takes about a microsecond. True once `until` or the end is reached.
    pub fn run_for(&mut self, work: u64, until: f64) -> bool {
        self.0.run_for(work, until)
    }

    /// The results so far. During the warm-up they count from the start, and after it from its end.
    pub fn metrics(&self) -> Metrics {
        self.0.metrics()
    }

    /// Starts or stops recording [`TraceEvent`]s.
    pub fn set_tracing(&mut self, on: bool) {
        self.0.set_tracing(on);
    }

    /// The events recorded since the last call.
    pub fn take_trace(&mut self) -> Vec<TraceEvent> {
        self.0.take_trace()
    }

    /// Keeps a row for each measured request, until it is [taken](Self::take_records). Refuses a run
    /// that has begun to measure.
    pub fn start_recording(&mut self) -> Result<(), Error> {
        self.0.start_recording()
    }

    /// The requests that have been settled since the last call, in the order in which they were made.
    pub fn take_records(&mut self) -> Vec<RequestRecord> {
        self.0.take_records()
    }

    /// A row for every node, and then for the sources.
    pub fn node_records(&self) -> Vec<NodeRecord> {
        self.0.node_records()
    }

    /// The whole network as it is now.
    pub fn snapshot(&self) -> Snapshot {
        self.0.snapshot()
    }

    /// What a picture needs of the snapshot, which is quicker in a large network. It lists the
    /// links only if they are at most `most_links`.
    pub fn sketch(&self, most_links: usize) -> Sketch {
        self.0.sketch(most_links)
    }

    /// One node in full, or None if there is no such node.
    pub fn inspect(&self, node: NodeId) -> Option<NodeReport> {
        self.0.inspect(node)
    }

    /// The nodes that have a copy of the item in their cache, whether they are up or not.
    pub fn holders(&self, item: ItemId) -> Vec<NodeId> {
        self.0.holders(item)
    }
}

/// Runs the scenarios and gives their results in order, each exactly as it would be alone.
///
/// Those with one [`Scenario::world_key`] advance side by side and share the solving of links, so
/// they are in memory together.
pub fn run_together(scenarios: &[Scenario]) -> Result<Vec<Metrics>, Error> {
    run_watched(scenarios, &mut |_| Ok(()))
}

/// [`run_together`], showing `watch` the progress every so often. An error of the watch ends it.
pub fn run_watched(scenarios: &[Scenario], watch: Watch) -> Result<Vec<Metrics>, Error> {
    scenarios.iter().try_for_each(Scenario::check_choices)?;
    let setups = Vec::from_iter(scenarios.iter().map(|it| &it.setup));
    hopcache_engine::run::run_watched(&setups, watch)
}

/// The paths of a scenario's nodes and then its sources, over the whole duration.
///
/// Interventions are included. Where a path crosses the edge of a torus, it jumps to the other side.
pub fn record_movement(scenario: &Scenario) -> Result<MovementTrace, Error> {
    scenario.check_choices()?;
    scenario.setup.record_movement()
}
