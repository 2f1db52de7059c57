//! `hopcache check`: handed-in answers against the teacher's own exercise.

mod answers;
mod marks;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use hopcache_lab::exercise::{Departure, Exercise};
use hopcache_sim::wording::quoted;
use hopcache_sim::{Scenario, Simulation};
use rayon::prelude::*;

use self::answers::Answer;
use self::marks::{Format, Mark, Verdict};
use crate::output::Sink;
use crate::source::Source;
use crate::watch::Watcher;

/// An answer may take this many times as long as the exercise itself, or else [`ALWAYS_SECONDS`].
const MOST_TIMES_LONGER: f64 = 20.0;
const ALWAYS_SECONDS: f64 = 60.0;

const EXERCISE: &str = "Your own link or file, which has the goal";

#[derive(clap::Args)]
#[command(mut_arg("scenario", |it| it.index(1).value_name("EXERCISE").help(EXERCISE)))]
pub struct Args {
    /// Let answers change these settings too, such as seed
    #[arg(long, value_name = "KEYS")]
    allow: Vec<String>,
    /// How to print the results
    #[arg(long, default_value = "table")]
    format: Format,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Also run answers that would take far longer than the exercise
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    exercise: Source,
    /// Links, files that hold links, saved scenarios, folders of those, or - for standard input
    #[arg(value_name = "ANSWER", index = 2, required = true, help_heading = None)]
    answers: Vec<String>,
}

pub fn run(args: Args) -> Result<()> {
    let mut exercise = args.exercise.link()?.exercise()?.context(
        "the first argument has no goal; give your own exercise first, as Share, then Embed, sets it",
    )?;
    args.allow.iter().try_for_each(|keys| exercise.allow(keys))?;
    let sink = Sink::new(args.out.as_deref())?;
    let usual = ALWAYS_SECONDS.max(MOST_TIMES_LONGER * exercise.given.cost().seconds);
    let most_seconds = if args.force { f64::INFINITY } else { usual };
    let mark = |Answer { name, scenario }| {
        let mut mark = Mark::new(name);
        if let Err(error) = scenario.and_then(|it| judge(&exercise, &it, most_seconds, &mut mark)) {
            mark.note = format!("{error:#}");
        }
        mark
    };
    let marks: Vec<_> = answers::gather(&args.answers)?.into_par_iter().map(mark).collect();
    let text = marks::write(&exercise, &marks, args.format)?;
    sink.write(&text)
}

/// Only the allowed settings are taken from an answer, so nothing else in it is ever run.
fn judge(exercise: &Exercise, answer: &Scenario, most_seconds: f64, mark: &mut Mark) -> Result<()> {
    let chosen = exercise.allowed.iter().map(|setting| answer.get(setting.key));
    mark.chosen = chosen.collect::<Result<_, _>>()?;
    let departures: Vec<_> = exercise.departures(answer).iter().map(describe).collect();
    if !departures.is_empty() {
        (mark.verdict, mark.note) = (Verdict::NotAllowed, departures.join("; "));
        return Ok(());
    }
    let scenario = exercise.answered_by(answer)?;
    scenario.validate()?;
    let seconds = scenario.cost().seconds;
    ensure!(seconds <= most_seconds, "it would take about {seconds:.0} s; add --force to run it");
    let mut simulation = Simulation::new(&scenario)?;
    let watcher = Watcher::quiet(seconds, most_seconds, "add --force to run it");
    let mut watched = watcher.group([(0, &scenario)], None);
    simulation.watch_until(f64::INFINITY, &mut |progress| watched.see(progress))?;
    let metrics = simulation.metrics();
    mark.reached = exercise.goal.iter().map(|target| (target.measure.value)(&metrics)).collect();
    let targets = exercise.goal.iter().zip(&mark.reached);
    let missed = targets.filter(|(target, value)| !target.is_met_by(**value));
    let missed: Vec<_> = missed.map(|(target, _)| format!("misses {target}")).collect();
    mark.verdict = if missed.is_empty() { Verdict::Met } else { Verdict::NotMet };
    mark.note = missed.join("; ");
    Ok(())
}

fn describe(Departure { setting, given, found, .. }: &Departure) -> String {
    let [given, found] = [given, found].map(|value| quoted(&value.to_string()));
    format!("{} is {found}, not {given}", setting.key)
}
