//! A run as a time series: what happened in each stretch of simulated time.
//!
//! ```
//! use hopcache_lab::series::Series;
//! use hopcache_sim::Scenario;
//!
//! let scenario = Scenario::preset("chan")?.with("duration", 1000)?;
//! let series = Series::of(&scenario, None, Some(250.0))?;
//! let ends: Vec<_> = series.stretches.iter().map(|stretch| stretch.end).collect();
//! assert_eq!(ends, [250.0, 500.0, 750.0, 1000.0]);
//! # Ok::<(), hopcache_sim::Error>(())
//! ```

use std::collections::{BTreeMap, BTreeSet};

use hopcache_sim::metrics::COUNT_PREFIX;
use hopcache_sim::{Error, Metrics, Scenario, Simulation, Watch};

/// Unless a length is given, a series has at most about this many stretches.
const USUAL_STRETCHES: f64 = 200.0;
const MOST_STRETCHES: f64 = 100_000.0;

const HEADER: &str = "scheme,start_s,end_s,warming_up,requests,served,local_hits,neighbour_hits,\
    remote_hits,source_hits,throughput_pct,hops,latency_ms,energy_uj,live_nodes,cache_fill";

/// One run, cut into stretches.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// In time order and without gaps. None spans the end of the warm-up.
    pub stretches: Vec<Stretch>,
}

/// The requests that ended between two times. A mean is `None` where there was nothing to average.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// In seconds.
    pub start: f64,
    /// In seconds.
    pub end: f64,
    /// Whether the run's result leaves it out.
    pub warming_up: bool,
    /// Served or not.
    pub requests: u64,
    /// The requests served locally, by a neighbour, by a farther cache and by a source.
    pub hits: [u64; 4],
    /// The mean over served requests.
    pub hops: Option<f64>,
    /// The mean over served requests.
    pub latency_ms: Option<f64>,
    /// All energy spent in the stretch, over its requests.
    pub energy_uj: Option<f64>,
    /// At its end.
    pub live_nodes: u64,
    /// At its end.
    pub cache_fill: Option<f64>,
    /// What the scheme has [counted](Metrics::counts) in it, by name.
    pub counts: BTreeMap<String, f64>,
}

/// What a run has counted so far.
#[derive(Default)]
struct Totals {
    requests: u64,
    hits: [u64; 4],
    hops: f64,
    latency: f64,
    energy: f64,
    counts: BTreeMap<String, f64>,
}

impl Series {
    /// Runs `scenario` to its end or `until` that second, in stretches of `every` seconds or else
    /// of a round length.
    pub fn of(scenario: &Scenario, until: Option<f64>, every: Option<f64>) -> Result<Self, Error> {
        Self::watched(scenario, until, every, &mut |_| Ok(()))
    }

    /// [`of`](Self::of), showing `watch` the progress every so often.
    pub fn watched(
        scenario: &Scenario,
        until: Option<f64>,
        every: Option<f64>,
        watch: Watch,
    ) -> Result<Self, Error> {
        let seconds = |key| scenario.get(key).map(|value| value.number().unwrap_or_default());
        let (warmup, duration) = (seconds("warmup")?, seconds("duration")?);
        let last = until.map_or(duration, |until| until.clamp(0.0, duration));
        let ends = ends(last, warmup, every)?;
        let mut simulation = Simulation::new(scenario)?;
        let (mut start, mut before, mut stretches) = (0.0, Totals::default(), Vec::new());
        for end in ends {
            // The engine drops its counts at the very instant at which the warm-up ends.
            let resets = end == warmup;
            simulation.watch_until(if resets { end.next_down() } else { end }, watch)?;
            let metrics = simulation.metrics();
            stretches.push(Stretch::between(start, end, &before, &metrics));
            (start, before) = (end, if resets { Totals::default() } else { Totals::of(&metrics) });
        }
        Ok(Self { stretches })
    }

