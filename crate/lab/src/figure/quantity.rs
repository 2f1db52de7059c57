//! What a figure can plot.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use hopcache_sim::Error;
use hopcache_sim::metrics::{COUNT_PREFIX, measures};
use hopcache_sim::wording::{nearest, quoted};
use serde::Serialize;

use super::classes::{self, CLASS_PREFIX};

/// A measure, and the one that bounds it.
pub(super) const SERVED: &str = "throughput_pct";
pub(super) const CEILING: &str = "ceiling_pct";

/// The place of a measure that runs keep by its name: a script's count, or a measure of one class.
pub(super) const NAMED: usize = usize::MAX;

/// An axis along which one run gives every value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Clock {
    Time,
    Served,
    Latency,
    Hops,
    Place,
}

impl Clock {
    /// What is followed along it.
    pub fn quantity(self) -> Quantity {
        match self {
            Self::Time | Self::Served => Quantity::ALIVE,
            Self::Latency | Self::Hops => Quantity::WITHIN,
            Self::Place => Quantity::THERE,
        }
    }
}

/// A measure of a run, or a share that is followed through it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Quantity {
    /// Its name in files and links.
    pub key: &'static str,
    /// Its name on an axis.
    pub label: &'static str,
    /// Empty for counts and for ratios from 0 to 1.
    pub unit: &'static str,
    /// Its definition.
    pub help: &'static str,
    /// Its place among the measures, or [`NAMED`]. A share that is followed has none.
    #[serde(skip)]
    pub(super) measure: Option<usize>,
}

impl Quantity {
    pub(super) const ALIVE: Self = Self {
        key: "live_pct",
        label: "Live nodes",
        unit: "%",
        help: "The share of mobile nodes whose battery has not run out.",
        measure: None,
    };

    const WITHIN: Self = Self {
        key: "within_pct",
        label: "Requests served within",
        unit: "%",
        help: "The share of all requests that were served within this time or these hops.",
        measure: None,
    };

    const THERE: Self = Self {
        key: "there_pct",
        label: "Requests served there",
        unit: "%",
        help: "The share of the requests made at a place that were served.",
        measure: None,
    };

    /// The axes that it needs, if it is followed through a run.
    pub(super) fn axes(&self) -> Option<&'static str> {
        let all = [
            (Self::ALIVE, "time or served"),
            (Self::WITHIN, "latency or hops"),
            (Self::THERE, "place"),
        ];
        all.into_iter().find(|(quantity, _)| quantity == self).map(|(_, axes)| axes)
    }

    /// The one with this key. The error suggests the nearest.
    pub fn named(key: &str) -> Result<Self, Error> {
        let lower = key.trim().to_ascii_lowercase();
        if let Some(named) = Self::of_count(&lower).or_else(|| Self::of_class(&lower)) {
            return Ok(named);
        }
        let of_runs = measures().iter().enumerate().map(|(index, it)| Self {
            key: it.key,
            label: it.label,
            unit: it.unit,
            help: it.help,
            measure: Some(index),
        });
        let all = || of_runs.clone().chain([Self::ALIVE, Self::WITHIN, Self::THERE]);
        all().find(|it| it.key.eq_ignore_ascii_case(key.trim())).ok_or_else(|| {
            let remedy = match nearest(key, all().map(|it| it.key)) {
                _ if lower.starts_with(CLASS_PREFIX) => classes::remedy(),
                Some(guess) => format!("did you mean {guess}?"),
                None => "`hopcache measures` lists them".into(),
            };
            Error::at("y", format!("{} is not a measure; {remedy}", quoted(key)))
        })
    }

    /// Whether a script counts it shows when a plan is validated.
    fn of_count(key: &str) -> Option<Self> {
        key.strip_prefix(COUNT_PREFIX).filter(|name| is_plain(name))?;
        let (key, help) = (kept(key)?, "A total that the script counts.");
        Some(Self { key, label: &key[COUNT_PREFIX.len()..], unit: "", help, measure: Some(NAMED) })
    }

    /// The same holds for whether there is such a class.
    fn of_class(key: &str) -> Option<Self> {
        let (name, label, unit) =
            classes::parse(key).filter(|it| is_plain(&it.0.replace('-', "_")))?;
        let (key, label) = (kept(key)?, kept(&format!("{label}: {name}"))?);
        Some(Self {
            key,
            label,
            unit,
            help: "The same for one class of nodes.",
            measure: Some(NAMED),
        })
    }

    /// The class that it is of, if it is of one.
    pub fn class(&self) -> Option<&'static str> {
        classes::parse(self.key).map(|(name, ..)| name)
    }

    /// Its name in a script, if it is a count.
    pub(super) fn count(&self) -> Option<&'static str> {
        self.key.strip_prefix(COUNT_PREFIX)
    }

    /// Its label and its unit.
    pub fn title(&self) -> String {
        titled(self.label, self.unit)
    }

    /// The same for a difference. Two percentages differ by points, which are not a change in percent.
    pub fn title_of_difference(&self) -> String {
        format!("Δ {}", titled(self.label, if self.unit == "%" { "points" } else { self.unit }))
    }

    /// The most that it can be, if it is a share of something.
    pub(super) fn ceiling(&self) -> Option<f64> {
        let is_share = self.measure != Some(NAMED)
            && ["ratio", "share", "of_served", "fill"].iter().any(|it| self.key.contains(it));
        if self.unit == "%" { Some(100.0) } else { is_share.then_some(1.0) }
    }

    /// Whether a run lacks it by ending too early, rather than by having nothing to average.
    pub(super) fn awaits_an_event(&self) -> bool {
        *self == Self::ALIVE
            || (self.measure != Some(NAMED)
                && ["first_death", "half_dead"].iter().any(|it| self.key.contains(it)))
    }

    /// Whether it is a cost, so that a ranking starts with the least.
    pub(super) fn is_cost(&self) -> bool {
        let counts_against = self.key.starts_with("fail") || self.key.starts_with("source_");
        counts_against || matches!(self.unit, "hops" | "ms" | "µJ")
    }
}

fn is_plain(name: &str) -> bool {
    name.len() <= 32 && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Each text that has been met is kept for good, up to a number that no honest use reaches.
fn kept(text: &str) -> Option<&'static str> {
    static MET: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut met = MET.lock().unwrap_or_else(PoisonError::into_inner);
    if met.len() < 10_000 && !met.contains(text) {
        met.insert(text.to_owned().leak());
    }
    met.get(text).copied()
}

/// `Pause time (s)`. A unit that the label already names is left out.
pub(super) fn titled(label: &str, unit: &str) -> String {
    match label.strip_suffix(')') {
        _ if unit.is_empty() || label.split(' ').any(|word| word == unit) => label.into(),
        Some(open) => format!("{open}, {unit})"),
        None => format!("{label} ({unit})"),
    }
}

/// A label as it reads inside a sentence. Names such as DSDV and Zipf keep their capitals.
pub(super) fn mid_sentence(label: &str) -> String {
    let is_name = label.starts_with("Zipf") || label.chars().nth(1).is_none_or(char::is_uppercase);
    let mut text = label.to_owned();
    if let Some(first) = text.get_mut(..1).filter(|_| !is_name) {
        first.make_ascii_lowercase();
    }
    text
}
