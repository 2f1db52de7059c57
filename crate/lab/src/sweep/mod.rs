//! Many runs from lists of values and seeds.

pub mod by_name;
mod comparison;
mod digest;
mod spare;
mod values;

use hopcache_sim::Error;

pub use self::comparison::Comparison;
pub use self::digest::Digest;
pub use self::spare::Spare;
pub use self::values::{parse_seeds, parse_values, write_seeds};

/// The most runs in one sweep.
pub const MOST_RUNS: usize = 100_000;

/// Every combination of some keys' values, for each of some seeds.
///
/// Runs are numbered with the first key changing slowest and the seed fastest.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    axes: Vec<(String, Vec<String>)>,
    seeds: Vec<u64>,
}

impl Sweep {
    /// `axes` pairs each key with its values. Refuses more than [`MOST_RUNS`] runs.
    pub fn new(axes: Vec<(String, Vec<String>)>, seeds: Vec<u64>) -> Result<Self, Error> {
        let counts = axes.iter().map(|(_, values)| values.len() as f64);
        let runs = counts.product::<f64>() * seeds.len() as f64;
        if runs > MOST_RUNS as f64 {
            return Err(Error::new(format!(
                "the sweep has {runs} runs, and the limit is {MOST_RUNS}; use fewer values or seeds"
            )));
        }
        Ok(Self { axes, seeds })
    }

    /// The swept keys.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.axes.iter().map(|(key, _)| key.as_str())
    }

    /// The seeds that each combination of values runs with.
    pub fn seeds(&self) -> &[u64] {
        &self.seeds
    }

    /// The number of runs.
    pub fn runs(&self) -> usize {
        self.axes.iter().map(|(_, values)| values.len()).product::<usize>() * self.seeds.len()
    }

    /// The first run of each combination of values.
    pub fn combinations(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.runs()).step_by(self.seeds.len().max(1))
    }

    /// The seed of run number `run`.
    pub fn seed(&self, run: usize) -> u64 {
        self.seeds[run % self.seeds.len()]
    }

    /// Each swept key with its value in run number `run`.
    pub fn values(&self, run: usize) -> impl Iterator<Item = (&str, &str)> {
        let mut stride = self.runs();
        self.axes.iter().map(move |(key, values)| {
            stride /= values.len();
            (key.as_str(), values[run / stride % values.len()].as_str())
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn axis(key: &str, text: &str) -> (String, Vec<String>) {
        (key.into(), parse_values(key, text).unwrap())
    }

    #[test]
    fn the_first_key_changes_slowest_and_the_seed_fastest() {
        let axes = vec![axis("policy", "lru,lfu"), axis("gamma", "1..3")];
        let sweep = Sweep::new(axes, vec![7, 9]).unwrap();
        let describe = |run| {
            format!("{}{}", sweep.values(run).map(|it| it.1).collect::<String>(), sweep.seed(run))
        };
        assert_eq!(
            (0..sweep.runs()).map(describe).collect::<Vec<_>>().join(" "),
            "lru17 lru19 lru27 lru29 lru37 lru39 lfu17 lfu19 lfu27 lfu29 lfu37 lfu39"
        );
    }

    #[test]
    fn a_product_past_the_limit_is_refused_even_if_it_overflows_an_integer() {
        let error = Sweep::new(vec![axis("gamma", "1..256"); 8], vec![1]).unwrap_err();
        assert!(error.message.contains("the limit is 100000"));
    }
}
