//! The run loop.

use super::script::{Cue, script};
use super::{Agenda, AnyStack, State};
use crate::trace::TraceEvent;
use crate::world::links::Links;
use crate::world::{Demand, Workload, World};
use crate::{Error, ItemId, Metrics, NodeId, Scenario};

/// One run of a scenario.
///
/// However it is advanced, and whatever is looked at on the way, the result is the same.
pub struct Simulation {
    pub(super) state: State,
    pub(super) stack: Box<dyn AnyStack>,
    workload: Workload,
    cues: Agenda<Cue>,
    /// The duration has passed. Requests that are still under way get their time.
    closing: bool,
}

/// Where the next event comes from. At one instant they go in this order.
#[derive(Clone, Copy)]
enum Due {
    Links,
    Cue,
    IdleDrain,
    Timeout,
    Stack,
    Demand,
}

impl Simulation {
    /// Sets up a run at time 0, or tells what is wrong with the scenario.
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        scenario.validate()?;
        Ok(Self::with_links(scenario, Links::new))
    }

    /// The scenario must be valid. `links` gets the world and the radio range.
    pub(super) fn with_links(scenario: &Scenario, links: fn(&World, f64) -> Links) -> Self {
        let config = scenario.config();
        let world = World::new(scenario, &config);
        let (workload, items) = Workload::new(scenario, &config, world.nodes);
        let links = links(&world, config.range);
        let mut state = State::new(config, world, items, links);
        let cues = script(&mut state);
        let stack = state.config.protocol.build(&mut state);
        state.advance(0.0);
        Self { state, stack, workload, cues, closing: false }
    }

    /// Simulated seconds since the start.
    pub fn now(&self) -> f64 {
        self.state.network.now
    }

    /// Whether the duration has passed and every request has ended.
    pub fn finished(&self) -> bool {
        self.closing && self.state.ledger.oldest().is_none()
    }

    /// Runs until one more request has ended. False if the run finished without one.
    pub fn step(&mut self) -> bool {
        let ended = self.state.ledger.ended;
        while self.state.ledger.ended == ended && self.play_next(f64::INFINITY).is_some() {}
        self.state.ledger.ended > ended
    }

    /// Plays everything up to and including `time`. An earlier time than now changes nothing.
    pub fn run_until(&mut self, time: f64) {
        self.run_for(u64::MAX, time);
    }

    /// Runs to the end, and gives the result.
    pub fn run(&mut self) -> Metrics {
        self.run_until(f64::INFINITY);
        self.metrics()
    }

    /// Runs toward `until`, but stops after about `work` events so that the caller stays
    /// responsive. An event takes about a microsecond. True once `until` or the end is reached.
    pub fn run_for(&mut self, work: u64, until: f64) -> bool {
        // From the duration on there is nothing to stop for but the last requests.
        let until = if until >= self.state.config.duration { f64::INFINITY } else { until };
        self.play(work, until)
    }

    pub(super) fn play(&mut self, work: u64, until: f64) -> bool {
        let mut done = 0;
        while let Some(events) = self.play_next(until) {
            done += events;
            if done >= work {
                return self.finished();
            }
        }
        if !self.finished() && until > self.now() {
            self.state.advance(until);
        }
        true
    }

    /// The results so far. During the warm-up they count from the start, and after it from its end.
    pub fn metrics(&self) -> Metrics {
        let State { ledger, network, caches, .. } = &self.state;
        let fill = (0..network.nodes).map(|node| caches.fill(node)).sum::<f64>()
            / f64::from(network.nodes);
        Metrics::new(ledger, network, fill)
    }

    /// Starts or stops recording [`TraceEvent`]s.
    pub fn set_tracing(&mut self, on: bool) {
        self.state.trace.set_on(on);
    }

    /// The events recorded since the last call.
    pub fn take_trace(&mut self) -> Vec<TraceEvent> {
        self.state.trace.take()
    }

    /// Plays the next event if it is due by `until`, and tells how much work that was.
    #[inline]
    fn play_next(&mut self, until: f64) -> Option<u64> {
        let state = &mut self.state;
        let oldest =
            state.ledger.oldest().map(|open| (open.request.id, open.time + state.config.timeout));
        let fixed = [
            (state.network.links.solved_until(), Due::Links),
            (self.cues.next_time(), Due::Cue),
            (state.network.meter.next_idle_check(), Due::IdleDrain),
            (oldest.map_or(f64::INFINITY, |(_, deadline)| deadline), Due::Timeout),
        ];
        let earlier =
            |best: (f64, Due), next: (f64, Due)| if next.0 < best.0 { next } else { best };
        let fixed = fixed.into_iter().reduce(earlier)?;
        let demand = if self.closing { f64::INFINITY } else { self.workload.next_time() };
        let (time, due) =
            earlier(earlier(fixed, (self.stack.next_time(), Due::Stack)), (demand, Due::Demand));
        if (self.closing && oldest.is_none()) || time > until || until.is_nan() {
            return None;
        }
        let mut work = 1;
        if !matches!(due, Due::Stack) {
            state.advance(time.max(state.network.now));
        }
        match due {
            Due::Links => work = u64::from(state.network.all()),
            Due::Cue => self.play_cue(),
            Due::IdleDrain => state.network.meter.check_idle(state.network.now),
            Due::Timeout => state.give_up(oldest?.0),
            Due::Stack => {
                work = self.stack.advance(state, until.min(demand).min(fixed.0.next_down()))
            }
            Due::Demand => {
                let Demand { node, item, .. } = self.workload.pop(&state.items);
                self.ask(node, item);
            }
        }
        self.state.bury();
        Some(work)
    }

    fn play_cue(&mut self) {
        let network = &mut self.state.network;
        match self.cues.pop() {
            Some(Cue::EndOfWarmup) => self.state.ledger.start_measuring(network),
            Some(Cue::End) => {
                self.closing = true;
                self.state.ledger.stop_measuring(network);
            }
            Some(Cue::SetDown { node, reason, holds }) => network.set_down(node, reason, holds),
            Some(Cue::Ask { node, item }) if !self.closing => self.ask(node, item),
            _ => {}
        }
    }

    fn ask(&mut self, node: NodeId, item: ItemId) {
        if let Some(request) = self.state.ask(node, item) {
            self.stack.request(&mut self.state, request);
        }
    }
}
