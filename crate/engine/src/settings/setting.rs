//! What a setting declares, and how text becomes its value.

use serde::Serialize;

use super::{Check, FromValue, Value, Values};
use crate::Error;
use crate::wording::{nearest, quoted};

/// One key of a scenario. Forms, schemas, links and the reference page derive from this.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Setting {
    /// The name in links, files and `--set`.
    pub key: &'static str,
    /// The name in a form.
    pub label: &'static str,
    /// What it means, in a sentence or two.
    pub help: &'static str,
    /// Empty if it has none.
    pub unit: &'static str,
    /// The values that it takes.
    pub kind: Kind,
    /// The value in presets that do not name another.
    pub default: &'static str,
    /// The heading that it stands under.
    pub group: &'static str,
    /// Whether a form shows it before the folded rest.
    pub prominent: bool,
    #[serde(skip)]
    applies: fn(&Values) -> bool,
    #[serde(skip)]
    check: Option<Check>,
    /// Whether it is listed only while it has a value.
    #[serde(skip)]
    pub(super) is_added: bool,
    /// Whether empty text leaves it to another setting.
    #[serde(skip)]
    overrides: bool,
}

/// The values that a setting takes.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are described with their variants")]
pub enum Kind {
    /// A whole number from `min` to `max`.
    Integer { min: f64, max: f64 },
    /// A number from `min` to `max`, or `inf` if `infinite`.
    Number { min: f64, max: f64, infinite: bool },
    /// `true` or `false`.
    Switch,
    /// One of the `options`.
    Choice {
        #[cfg_attr(feature = "typescript", tsify(type = "Choice[]"))]
        options: &'static [Choice],
    },
    /// Items (`16`), bytes (`2500B`) or a share of all bytes (`0.5%`).
    CacheSize,
    /// Any short text.
    Text,
    /// The name of a file whose content is attached to the scenario.
    File,
    /// A formula.
    Expression,
    /// Timed interventions, separated by semicolons.
    Events,
    /// Named places of nodes or sources, separated by semicolons.
    Layout,
    /// A program, whose first lines are kept even if they are empty.
    Script,
}

/// One option of a setting.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Choice {
    /// The canonical value.
    pub name: &'static str,
    /// The name in a form or a legend.
    pub label: &'static str,
    /// Other names that are accepted for it.
    #[cfg_attr(feature = "typescript", tsify(type = "string[]"))]
    pub aliases: &'static [&'static str],
    /// What it does, in a sentence.
    pub summary: &'static str,
}

const LONGEST_TEXT: usize = 1024;

impl Choice {
    /// `name` is in lower case, with hyphens between its words.
    pub const fn new(name: &'static str, label: &'static str, summary: &'static str) -> Self {
        Self { name, label, aliases: &[], summary }
    }

    /// Accepts these names too.
    pub const fn or(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }
}

impl Setting {
    #[doc(hidden)]
    pub const fn declare<T: FromValue>(
        [key, default, unit, group, label, help]: [&'static str; 6],
        kind: Kind,
        applies: fn(&Values) -> bool,
    ) -> Self {
        let (prominent, check) = (false, T::CHECK);
        Self {
            key,
            label,
            help,
            unit,
            kind,
            default,
            group,
            prominent,
            applies,
            check,
            is_added: false,
            overrides: false,
        }
    }

    /// The same setting under another key and label, for a scheme whose keys are open-ended.
    pub fn renamed(&self, key: &'static str, label: &'static str) -> Self {
        Self { key, label, is_added: true, ..self.clone() }
    }

    /// The same setting for one class, which has no value until it is given one.
    pub(crate) fn overriding(&self, key: &'static str) -> Self {
        Self { default: "", group: "Classes", overrides: true, ..self.renamed(key, self.label) }
    }

    /// Whether the condition in its declaration holds.
    pub(crate) fn applies(&self, values: &Values) -> bool {
        (self.applies)(values)
    }

    /// Checks `text` and gives its canonical value.
    pub fn parse(&self, text: &str) -> Result<Value, Error> {
        let text = if matches!(self.kind, Kind::Script) { text.trim_end() } else { text.trim() };
        if self.overrides && text.is_empty() {
            return Ok(Value::Text(String::new()));
        }
        let value = self.check.map_or_else(|| self.parse_by_kind(text), |check| check(text));
        value.map_err(|message| Error::at(self.key, message))
    }

    fn parse_by_kind(&self, text: &str) -> Result<Value, String> {
        match self.kind {
            Kind::Integer { min, max } => self.number(text, min, max, false).and_then(|number| {
                let whole = number.fract() == 0.0;
                let remedy = || format!("{} is not a whole number; round it", quoted(text));
                whole.then_some(Value::Number(number)).ok_or_else(remedy)
            }),
            Kind::Number { min, max, infinite } => {
                self.number(text, min, max, infinite).map(Value::Number)
            }
            Kind::Switch => switch(text).map(Value::Switch),
            Kind::Choice { options } => {
                choose(text, options).map(|choice| Value::Text(choice.name.to_owned()))
            }
            _ if text.len() > LONGEST_TEXT => {
                Err(format!("the text is too long; use at most {LONGEST_TEXT} characters"))
            }
            _ => Ok(Value::Text(text.to_owned())),
        }
    }

    fn number(&self, text: &str, min: f64, max: f64, infinite: bool) -> Result<f64, String> {
        let allowed = || {
            let unit = if self.unit.is_empty() { String::new() } else { format!(" {}", self.unit) };
            format!(
                "use a number from {min} to {max}{unit}{}",
                if infinite { ", or inf" } else { "" }
            )
        };
        // An overflowing `1e999` also parses as infinity, and is not what its author meant.
        let means_infinity = !text.contains(|c: char| c.is_ascii_digit());
        match if text == "∞" { Ok(f64::INFINITY) } else { text.parse::<f64>() } {
            Ok(f64::INFINITY) if infinite && means_infinity => Ok(f64::INFINITY),
            // Adding zero turns -0 into 0.
            Ok(number) if (min..=max).contains(&number) => Ok(number + 0.0),
            Ok(number) if !number.is_nan() => {
                Err(format!("{} is out of range; {}", quoted(text), allowed()))
            }
            _ if text.contains(',') => Err(format!(
                "{} has a comma; write decimals with a point and no thousands separator",
                quoted(text)
            )),
            _ => Err(format!("{} is not a number; {}", quoted(text), allowed())),
        }
    }
}

fn switch(text: &str) -> Result<bool, String> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "on" | "yes" | "1" => Ok(true),
        "false" | "off" | "no" | "0" => Ok(false),
        _ => Err(format!("{} is neither on nor off; use true or false", quoted(text))),
    }
}

/// Finds an option by name or alias. Case is free and `_` is `-`, so the papers' `TDS_D` works.
fn choose(text: &str, options: &'static [Choice]) -> Result<&'static Choice, String> {
    let name = text.trim().to_ascii_lowercase().replace('_', "-");
    let found = options.iter().find(|it| it.name == name || it.aliases.contains(&name.as_str()));
    found.ok_or_else(|| {
        let names: Vec<_> = options.iter().map(|option| option.name).collect();
        let guess = nearest(&name, names.iter().copied());
        let guess = guess.map(|name| format!(" (did you mean {name}?)")).unwrap_or_default();
        format!("{} is not known{guess}; use one of {}", quoted(text), names.join(", "))
    })
}
