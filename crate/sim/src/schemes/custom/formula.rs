//! Arithmetic that users type, parsed and evaluated by `fasteval2`.
//!
//! That library's powers, logarithms and trigonometry come from the platform, whose last bits
//! differ between machines. They are refused, and `libm` stands in for them under other names.

use fasteval2::{Error, Evaler, ExpressionI, Parser, Slab};
use hopcache_engine::settings::{Check, FromValue, Value};
use hopcache_engine::wording::{nearest, quoted};

use super::variables::{Variable, variables};

const LONGEST: usize = 256;
const DEEPEST: usize = 24;
const FUNCTIONS: [&str; 12] =
    ["min", "max", "abs", "floor", "ceil", "sqrt", "ln", "exp", "pow", "if", "and", "or"];

/// The text of a formula that is known to parse.
#[derive(Clone, Debug)]
pub(super) struct Expression(String);

impl FromValue for Expression {
    const CHECK: Option<Check> =
        Some(|text| Formula::parse(text).map(|_| Value::Text(text.to_owned())));

    fn from_value(value: &Value) -> Self {
        Self(value.text().to_owned())
    }
}

impl Expression {
    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn formula(&self) -> Formula {
        Formula::parse(&self.0).expect("the formula was checked when it was set")
    }
}

pub(super) struct Formula {
    slab: Slab,
    root: ExpressionI,
}

impl Formula {
    fn parse(text: &str) -> Result<Self, String> {
        if text.len() > LONGEST {
            return Err(format!("the formula is too long; use at most {LONGEST} characters"));
        }
        check_words(text)?;
        let mut slab = Slab::with_capacity(LONGEST);
        let parser = Parser { expr_len_limit: LONGEST, expr_depth_limit: DEEPEST };
        let root = parser.parse(text, &mut slab.ps).map_err(|error| match error {
            Error::TooDeep => "the formula nests too deeply; use fewer parentheses".to_owned(),
            _ => format!(
                "{} is not a complete formula; check its operators, parentheses and arguments",
                quoted(text)
            ),
        })?;
        let formula = Self { slab, root };
        // `and` and `or` skip their right side, so each part is tried by itself.
        for part in 0..=root.0 {
            for sample in [0.0, 1.0] {
                formula.evaluate_part(ExpressionI(part), &|_| sample).map_err(|error| match error {
                    Error::Undefined(name) => format!(
                        "{name} has the wrong number of arguments; values take none, sqrt, ln and exp take one, pow two and if three"
                    ),
                    _ => format!("{} cannot be evaluated; simplify it", quoted(text)),
                })?;
            }
        }
        Ok(formula)
    }

    pub fn evaluate(&self, value: &dyn Fn(&Variable) -> f64) -> f64 {
        self.evaluate_part(self.root, value).unwrap_or(f64::NAN)
    }

    fn evaluate_part(
        &self,
        part: ExpressionI,
        value: &dyn Fn(&Variable) -> f64,
    ) -> Result<f64, Error> {
        let mut look_up = |name: &str, arguments: Vec<f64>| match (name, arguments.as_slice()) {
            (_, []) => variables().iter().find(|variable| variable.name == name).map(value),
            ("sqrt", &[x]) => Some(x.sqrt()),
            ("ln", &[x]) => Some(libm::log(x)),
            ("exp", &[x]) => Some(libm::exp(x)),
            ("pow", &[x, y]) => Some(libm::pow(x, y)),
            ("if", &[test, then, otherwise]) => {
                Some(if test.abs() > 0.0 { then } else { otherwise })
            }
            _ => None,
        };
        part.from(&self.slab.ps).eval(&self.slab, &mut look_up)
    }
}

fn check_words(text: &str) -> Result<(), String> {
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    match text.chars().find(|&c| !in_word(c) && !" +-*/%()<>=!&|,".contains(c)) {
        Some('^') => return Err("^ is not available; write pow(base, exponent)".into()),
        Some(other) => return Err(format!("{other:?} has no meaning in a formula; remove it")),
        None => {}
    }
    let names = || variables().iter().map(|variable| variable.name);
    // The sign of an exponent splits a number such as 1e-3 after its e.
    let is_number = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && word.trim_end_matches(['e', 'E']).parse::<f64>().is_ok()
    };
    let mut words = text.split(|c| !in_word(c)).filter(|word| !word.is_empty() && !is_number(word));
    words.find(|word| !names().chain(FUNCTIONS).any(|name| name == *word)).map_or(Ok(()), |word| {
        let guess = nearest(word, names().chain(FUNCTIONS));
        let guess = guess.map(|name| format!(" (did you mean {name}?)")).unwrap_or_default();
        let known = names().chain(FUNCTIONS).collect::<Vec<_>>().join(", ");
        Err(format!("{} is not known{guess}; use numbers and {known}", quoted(word)))
    })
}
