//! A setting that a script declares with `setting(…)`.

use hopcache_engine::Error;
use hopcache_engine::settings::{Kind, Value};
use hopcache_engine::wording::quoted;
use rhai::Dynamic;
use serde::Serialize;

use super::library::number;
use super::settings::{PREFIX, is_declared_key};

/// A setting that a script declares.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Declared {
    /// `script.` and its name.
    pub key: String,
    /// Its name in a form.
    pub label: String,
    /// What the script says of it.
    pub help: String,
    /// A whole number, a number or a switch.
    pub kind: Kind,
    /// Its value unless the scenario gives another.
    #[cfg_attr(feature = "typescript", tsify(type = "number | boolean"))]
    pub default: Value,
}

impl Declared {
    /// From the name, the default, for a number its least and most, and the help.
    pub(super) fn new(arguments: &[Dynamic]) -> Result<Self, String> {
        const FORMS: &str = "write setting(\"name\", default, least, most, \"help\") for a number, \
                             or setting(\"name\", true, \"help\") for a switch";
        let text = |it: &Dynamic| it.clone().into_string().map_err(|_| FORMS);
        let (name, help, kind, default) = match arguments {
            [name, on, help] => {
                (name, help, Kind::Switch, Value::Switch(on.as_bool().map_err(|_| FORMS)?))
            }
            [name, default, least, most, help] => {
                let (min, max) = (number(least)?.max(-1e15), number(most)?.min(1e15));
                let kind = match [default, least, most].iter().all(|it| it.is_int()) {
                    true => Kind::Integer { min, max },
                    false => Kind::Number { min, max, infinite: false },
                };
                (name, help, kind, Value::Number(number(default)?))
            }
            _ => return Err(FORMS.into()),
        };
        let (name, help) = (text(name)?, text(help)?);
        let key = format!("{PREFIX}{name}");
        if !is_declared_key(&key) {
            let remedy = "use up to 32 of a to z, digits and _, but not file or source";
            return Err(format!("{} cannot name a setting; {remedy}", quoted(&name)));
        }
        let label = name[..1].to_ascii_uppercase() + &name[1..].replace('_', " ");
        let declared = Self { key, label, help, kind, default };
        match declared.read(&declared.default) {
            Ok(_) => Ok(declared),
            Err(error) => Err(format!("the default {}", error.message)),
        }
    }

    /// Whether the setting can have that value.
    pub fn takes(&self, value: &Value) -> bool {
        self.read(value).is_ok()
    }

    /// The value as the script gets it.
    pub(super) fn read(&self, value: &Value) -> Result<Dynamic, Error> {
        let remedy = match (self.kind, value) {
            (Kind::Switch, Value::Switch(on)) => return Ok((*on).into()),
            (Kind::Number { min, max, .. }, Value::Number(it)) if (min..=max).contains(it) => {
                return Ok((*it).into());
            }
            (Kind::Integer { min, max }, Value::Number(it))
                if (min..=max).contains(it) && it.fract() == 0.0 =>
            {
                return Ok((*it as i64).into());
            }
            (Kind::Integer { min, max }, _) => format!("a whole number from {min} to {max}"),
            (Kind::Number { min, max, .. }, _) => format!("a number from {min} to {max}"),
            _ => "true or false".into(),
        };
        Err(Error::at(&self.key, format!("{value} does not fit; use {remedy}")))
    }
}
