//! Several runs on one world, whose links are solved once.

use std::sync::Arc;

use super::{Run, Setup, Watch};
use crate::world::links::{Links, Solver, Window};
use crate::{Error, Metrics};

/// Each run pushes the others out of the processor's caches, so they take long turns.
const CHANGES_PER_TURN: usize = 40_000;

/// Runs the setups and gives their results in order, each exactly as it would be alone.
///
/// Those with one [`Setup::world_key`] advance side by side and share the solving of links, so
/// they are in memory together.
pub fn run_together(setups: &[&Setup]) -> Result<Vec<Metrics>, Error> {
    run_watched(setups, &mut |_| Ok(()))
}

/// [`run_together`] under a watch.
pub fn run_watched(setups: &[&Setup], watch: Watch) -> Result<Vec<Metrics>, Error> {
    setups.iter().try_for_each(|setup| setup.validate())?;
    let worlds: Vec<_> = setups.iter().map(|it| (it.world_key(), it.movement())).collect();
    let mut results = vec![None; setups.len()];
    for first in 0..setups.len() {
        if results[first].is_none() {
            let group: Vec<_> =
                (first..setups.len()).filter(|&it| worlds[it] == worlds[first]).collect();
            let runs = group.iter().map(|&it| Run::with_links(setups[it], |_| Links::shared()));
            for (&index, metrics) in
                group.iter().zip(run_side_by_side(runs.collect(), &group, watch)?)
            {
                results[index] = Some(metrics);
            }
        }
    }
    Ok(results.into_iter().flatten().collect())
}

fn run_side_by_side(
    mut runs: Vec<Run>,
    places: &[usize],
    watch: Watch,
) -> Result<Vec<Metrics>, Error> {
    let mut solver = Solver::new(&runs[0].world);
    let end = runs.iter().map(|run| run.world.blueprint.course.duration).fold(0.0, f64::max);
    runs.iter_mut().for_each(Run::overlook_warmup);
    while !runs.iter().all(Run::finished) {
        let windows = solve_turn(&mut solver, end);
        for (run, &place) in runs.iter_mut().zip(places) {
            for window in &windows {
                if !run.finished() {
                    run.traffic.network.links.feed(window.clone());
                    run.play_watched(place, window.end.next_down(), watch)?;
                }
            }
            run.check()?;
        }
    }
    Ok(runs.iter().map(Run::metrics).collect())
}

/// The next windows: at least one, and none after the one that holds `end`.
fn solve_turn(solver: &mut Solver, end: f64) -> Vec<Arc<Window>> {
    let (mut windows, mut size) = (Vec::new(), 0);
    loop {
        let mut window = Window::default();
        solver.solve(&mut window);
        size += 1 + window.changes.len();
        let is_last = size >= CHANGES_PER_TURN || window.end > end;
        windows.push(Arc::new(window));
        if is_last {
            return windows;
        }
    }
}
