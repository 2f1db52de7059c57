//! How often the devices of a contact trace looked for each other.

use hopcache_sim::recording::Contact;

/// SocioPatterns' badges report every so many seconds.
pub(super) const SOCIOPATTERNS: f64 = 20.0;
/// Steps that differ by less than this factor are one scan, give or take.
const JITTER: f64 = 1.2;

/// The seconds between two scans, if the `sightings` show it. Their order is changed.
pub(super) fn length(sightings: &mut [Contact]) -> Option<f64> {
    sightings.sort_unstable_by(|a, b| a.start.total_cmp(&b.start));
    let grid = common_step(&steps(sightings, |_, _| true));
    sightings.sort_by_key(|it| it.nodes);
    let steps = steps(sightings, |a, b| a.nodes == b.nodes);
    // Devices that are out of step have a finer grid, on which no pair is seen twice running.
    let is_scan = |&grid: &f64| {
        grid == SOCIOPATTERNS || steps.iter().filter(|&&it| it == grid).count() * 10 > steps.len()
    };
    grid.filter(is_scan).or_else(|| usual_step(&steps)).or(grid.filter(|&grid| grid >= 1.0))
}

/// The times between neighbours that `go_together`, the least first.
fn steps(sightings: &[Contact], go_together: fn(&Contact, &Contact) -> bool) -> Vec<f64> {
    let pairs = sightings.windows(2).filter(|it| go_together(&it[0], &it[1]));
    let mut steps: Vec<_> =
        pairs.map(|it| it[1].start - it[0].start).filter(|&it| it > 0.0).collect();
    steps.sort_unstable_by(f64::total_cmp);
    steps
}

/// The step that all others are multiples of.
fn common_step(steps: &[f64]) -> Option<f64> {
    let fits = |&scan: &f64| steps.iter().all(|step| step % scan == 0.0);
    steps.first().copied().into_iter().chain([SOCIOPATTERNS]).find(fits)
}

/// The shortest step that a quarter of all are close to, to three digits.
fn usual_step(steps: &[f64]) -> Option<f64> {
    let enough = steps.len().div_ceil(4).max(2);
    let from = steps.windows(enough).position(|it| it[enough - 1] <= it[0] * JITTER)?;
    let close = &steps[from..steps.partition_point(|&it| it <= steps[from + enough / 2] * JITTER)];
    format!("{:.2e}", close.iter().sum::<f64>() / close.len() as f64).parse().ok()
}
