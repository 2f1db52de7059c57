//! Running totals at fixed times, from which the live curves are taken.
//!
//! The times depend on the scenario alone, so the curves are the same at any speed, and memory
//! does not grow with the duration.

use std::collections::BTreeMap;

use hopcache_sim::Metrics;
use serde::Serialize;
use tsify::Tsify;

/// For the warm-up, and again for the rest of the run.
const SAMPLES: usize = 2000;
/// A sample visits every node, and the user waits for the warm-up. So a large network's has fewer.
const WARMUP_VISITS: usize = 4_000_000;
const FEWEST_SAMPLES: usize = 200;
const MOST_POINTS: usize = 120;
/// A moving average reaches back this many requests, or as far as the next two allow.
const STEADY_REQUESTS: f64 = 600.0;
/// In thousandths of all the samples.
const SHORTEST_WINDOW: usize = 5;
const LONGEST_WINDOW: usize = 50;
/// The first averages of a run would set the axis by their noise.
const FEWEST_REQUESTS: f64 = 50.0;

/// Pairs of time and value. A value is NaN where there was nothing to average.
#[derive(Default, Serialize, Tsify)]
pub(super) struct Curves {
    throughput_pct: Vec<(f64, f64)>,
    hops: Vec<(f64, f64)>,
    energy_uj: Vec<(f64, f64)>,
    live_nodes: Vec<(f64, f64)>,
    stale_share: Vec<(f64, f64)>,
    ceiling_pct: Vec<(f64, f64)>,
    /// The totals so far of what the script counts, by name.
    #[tsify(type = "Record<string, [number, number][]>")]
    counts: BTreeMap<String, Vec<(f64, f64)>>,
    /// The share of each class's requests that has been served so far, by name.
    #[tsify(type = "Record<string, [number, number][]>")]
    classes: BTreeMap<String, Vec<(f64, f64)>>,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    time: f64,
    requests: f64,
    served: f64,
    hops: f64,
    energy: f64,
    live: f64,
    stale: f64,
    ceiling: f64,
}

impl Totals {
    fn of(metrics: &Metrics) -> Self {
        let (requests, served) = (metrics.requests as f64, metrics.served as f64);
        Self {
            time: metrics.time,
            requests,
            served,
            hops: metrics.hops.unwrap_or(0.0) * served,
            energy: metrics.energy_uj.unwrap_or(0.0) * requests,
            live: metrics.live_nodes as f64,
            stale: metrics.stale_hits as f64,
            ceiling: metrics.ceiling_pct.unwrap_or(0.0) * requests,
        }
    }
}

#[derive(Clone)]
pub(super) struct History {
    start: f64,
    end: f64,
    duration: f64,
    /// How many samples there will be until `end`.
    planned: usize,
    /// The first is at `start`.
    samples: Vec<Totals>,
    /// Each count's total at each sample, by name.
    counts: BTreeMap<String, Vec<f64>>,
    /// Each class's share served at each sample, by name.
    classes: BTreeMap<String, Vec<f64>>,
}

impl History {
    pub fn new(warmup: f64, duration: f64, nodes: usize) -> Self {
        let (end, planned) = if warmup > 0.0 {
            (warmup, (WARMUP_VISITS / nodes.max(1)).clamp(FEWEST_SAMPLES, SAMPLES))
        } else {
            (duration, SAMPLES)
        };
        let (counts, classes) = Default::default();
        Self { start: 0.0, end, duration, planned, samples: Vec::new(), counts, classes }
    }

    /// When [`record`](Self::record) is next due; infinite if never.
    pub fn next_time(&self) -> f64 {
        match self.samples.len() {
            taken if taken < self.planned => {
                self.start + (self.end - self.start) * taken as f64 / self.planned as f64
            }
            _ if self.end < self.duration => self.end,
            _ => f64::INFINITY,
        }
    }

    pub fn record(&mut self, metrics: &Metrics) {
        // The engine's counts start again when the warm-up ends.
        if self.samples.len() == self.planned {
            (self.start, self.end, self.planned) = (self.end, self.duration, SAMPLES);
            self.samples.clear();
            self.counts.clear();
            self.classes.clear();
        }
        for class in &metrics.classes {
            let shares = self.classes.entry(class.name.clone()).or_default();
            shares.push(class.throughput_pct.unwrap_or(f64::NAN));
        }
        for (name, &total) in &metrics.counts {
            let totals = self.counts.entry(name.clone());
            totals.or_insert_with(|| vec![0.0; self.samples.len()]).push(total);
        }
        // What is spent at the very start, such as on placing replicas, belongs in the first mean.
        let totals = Totals::of(metrics);
        let nothing_yet = Totals { live: totals.live, ..Totals::default() };
        self.samples.push(if totals.time == 0.0 { nothing_yet } else { totals });
    }

