//! The run loop.

use super::ceiling::Ceiling;
use super::cues::{self, Cue};
use super::stack::AnyStack;
use super::{Setup, equipment};
use crate::agenda::Agenda;
use crate::measure::trace::TraceEvent;
use crate::measure::{Mapping, ServedMap};
use crate::network::{Network, Patience, Traffic};
use crate::world::links::Links;
use crate::world::{Demand, Workload, World};
use crate::{Error, ItemId, Metrics, NodeId};

/// One run of a [`Setup`].
///
/// However it is advanced, and whatever is looked at on the way, the result is the same.
pub struct Run {
    pub(super) world: World,
    pub(super) traffic: Traffic,
    pub(super) stack: Box<dyn AnyStack>,
    workload: Workload,
    cues: Agenda<Cue>,
    ceiling: Option<Ceiling>,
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
    Retry,
    Stack,
    Demand,
}

impl Run {
    /// Starts a run at time 0, or tells what is wrong with the setup.
    pub fn new(setup: &Setup) -> Result<Self, Error> {
        setup.validate()?;
        Ok(Self::with_links(setup, Links::new))
    }

    /// The setup must be valid.
    pub(super) fn with_links(setup: &Setup, links: fn(&World) -> Links) -> Self {
        let (values, world) = (setup.values(), World::new(setup.blueprint()));
        let (workload, items) = Workload::new(&world);
        let mut network = Network::new(values, &world, links(&world));
        let cues = cues::list(values, &world, &mut network);
        let mut traffic = Traffic::new(network, Patience::read(values));
        let is_mapped = Mapping::read(values).wanted;
        traffic.ledger.counts.by_place = is_mapped.then(|| ServedMap::new(world.area));
        let protocols = (setup.protocol.start)(values);
        let mut equipment = equipment::fit_out(setup, &world, items);
        for (node, item, hops) in world.first_items() {
            equipment.stores.preload(&traffic.network, node, item, hops);
        }
        let ceiling =
            Ceiling::new(values, (setup.protocol.hop_limit)(values), &world, &equipment.stores);
        let stack = protocols.0(values, &world, &mut traffic, equipment);
        traffic.advance(0.0);
        Self { world, traffic, stack, workload, cues, ceiling, closing: false }
    }

    /// A run that goes on from here exactly as this one would, whatever becomes of this one. None
    /// if the protocol [cannot be cloned apart](crate::Protocol::clones_apart).
    pub fn checkpoint(&self) -> Option<Self> {
        let mut traffic = self.traffic.clone();
        let stack = self.stack.copy(&mut traffic.network)?;
        let (world, workload) = (self.world.clone(), self.workload.clone());
        let (cues, ceiling) = (self.cues.clone(), self.ceiling.clone());
        Some(Self { world, traffic, stack, workload, cues, ceiling, closing: self.closing })
    }

    /// Simulated seconds since the start.
    pub fn now(&self) -> f64 {
        self.traffic.network.now
    }

    /// Whether the duration has passed and every request has ended, or the run was aborted.
    /// [`check`](Self::check) tells which.
    pub fn finished(&self) -> bool {
        (self.closing && self.traffic.ledger.oldest().is_none())
            || self.traffic.network.log.fault().is_some()
    }

    /// Why a limit or a scheme has [aborted](crate::Node::abort) the run, if one has. Its measures
    /// then cover only the time until that, and [say so](Metrics::aborted).
    pub fn check(&self) -> Result<(), Error> {
        self.traffic.network.log.fault().cloned().map_or(Ok(()), Err)
    }

    /// Runs until one more request has ended. False if the run finished without one.
    pub fn step(&mut self) -> bool {
        let ended = self.traffic.ledger.ended;
        while self.traffic.ledger.ended == ended && self.play_next(f64::INFINITY).is_some() {}
        self.traffic.ledger.ended > ended
    }

    /// Plays everything up to and including `time`. An earlier time than now changes nothing.
    pub fn run_until(&mut self, time: f64) {
        if time >= self.world.blueprint.course.warmup {
            self.overlook_warmup();
        }
        while !self.run_for(u64::MAX, time) {}
    }

    /// Runs to the end, and gives the result. It may be [aborted](Metrics::aborted).
    pub fn run(&mut self) -> Metrics {
        self.run_until(f64::INFINITY);
        self.metrics()
    }

    /// Spares a run that nobody looks at during its warm-up from finding out why requests fail then.
    pub(super) fn overlook_warmup(&mut self) {
        self.traffic.ledger.is_unread =
            self.now() < self.world.blueprint.course.warmup && !self.traffic.trace.is_on();
    }

