//! What the command does while runs go on: it shows their progress and what their scripts print, and
//! stops work that turns out to take far too long. None of that changes a result.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use hopcache_sim::{Error, Printed, Progress, Scenario};
use indicatif::ProgressBar;

use crate::output;

/// Work that takes longer is more likely a slip than a plan.
const MOST_SECONDS: f64 = 6.0 * 3600.0;
/// The pace of a shorter time says too little.
const PATIENCE: f64 = 5.0;
/// Work is given up only while what is left is so many times what would be lost.
const LEAST_RATIO: f64 = 10.0;
/// Between two reports of one thread.
const GAP: Duration = Duration::from_millis(50);
/// The length of the progress bar.
pub const STEPS: u64 = 10_000;

#[derive(clap::Args)]
pub struct Watching {
    /// Go on even if it would take many hours
    #[arg(long)]
    force: bool,
    /// Show at most so many of the lines that scripts print
    #[arg(long, value_name = "LINES", default_value_t = 1000)]
    print: u64,
}

impl Watching {
    /// For runs whose estimates come to `work` seconds, on `jobs` threads. Refuses at once what is
    /// too long even by that.
    pub fn start(&self, work: f64, jobs: usize, remedy: &'static str) -> Result<Watcher, Error> {
        let most = if self.force { f64::INFINITY } else { MOST_SECONDS };
        let seconds = work / jobs as f64;
        if seconds > most {
            return Err(Error::new(format!("this would take about {}; {remedy}", told(seconds))));
        }
        Ok(Watcher { most_lines: self.print, ..Watcher::quiet(work, most, remedy) })
    }
}

/// Watches all the runs of one piece of work, on any number of threads.
pub struct Watcher {
    pub bar: ProgressBar,
    /// Whether a printed line needs the number of its run.
    pub names_runs: bool,
    work: f64,
    most_seconds: f64,
    remedy: &'static str,
    pace: Mutex<Pace>,
    most_lines: u64,
    lines: AtomicU64,
}

#[derive(Default)]
struct Pace {
    /// The first report, so that setting up does not count.
    since: Option<Instant>,
    /// In estimated seconds.
    done: f64,
    refusal: Option<Error>,
}

/// How far one run has come.
struct Part {
    number: usize,
    work: f64,
    end: f64,
    time: f64,
}

/// Watches the runs of one thread.
pub struct Group<'a> {
    watcher: &'a Watcher,
    parts: Vec<Part>,
    reported: f64,
    last: Option<Instant>,
}

impl Watcher {
    /// One that shows nothing.
    pub fn quiet(work: f64, most_seconds: f64, remedy: &'static str) -> Self {
        let (bar, pace, lines) = (ProgressBar::hidden(), Mutex::default(), AtomicU64::new(0));
        Self { bar, names_runs: false, work, most_seconds, remedy, pace, most_lines: 0, lines }
    }

    /// For some runs with their numbers, each of which stops at `until` if not before.
    pub fn group<'a>(
        &self,
        runs: impl IntoIterator<Item = (usize, &'a Scenario)>,
        until: Option<f64>,
    ) -> Group<'_> {
        let part = |(number, scenario)| Part {
            number,
            work: work_of(scenario, until),
            end: end_of(scenario, until),
            time: 0.0,
        };
        Group {
            watcher: self,
            parts: runs.into_iter().map(part).collect(),
            reported: 0.0,
            last: None,
        }
    }

    fn report(&self, more: f64) -> Result<(), Error> {
        let mut pace = self.pace.lock().unwrap_or_else(PoisonError::into_inner);
        pace.done += more;
        let share = pace.done / self.work;
        self.bar.set_position((share * STEPS as f64) as u64);
        let spent = pace.since.get_or_insert_with(Instant::now).elapsed().as_secs_f64();
        if let Some(left) = too_long(spent, share, self.most_seconds) {
            let fault =
                format!("at its pace so far this would take about {}; {}", told(left), self.remedy);
            pace.refusal.get_or_insert(Error::new(fault));
        }
        pace.refusal.clone().map_or(Ok(()), Err)
    }

    fn show(&self, run: usize, Printed { time, node, text, .. }: &Printed) {
        let line = match self.lines.fetch_add(1, Relaxed) {
            shown if shown < self.most_lines => {
                let run =
                    if self.names_runs { format!("run {}, ", run + 1) } else { String::new() };
                format!("{run}node {node} at {time:.3} s: {text}")
            }
            shown if shown == self.most_lines && shown > 0 => {
                format!("note: only {shown} printed lines are shown; raise --print for more")
            }
            _ => return,
        };
        self.bar.suspend(|| output::note(&line));
    }
}

impl Group<'_> {
    pub fn see(&mut self, progress: Progress) -> Result<(), Error> {
        let part = &mut self.parts[progress.run];
        part.time = progress.time;
        progress.printed.iter().for_each(|line| self.watcher.show(part.number, line));
        if self.last.is_some_and(|last| last.elapsed() < GAP) {
            return Ok(());
        }
        self.last = Some(Instant::now());
        self.report()
    }

    fn report(&mut self) -> Result<(), Error> {
        let done = self.parts.iter().map(|it| it.work * (it.time / it.end).min(1.0)).sum();
        self.watcher.report(done - std::mem::replace(&mut self.reported, done))
    }
}

/// Runs that are over between two reports count too.
impl Drop for Group<'_> {
    fn drop(&mut self) {
        _ = self.report();
    }
}

/// The estimated seconds that a run takes, if it stops at `until`.
pub fn work_of(scenario: &Scenario, until: Option<f64>) -> f64 {
    scenario.cost().seconds * end_of(scenario, until) / end_of(scenario, None)
}

fn end_of(scenario: &Scenario, until: Option<f64>) -> f64 {
    let duration = scenario.get("duration").ok().and_then(|it| it.number()).unwrap_or_default();
    until.map_or(duration, |until| until.min(duration))
}

/// The seconds that are left after a `share` of the work, if they are too many.
fn too_long(spent: f64, share: f64, most: f64) -> Option<f64> {
    // Work that is still at time 0, such as the start of every node's script, has no pace yet.
    let left = spent * (1.0 - share) / share;
    (spent >= PATIENCE && share > 0.0 && left > most.max(LEAST_RATIO * spent)).then_some(left)
}

fn told(seconds: f64) -> String {
    if seconds < 7200.0 {
        format!("{seconds:.0} s")
    } else {
        format!("{:.0} hours", seconds / 3600.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_is_given_up_early_or_not_at_all() {
        let hours =
            |spent, share| too_long(spent, share, MOST_SECONDS).map(|it| (it / 3600.0).round());
        assert_eq!(hours(9.0, 1e-4), Some(25.0));
        assert_eq!(hours(9.0, 1e-3), None);
        assert_eq!([hours(1.0, 1e-9), hours(9.0, 0.0)], [None, None]);
        assert_eq!([hours(3600.0, 0.1), hours(3600.0, 0.05)], [None, Some(19.0)]);
        assert_eq!(too_long(9.0, 1e-9, f64::INFINITY), None);
    }
}
