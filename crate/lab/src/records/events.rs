//! A run's events as JSON lines.

use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Error, RequestId, Scenario, Simulation, Watch};

use super::pace::Pace;

/// The engine keeps at least so many events between two takings.
const SURELY_KEPT: usize = 1 << 19;

/// Which events are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Selection {
    /// Those from one simulated second up to and including another.
    Between(f64, f64),
    /// Those of the request with this number.
    Request(RequestId),
}

/// A run that is being traced.
pub struct Events {
    simulation: Simulation,
    selection: Selection,
    pace: Pace,
    timeout: f64,
    /// The time after which nothing is wanted.
    end: f64,
}

impl Events {
    /// Sets up the run, and plays it up to the first time that is wanted.
    pub fn new(scenario: &Scenario, selection: Selection, watch: Watch) -> Result<Self, Error> {
        let mut simulation = Simulation::new(scenario)?;
        let (start, end) = match selection {
            Selection::Between(start, end) => (start, end),
            Selection::Request(_) => (0.0, f64::INFINITY),
        };
        if !(0.0..=end).contains(&start) {
            return Err(Error::new(
                "the trace's times must start at 0 or later, and end after that",
            ));
        }
        if start > 0.0 {
            simulation.watch_until(start.next_down(), watch)?;
        }
        simulation.set_tracing(true);
        let timeout = scenario.get("timeout")?.number().unwrap_or_default();
        Ok(Self { simulation, selection, pace: Pace::new(start, 1.0), timeout, end })
    }

    /// Runs on, and adds some more lines. False once they were the last.
    pub fn add_lines(&mut self, lines: &mut String, watch: Watch) -> Result<bool, Error> {
        let stop = self.pace.next_stop().min(self.end);
        self.simulation.watch_until(stop, watch)?;
        let events = self.simulation.take_trace();
        if events.len() >= SURELY_KEPT {
            return Err(Error::new(format!(
                "too much happens at {stop} s to trace it all; use fewer nodes"
            )));
        }
        self.pace.adapt(events.len());
        for event in &events {
            if let Selection::Request(wanted) = self.selection {
                if event.request() != Some(wanted) {
                    continue;
                }
                if let TraceEvent::Ask { time, .. } = event {
                    self.end = time + self.timeout;
                }
            }
            *lines += &serde_json::to_string(event).expect("an event is plain data");
            lines.push('\n');
        }
        let has_more = stop < self.end && !self.simulation.finished();
        match self.selection {
            Selection::Request(number) if !has_more && self.end.is_infinite() => Err(Error::new(
                format!("the run has no request {number}; take a number from its records"),
            )),
            _ => Ok(has_more),
        }
    }
}
