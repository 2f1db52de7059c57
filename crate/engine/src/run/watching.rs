//! Following a run while it goes on, which changes no result.

use super::Run;
use crate::Error;
use crate::measure::Printed;

/// The events between two looks. They take about a millisecond, and far longer in a script.
const WORK: u64 = 1000;

/// How far a run has come.
#[derive(Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Its place among the runs that are watched together.
    pub run: usize,
    /// Simulated seconds since the start.
    pub time: f64,
    /// What its scheme has printed since the last look.
    pub printed: Vec<Printed>,
}

/// Is shown a run's progress every so often, and can end the run with an error.
pub type Watch<'a> = &'a mut dyn FnMut(Progress) -> Result<(), Error>;

impl Run {
    /// Starts or stops keeping what the scheme prints, and heeding its breakpoints.
    pub fn set_listening(&mut self, on: bool) {
        self.traffic.network.log.is_on = on;
    }

    /// The lines since the last call, or the first 10,000 of them.
    pub fn take_printed(&mut self) -> Vec<Printed> {
        self.traffic.network.log.take_lines()
    }

    /// [`run_until`](Self::run_until) under a watch. An aborted run gives its fault.
    pub fn watch_until(&mut self, time: f64, watch: Watch) -> Result<(), Error> {
        if time >= self.world.blueprint.course.warmup {
            self.overlook_warmup();
        }
        self.watch(0, watch, |run| run.run_for(WORK, time))
    }

    /// [`play`](Self::play) under a watch, as the run at `place`.
    pub(super) fn play_watched(
        &mut self,
        place: usize,
        until: f64,
        watch: Watch,
    ) -> Result<(), Error> {
        self.watch(place, watch, |run| run.play(WORK, until))
    }

    fn watch(
        &mut self,
        run: usize,
        watch: Watch,
        go_on: impl Fn(&mut Self) -> bool,
    ) -> Result<(), Error> {
        self.set_listening(true);
        loop {
            let is_done = go_on(self);
            let seen = watch(Progress { run, time: self.now(), printed: self.take_printed() });
            if let Err(fault) = seen {
                self.traffic.network.log.abort(fault);
            }
            if is_done || self.finished() {
                return self.check();
            }
        }
    }
}
