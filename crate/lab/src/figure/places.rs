//! The charts of a figure along `place`: a map of the area for each series.

use super::Results;
use super::quantity::Clock;
use crate::plot::{Chart, HeatMap, Spot};

impl Results {
    pub(super) fn is_map(&self) -> bool {
        self.x.clock == Some(Clock::Place)
    }

    /// The charts and their heading. There are none until a run has told the area.
    pub(super) fn maps(&self) -> (Vec<Chart>, Vec<String>) {
        let (places, columns) = (self.places(), self.columns());
        if places.is_empty() {
            return Default::default();
        }
        let map = |series: usize| {
            let row = |(row, places): (usize, &[(&str, &str)])| {
                let cell = |column| {
                    let mean =
                        self.shown(0, series, row * columns + column).estimate.map(|it| it.mean);
                    mean.map_or((f64::NAN, String::new()), |mean| {
                        (mean, format!("{}", mean.round() + 0.0))
                    })
                };
                (places[0].1.to_owned(), (0..places.len()).map(cell).collect())
            };
            Chart::Heat(HeatMap {
                title: self.series[series].label.clone(),
                x_label: "x (m)".into(),
                y_label: "y (m)".into(),
                columns: places[..columns].iter().map(|(x, _)| (*x).to_owned()).collect(),
                rows: places.chunks(columns).enumerate().map(row).collect(),
            })
        };
        ((0..self.series.len()).map(map).collect(), vec![self.shown_title(0)])
    }

    /// Has a spot name its series and its place, as those of other figures do.
    pub(super) fn address_in_maps(&self, spot: &mut Spot) {
        (spot.chart, spot.series, spot.index) =
            (0, spot.chart, spot.series * self.columns() + spot.index);
    }

    fn places(&self) -> Vec<(&str, &str)> {
        self.x.values.iter().filter_map(|place| place.split_once(';')).collect()
    }

    fn columns(&self) -> usize {
        let places = self.places();
        places.iter().take_while(|(_, y)| *y == places[0].1).count()
    }
}