    /// Runs toward `until`, but stops after about `work` events so that the caller stays
    /// responsive. An event takes about a microsecond. True once `until` or the end is reached.
    pub fn run_for(&mut self, work: u64, until: f64) -> bool {
        // From the duration on there is nothing to stop for but the last requests.
        let until =
            if until >= self.world.blueprint.course.duration { f64::INFINITY } else { until };
        self.play(work, until)
    }

    pub(super) fn play(&mut self, work: u64, until: f64) -> bool {
        let mut done = 0;
        while let Some(events) = self.play_next(until) {
            done += events;
            if done >= work || self.traffic.network.log.is_paused() {
                return self.finished();
            }
        }
        if !self.finished() && until > self.now() {
            self.traffic.advance(until);
        }
        true
    }

    /// Starts or stops recording [`TraceEvent`]s.
    pub fn set_tracing(&mut self, on: bool) {
        self.traffic.trace.set_on(on);
    }

    /// The events recorded since the last call.
    pub fn take_trace(&mut self) -> Vec<TraceEvent> {
        self.traffic.trace.take()
    }

    /// Plays the next event if it is due by `until`, and tells how much work that was.
    #[inline]
    fn play_next(&mut self, until: f64) -> Option<u64> {
        if self.finished() {
            return None;
        }
        let traffic = &mut self.traffic;
        let oldest =
            traffic.ledger.oldest().map(|open| (open.request, open.time + traffic.timeout));
        let fixed = [
            (traffic.network.links_due(), Due::Links),
            (self.cues.next_time(), Due::Cue),
            (traffic.network.meter.next_idle_check(), Due::IdleDrain),
            (oldest.map_or(f64::INFINITY, |(_, deadline)| deadline), Due::Timeout),
            (traffic.next_retry(), Due::Retry),
        ];
        let earlier =
            |best: (f64, Due), next: (f64, Due)| if next.0 < best.0 { next } else { best };
        let fixed = fixed.into_iter().reduce(earlier)?;
        let demand = if self.closing { f64::INFINITY } else { self.workload.next_time() };
        let (time, due) =
            earlier(earlier(fixed, (self.stack.next_time(), Due::Stack)), (demand, Due::Demand));
        if time > until || until.is_nan() {
            return None;
        }
        let (mut work, solved_until) = (1, traffic.network.links.solved_until());
        if !matches!(due, Due::Stack) {
            traffic.advance(time.max(traffic.network.now));
        }
        match due {
            Due::Links => {
                work = if time < solved_until { 1 } else { traffic.network.all().into() };
                self.stack.relink(traffic);
            }
            Due::Retry => {
                traffic.pop_retry().into_iter().for_each(|it| self.stack.retry(traffic, it))
            }
            Due::Cue => self.play_cue(),
            Due::IdleDrain => traffic.network.meter.check_idle(traffic.network.now),
            Due::Timeout => self.stack.time_out(traffic, oldest?.0),
            Due::Stack => {
                work = self.stack.advance(traffic, until.min(demand).min(fixed.0.next_down()))
            }
            Due::Demand => {
                let Demand { node, item, .. } = self
                    .workload
                    .pop(&self.stack.stores().items, |it| traffic.network.position(it));
                self.ask(node, item);
            }
        }
        self.traffic.bury();
        Some(work)
    }

    fn play_cue(&mut self) {
        let network = &mut self.traffic.network;
        match self.cues.pop() {
            Some(Cue::EndOfWarmup) => self.traffic.set_measuring(true),
            Some(Cue::End) => {
                self.closing = true;
                self.traffic.set_measuring(false);
            }
            Some(Cue::SetDown { node, reason, holds }) => network.set_down(node, reason, holds),
            Some(Cue::Churn(node, spell)) => {
                cues::begin(spell.next(), node, &mut self.cues, network)
            }
            Some(Cue::Ask { node, item }) if !self.closing => self.ask(node, item),
            _ => {}
        }
    }

    fn ask(&mut self, node: NodeId, item: ItemId) {
        if let Some(request) = self.traffic.ask(node, item, self.stack.stores().items.size(item)) {
            if let Some(ceiling) = &self.ceiling {
                self.traffic.ledger.counts.add_ceiling(ceiling.score(&self.traffic.network, node));
            }
            self.stack.request(&mut self.traffic, request);
            self.ceiling.take_if(|ceiling| !ceiling.outlasts(&mut self.traffic, request));
        }
    }
}
