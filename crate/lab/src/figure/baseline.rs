//! What a figure's points are compared with, seed by seed.

use hopcache_sim::scenario::setting;
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Scenario};

use super::{Axis, ChartKind, Figure, Series};

/// Each point is compared with the one that differs from it only in having this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Baseline {
    /// One of the figure's series.
    Series(usize),
    /// A value of the axis.
    X(usize),
    /// A value of the second factor.
    By(usize),
}

/// What a figure's baseline can name.
pub(super) struct Candidates<'a> {
    pub figure: &'a Figure,
    pub axis: &'a Axis,
    pub by: Option<&'a Axis>,
    /// The scenario of a series at its first point.
    pub scenario_of: &'a dyn Fn(usize) -> Result<Scenario, Error>,
}

impl Candidates<'_> {
    pub fn find(&self) -> Result<Option<Baseline>, Error> {
        let found = match self.figure.baseline.trim() {
            "" => return Ok(None),
            _ if self.figure.chart == ChartKind::Bars => {
                Err("stacked bars cannot show differences; use lines".into())
            }
            text => self.series_named(text).map_or_else(|| self.baseline_with(text), Ok),
        };
        found.map(Some).map_err(|fault| Error::at("baseline", fault))
    }

    /// By its name, its label, or its key in a link.
    fn series_named(&self, name: &str) -> Option<Baseline> {
        let all = &self.figure.series;
        let named = all.iter().position(|it| it.name == name);
        let labelled = || all.iter().position(|it| it.legend().eq_ignore_ascii_case(name));
        let numbered = || (0..all.len()).find(|index| name == format!("s{}", index + 1));
        named.or_else(labelled).or_else(numbered).map(Baseline::Series)
    }

    fn baseline_with(&self, text: &str) -> Result<Baseline, String> {
        let Some((key, value)) = text.split_once('=') else {
            return Err(format!(
                "{} is no series; write KEY=VALUE, or {}",
                quoted(text),
                self.choice()
            ));
        };
        let setting = setting(key.trim()).map_err(|error| error.message)?;
        let place_on = |axis: &Axis| match axis.find(&[value.into()]).as_deref() {
            Ok(&[place]) => Ok(place),
            Ok(_) => Err("give one value".to_owned()),
            Err(error) => Err(error.message.clone()),
        };
        if let Some(by) = self.by.filter(|by| by.key == setting.key) {
            return place_on(by).map(Baseline::By);
        }
        if self.axis.key == setting.key {
            return place_on(self.axis).map(Baseline::X);
        }
        let wanted = Some(setting.parse(value).map_err(|error| error.to_string())?);
        let has_it = |series: &usize| {
            (self.scenario_of)(*series).and_then(|it| it.get(setting.key)).ok() == wanted
        };
        match Vec::from_iter((0..self.figure.series.len()).filter(has_it))[..] {
            [only] => Ok(Baseline::Series(only)),
            [] => Err(format!("no series has {}; {}", quoted(text), self.choice())),
            _ => Err(format!("several series have {}; {}", quoted(text), self.choice())),
        }
    }

    fn choice(&self) -> String {
        let name =
            |it: &Series| quoted(&if it.name.is_empty() { it.legend() } else { it.name.clone() });
        format!("name one of {}", Vec::from_iter(self.figure.series.iter().map(name)).join(", "))
    }
}
