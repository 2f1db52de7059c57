//! `--trace`: one run's events as JSON lines.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use hopcache_lab::records::{Events, Selection};
use hopcache_sim::Scenario;

use crate::output::Draft;

#[derive(clap::Args)]
pub struct Tracing {
    /// Also write the run's events to this file, as JSON lines
    #[arg(long, value_name = "FILE", conflicts_with = "shard")]
    trace: Option<PathBuf>,
    /// Only those of these simulated seconds, such as 100..110
    #[arg(long, value_name = "FROM..TO", requires = "trace", value_parser = times)]
    trace_time: Option<(f64, f64)>,
    /// Only those of the request with this number
    #[arg(long, value_name = "N", requires = "trace", conflicts_with = "trace_time")]
    trace_request: Option<u32>,
}

impl Tracing {
    pub fn check(&self, runs: usize) -> Result<()> {
        let Some(file) = &self.trace else { return Ok(()) };
        ensure!(
            runs == 1,
            "--trace follows one run, and these are {runs}; give one seed and one value of each key"
        );
        crate::output::check(file)
    }

    pub fn write(&self, scenario: &Scenario, until: Option<f64>) -> Result<()> {
        let Some(file) = &self.trace else { return Ok(()) };
        let (from, to) = self.trace_time.unwrap_or((0.0, until.unwrap_or(f64::INFINITY)));
        let selection = self.trace_request.map_or(Selection::Between(from, to), Selection::Request);
        // The run has just passed under watch.
        let watch = &mut |_| Ok(());
        let mut events = Events::new(scenario, selection, watch)?;
        let (mut draft, mut lines, mut has_more) = (Draft::new(file)?, String::new(), true);
        while has_more {
            has_more = events.add_lines(&mut lines, watch)?;
            draft.add(|out| out.write_all(lines.as_bytes()))?;
            lines.clear();
        }
        draft.finish()
    }
}

fn times(text: &str) -> Result<(f64, f64), String> {
    match text.split_once("..").map(|(from, to)| (from.parse::<f64>(), to.parse::<f64>())) {
        Some((Ok(from), Ok(to))) if (0.0..=to).contains(&from) => Ok((from, to)),
        _ => Err("write two rising numbers of seconds, as in 100..110".into()),
    }
}