    /// The series of a first scheme and, if there is one, of a second, with a row for each stretch.
    pub fn csv(schemes: &[Self]) -> String {
        let stretches = schemes.iter().flat_map(|series| &series.stretches);
        let counted = BTreeSet::from_iter(stretches.flat_map(|stretch| stretch.counts.keys()));
        let mut csv = HEADER.to_owned();
        csv.extend(counted.iter().map(|name| format!(",{COUNT_PREFIX}{name}")));
        for (scheme, series) in ["first", "second"].iter().zip(schemes) {
            for stretch in &series.stretches {
                csv += &format!("\n{scheme},{}", stretch.row());
                let totals = counted.iter().map(|&name| stretch.counts.get(name));
                csv.extend(totals.map(|it| it.map_or(",".into(), |total| format!(",{total}"))));
            }
        }
        csv + "\n"
    }
}

fn ends(last: f64, warmup: f64, every: Option<f64>) -> Result<Vec<f64>, Error> {
    if last.is_nan() || last <= 0.0 {
        return Err(Error::at("until", "there is nothing before time 0; use a later time"));
    }
    let every = every.unwrap_or_else(|| round_length(last / USUAL_STRETCHES));
    if !every.is_finite() || every < last / MOST_STRETCHES {
        let remedy = format!("use a number of seconds from {} up", last / MOST_STRETCHES);
        return Err(Error::at("every", remedy));
    }
    // Twelve digits make three tenths 0.3, where the plain product is 0.30000000000000004.
    let multiple =
        |count: u32| format!("{:.11e}", f64::from(count) * every).parse().unwrap_or(last);
    let mut ends: Vec<f64> = (1..).map(multiple).take_while(|&end| end < last).collect();
    ends.extend([warmup, last].into_iter().filter(|&end| 0.0 < end && end <= last));
    ends.sort_by(f64::total_cmp);
    ends.dedup();
    Ok(ends)
}

/// The least of 1, 2, 5, 10, 20 and so on, down to a thousandth, that is not under `seconds`.
fn round_length(seconds: f64) -> f64 {
    let thousandths = (0..13).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    thousandths.map(|it| it as f64 / 1e3).find(|&length| length >= seconds).unwrap_or(seconds)
}

impl Totals {
    fn of(metrics: &Metrics) -> Self {
        let sum = |mean: Option<f64>, count: u64| mean.unwrap_or(0.0) * count as f64;
        let Metrics { local_hits, neighbour_hits, remote_hits, source_hits, .. } = *metrics;
        Self {
            requests: metrics.requests,
            hits: [local_hits, neighbour_hits, remote_hits, source_hits],
            hops: sum(metrics.hops, metrics.served).round(),
            latency: sum(metrics.latency_ms, metrics.served),
            energy: sum(metrics.energy_uj, metrics.requests),
            counts: metrics.counts.clone(),
        }
    }
}

impl Stretch {
    fn between(start: f64, end: f64, before: &Totals, metrics: &Metrics) -> Self {
        let after = Totals::of(metrics);
        let requests = after.requests - before.requests;
        let hits = [0, 1, 2, 3].map(|outcome| after.hits[outcome] - before.hits[outcome]);
        let served = hits.iter().sum();
        let gained = |(name, total): (&String, &f64)| {
            (name.clone(), total - before.counts.get(name).unwrap_or(&0.0))
        };
        Self {
            start,
            end,
            warming_up: metrics.warming_up,
            requests,
            hits,
            hops: mean(after.hops - before.hops, served),
            latency_ms: mean(after.latency - before.latency, served),
            energy_uj: mean(after.energy - before.energy, requests),
            live_nodes: metrics.live_nodes,
            cache_fill: metrics.cache_fill,
            counts: after.counts.iter().map(gained).collect(),
        }
    }

    fn row(&self) -> String {
        let Self { start, end, warming_up, requests, live_nodes, .. } = self;
        let [local, neighbour, remote, source] = self.hits;
        let served: u64 = self.hits.iter().sum();
        let throughput = mean(100.0 * served as f64, *requests);
        let [throughput, hops, latency, energy, fill] =
            [throughput, self.hops, self.latency_ms, self.energy_uj, self.cache_fill]
                .map(|value| value.map(|value| value.to_string()).unwrap_or_default());
        format!(
            "{start},{end},{warming_up},{requests},{served},{local},{neighbour},{remote},{source},\
             {throughput},{hops},{latency},{energy},{live_nodes},{fill}"
        )
    }
}

/// Totals come from means, so a difference that should be 0 can be a rounding error below it.
fn mean(sum: f64, count: u64) -> Option<f64> {
    (count > 0).then(|| sum.max(0.0) / count as f64)
}