    pub fn curves(&self, now: &Metrics) -> Curves {
        let stride = self.samples.len().div_ceil(MOST_POINTS).next_power_of_two();
        let mut curves = Curves::default();
        let past = self.samples.iter().copied().enumerate().step_by(stride);
        for (place, totals) in past.chain([(self.samples.len(), Totals::of(now))]) {
            let from = self.window_start(place, stride, totals);
            let (requests, served) = (totals.requests - from.requests, totals.served - from.served);
            let too_early =
                place < self.planned * SHORTEST_WINDOW / 1000 && requests < FEWEST_REQUESTS;
            let mean = |sum: f64, count: f64| {
                (totals.time, if count > 0.0 && !too_early { sum / count } else { f64::NAN })
            };
            curves.throughput_pct.push(mean(100.0 * served, requests));
            curves.hops.push(mean(totals.hops - from.hops, served));
            curves.energy_uj.push(mean(totals.energy - from.energy, requests));
            curves.live_nodes.push((totals.time, totals.live));
            curves.stale_share.push(mean(totals.stale - from.stale, served));
            for (name, &latest) in &now.counts {
                let then =
                    self.counts.get(name).map_or(0.0, |it| *it.get(place).unwrap_or(&latest));
                let total = if place == self.samples.len() { latest } else { then };
                curves.counts.entry(name.clone()).or_default().push((totals.time, total));
            }
            for class in &now.classes {
                let then = self.classes.get(&class.name).and_then(|it| it.get(place).copied());
                let share = then.or(class.throughput_pct).unwrap_or(f64::NAN);
                curves.classes.entry(class.name.clone()).or_default().push((totals.time, share));
            }
            if now.ceiling_pct.is_some() {
                curves.ceiling_pct.push(mean(totals.ceiling - from.ceiling, requests));
            }
        }
        curves
    }

    /// A window covers at least the `stride` between two points, so that nothing goes unseen.
    fn window_start(&self, place: usize, stride: usize, end: Totals) -> Totals {
        let [shortest, longest] =
            [SHORTEST_WINDOW, LONGEST_WINDOW].map(|it| self.planned * it / 1000);
        let earliest = place.saturating_sub(longest);
        let candidates = &self.samples[earliest..place.saturating_sub(shortest.max(stride))];
        let steady = candidates.iter().rfind(|it| end.requests - it.requests >= STEADY_REQUESTS);
        steady.or(self.samples.get(earliest)).copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use hopcache_sim::{Scenario, Simulation};

    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    /// The curves of a whole run of `preset` with some settings changed.
    fn curves_of(preset: &str, settings: &[(&str, &str)]) -> Curves {
        let with = |scenario: Scenario, &(key, value)| scenario.with(key, value).unwrap();
        let scenario = settings.iter().fold(Scenario::preset(preset).unwrap(), with);
        let number = |key| scenario.get(key).unwrap().number().unwrap();
        let mut simulation = Simulation::new(&scenario).unwrap();
        let mut history =
            History::new(number("warmup"), number("duration"), number("nodes") as usize);
        while history.next_time().is_finite() {
            simulation.run_until(history.next_time());
            history.record(&simulation.metrics());
        }
        history.curves(&simulation.run())
    }

    #[wasm_bindgen_test]
    fn the_first_point_is_the_mean_of_all_before_it() {
        let (time, energy) = curves_of("leu", &[]).energy_uj[1];
        let mut simulation = Simulation::new(&Scenario::preset("leu").unwrap()).unwrap();
        simulation.run_until(time);
        assert!((energy / simulation.metrics().energy_uj.unwrap() - 1.0).abs() < 1e-12);
    }

    #[wasm_bindgen_test]
    fn a_large_network_is_sampled_less_often_in_its_warm_up_only() {
        let metrics = Simulation::new(&Scenario::preset("leu").unwrap()).unwrap().metrics();
        let (mut history, mut times) = (History::new(100.0, 2100.0, 100_000), Vec::new());
        while history.next_time().is_finite() {
            times.push(history.next_time());
            history.record(&metrics);
        }
        let halves = (0..200).map(|half| f64::from(half) / 2.0);
        assert_eq!(times, halves.chain((100..2100).map(f64::from)).collect::<Vec<_>>());
    }

    #[wasm_bindgen_test]
    fn curves_start_at_the_warm_up_and_show_a_source_going_off() {
        let settings = [
            ("warmup", "100"),
            ("duration", "1100"),
            ("nodes", "10"),
            ("range", "5000"),
            ("policy", "none"),
            ("workload.interval", "1"),
            ("events", "600:off:10"),
        ];
        let curve = curves_of("lim", &settings).throughput_pct;
        assert_eq!(curve[0].0, 100.0);
        assert!(curve.len() <= MOST_POINTS + 1);
        for &(time, throughput) in &curve[1..] {
            assert!(time >= 600.0 || throughput == 100.0, "{throughput} at {time}");
            assert!(time <= 660.0 || throughput == 0.0, "{throughput} at {time}");
        }
    }
}
