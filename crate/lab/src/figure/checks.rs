//! What makes a figure impossible to plan.

use hopcache_sim::Error;
use hopcache_sim::scenario::{Kind, setting};

use super::{Axis, ChartKind, Figure, Quantity, Series};

pub(super) fn within(key: &str, count: usize, least: usize, most: usize) -> Result<(), Error> {
    if (least..=most).contains(&count) {
        return Ok(());
    }
    Err(Error::at(key, format!("there are {count}; use from {least} to {most}")))
}

pub(super) fn check_measures(
    figure: &Figure,
    axis: &Axis,
    measures: &[Quantity],
) -> Result<(), Error> {
    let followed = measures.iter().find_map(|it| Some((it.key, it.axes()?)));
    let fault = match (axis.clock, figure.chart) {
        (Some(clock), _) if measures != [clock.quantity()] => {
            let key = clock.quantity().key;
            format!("only {key} is followed along {}; use it alone, or another axis", axis.key)
        }
        (None, _) if followed.is_some() => {
            let (key, axes) = followed.unwrap_or_default();
            format!("{key} needs {axes} as the axis; use that, or another measure")
        }
        (_, ChartKind::Scatter) if !axis.key.is_empty() || measures.len() < 2 => {
            let fault = "a scatter plot sets measures against the first; give two in y, and no x";
            return Err(Error::at("chart", fault));
        }
        (_, ChartKind::Bars | ChartKind::Heat) if axis.setting().is_none() => {
            let fault = "bars need a setting on the axis, as a heat map does; name one with x";
            return Err(Error::at("chart", fault));
        }
        (_, ChartKind::Bars) if measures.iter().any(|it| it.unit != measures[0].unit) => {
            "measures in different units cannot be stacked; use lines, or one unit".into()
        }
        _ => return Ok(()),
    };
    Err(Error::at("y", fault))
}

pub(super) fn check_series(series: &Series, axis: &Axis) -> Result<(), Error> {
    for (key, _) in series.set.iter() {
        let fault = match setting(key)?.kind {
            _ if key == axis.key => "it is the axis; take it out of the series, or choose another",
            _ if key == "seed" => "all series share the figure's seeds; take it out of the series",
            Kind::File => "all series share their files; set it in the base scenario",
            _ => continue,
        };
        return Err(Error::at(key, format!("{fault} (for {})", series.legend())));
    }
    Ok(())
}
