//! The finished runs of a figure, by series, value of the axis and seed.

use super::axis::Axis;
use super::quantity::{NAMED, Quantity};
use super::summary::RunSummary;

pub(super) struct Samples<'a> {
    /// For each seed that counts, its runs so far.
    pub seeds: Vec<&'a [Option<RunSummary>]>,
    /// For each series and value of the axis, its place among a seed's runs.
    pub places: &'a [Vec<usize>],
    pub axis: Axis,
}

impl Samples<'_> {
    /// For each seed, the run behind a point.
    pub fn runs(&self, series: usize, x: usize) -> impl Iterator<Item = Option<&RunSummary>> {
        let place = place_of(self.places, series, x);
        self.seeds.iter().map(move |runs| runs.get(place)?.as_ref())
    }

    pub fn values(&self, quantity: Quantity, series: usize, x: usize) -> Vec<Option<f64>> {
        let value = |run: Option<&RunSummary>| match quantity.measure {
            Some(NAMED) => run?.measure(quantity.key),
            Some(measure) => *run?.measures.get(measure)?,
            None => run?.along(self.axis.clock?, &self.axis.values[x]),
        };
        self.runs(series, x).map(value).collect()
    }

    pub fn seed_count(&self) -> usize {
        self.seeds.len()
    }
}

/// Along a clock, one run stands behind every value.
pub(super) fn place_of(places: &[Vec<usize>], series: usize, x: usize) -> usize {
    places[series][x.min(places[series].len() - 1)]
}
