//! A sweep's points: the runs of one combination of values, over their seeds.

use std::collections::BTreeMap;

use hopcache_lab::stats::Estimate;

use super::baseline::Baseline;
use super::row::Row;

/// One combination's runs, by seed.
pub(super) struct Point<'a> {
    pub runs: &'a [Row],
    /// The runs of the point that it is compared with, which are its own if there is no baseline.
    pub base: &'a [Row],
}

pub(super) fn points<'a>(keys: &[String], rows: &'a [Row], baseline: &Baseline) -> Vec<Point<'a>> {
    // A value that is listed twice starts its seeds again.
    let seeds = rows.iter().skip(1).take_while(|row| row.seed != rows[0].seed).count() + 1;
    let by_values = BTreeMap::from_iter(rows.chunks(seeds).map(|runs| (&runs[0].swept, runs)));
    let point = |runs: &'a [Row]| {
        let base = by_values.get(&baseline.counterpart(keys, &runs[0].swept));
        Point { runs, base: base.copied().unwrap_or_default() }
    };
    rows.chunks(seeds).map(point).collect()
}

impl Point<'_> {
    /// The values of the swept keys.
    pub fn values(&self) -> &[String] {
        &self.runs[0].swept
    }

    pub fn is_baseline(&self) -> bool {
        self.base.first().is_some_and(|run| run.swept == self.values())
    }

    pub fn mean(&self, measure: &str) -> Option<Estimate> {
        Estimate::of(&Vec::from_iter(self.runs.iter().filter_map(|run| run.value(measure))))
    }

    /// Over the seeds in which both have a value.
    pub fn difference(&self, measure: &str) -> Option<Estimate> {
        let gap = |(own, base): (&Row, &Row)| Some(own.value(measure)? - base.value(measure)?);
        Estimate::of(&Vec::from_iter(self.runs.iter().zip(self.base).filter_map(gap)))
    }

    pub fn mean_in_words(&self, measure: &str) -> String {
        self.words(self.mean(measure), |it| it.to_string())
    }

    pub fn difference_in_words(&self, measure: &str) -> String {
        self.words(self.difference(measure), |it| format!("{it:+}"))
    }

    fn words(&self, estimate: Option<Estimate>, show: fn(Estimate) -> String) -> String {
        match estimate {
            Some(it) if it.count == self.runs.len() => show(it),
            Some(it) => format!("{} (in {})", show(it), it.count),
            None => "-".into(),
        }
    }
}
