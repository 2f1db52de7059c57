//! From a formula's text to its tree.
//!
//! `a * b / c` is grouped as `a * (b / c)`, and `a + b - c` as `a + (b - c)`. That is the same
//! arithmetic, and rounds as released links have always done.

use hopcache_engine::wording::{nearest, quoted};

use super::formula::{Formula, is_true};
use super::variables::variables;

const LONGEST: usize = 256;
const DEEPEST: usize = 24;
const FUNCTIONS: [&str; 12] =
    ["min", "max", "abs", "floor", "ceil", "sqrt", "ln", "exp", "pow", "if", "and", "or"];

type Function = fn(f64) -> f64;
type Operators = &'static [(&'static str, fn(f64, f64) -> f64)];

const EITHER: fn(f64, f64) -> f64 = |a, b| f64::from(is_true(a) || is_true(b));
const BOTH: fn(f64, f64) -> f64 = |a, b| f64::from(is_true(a) && is_true(b));

/// The loosest first. An operator stands before those that it starts with.
const LOGIC: [Operators; 3] = [
    &[("or", EITHER), ("||", EITHER)],
    &[("and", BOTH), ("&&", BOTH)],
    &[
        ("<=", |a, b| f64::from(a <= b)),
        (">=", |a, b| f64::from(a >= b)),
        ("==", |a, b| f64::from(a == b)),
        ("!=", |a, b| f64::from(a != b)),
        ("<", |a, b| f64::from(a < b)),
        (">", |a, b| f64::from(a > b)),
    ],
];

enum Fault {
    Incomplete,
    TooDeep,
    Arguments(String),
}

type Parsed = Result<Formula, Fault>;

pub(super) fn parse(text: &str) -> Result<Formula, String> {
    if text.len() > LONGEST {
        return Err(format!("the formula is too long; use at most {LONGEST} characters"));
    }
    check_words(text)?;
    let mut parser = Parser { rest: text, depth: 0 };
    match parser.logic(0) {
        Ok(formula) if parser.rest.trim().is_empty() => Ok(formula),
        Err(Fault::TooDeep) => Err("the formula nests too deeply; use fewer parentheses".into()),
        Err(Fault::Arguments(name)) => Err(format!(
            "{name} has the wrong number of arguments; values take none, pow two, if three, min \
             and max any, and the others one"
        )),
        _ => Err(format!(
            "{} is not a complete formula; check its operators, parentheses and arguments",
            quoted(text)
        )),
    }
}

struct Parser<'a> {
    /// All ASCII.
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn take(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn logic(&mut self, level: usize) -> Parsed {
        let Some(operators) = LOGIC.get(level) else { return self.sum() };
        let mut left = self.logic(level + 1)?;
        while let Some((_, operation)) = operators.iter().find(|(token, _)| self.take(token)) {
            left = Formula::binary(*operation, left, self.logic(level + 1)?);
        }
        Ok(left)
    }

    fn sum(&mut self) -> Parsed {
        let mut left = self.remainder()?;
        while self.take("-") {
            left = Formula::binary(|a, b| a - b, left, self.remainder()?);
        }
        Ok(if self.take("+") { Formula::binary(|a, b| a + b, left, self.sum()?) } else { left })
    }

    /// `%` divides all the factors on its left.
    fn remainder(&mut self) -> Parsed {
        let first = self.operand()?;
        let mut left = self.product(first)?;
        while self.take("%") {
            let remainder = Formula::binary(|a, b| a % b, left, self.operand()?);
            left = self.product(remainder)?;
        }
        Ok(left)
    }

    fn product(&mut self, mut left: Formula) -> Parsed {
        while self.take("/") {
            left = Formula::binary(|a, b| a / b, left, self.operand()?);
        }
        if !self.take("*") {
            return Ok(left);
        }
        let next = self.operand()?;
        Ok(Formula::binary(|a, b| a * b, left, self.product(next)?))
    }

    fn operand(&mut self) -> Parsed {
        let signs: [(_, Function); 3] =
            [("-", |x| -x), ("+", |x| x), ("!", |x| f64::from(x == 0.0))];
        if let Some((_, sign)) = signs.into_iter().find(|(token, _)| self.take(token)) {
            return Ok(Formula::Unary(sign, Box::new(self.operand()?)));
        }
        let word = self.word();
        if let Ok(number) = word.parse() {
            return Ok(Formula::Number(number));
        }
        let arguments = if self.take("(") { Some(self.arguments()?) } else { None };
        call(word, arguments)
    }

    /// A name, a number or nothing.
    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let length = |from: usize| from + text[from..].chars().take_while(|&c| in_word(c)).count();
        let mut end = length(0);
        if is_number(&text[..end]) && text[..end].ends_with(['e', 'E']) {
            end = length(end + usize::from(text[end..].starts_with(['+', '-'])));
        }
        self.rest = &text[end..];
        &text[..end]
    }

    /// What follows an opening parenthesis, up to its closing one.
    fn arguments(&mut self) -> Result<Vec<Formula>, Fault> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Fault::TooDeep);
        }
        let mut arguments = Vec::new();
        while !self.take(")") {
            if !arguments.is_empty() && !self.take(",") {
                return Err(Fault::Incomplete);
            }
            arguments.push(self.logic(0)?);
        }
        self.depth -= 1;
        Ok(arguments)
    }
}

/// A name with the arguments in its parentheses, if it has those. Without a name they only group.
fn call(name: &str, arguments: Option<Vec<Formula>>) -> Parsed {
    let mut arguments = arguments.unwrap_or_default();
    let wrong = || Fault::Arguments(name.to_owned());
    if let Some(variable) = variables().iter().find(|variable| variable.name == name) {
        return arguments.is_empty().then_some(Formula::Variable(variable)).ok_or_else(wrong);
    }
    let fold = |arguments: Vec<_>, pick| {
        arguments.into_iter().reduce(|a, b| Formula::binary(pick, a, b)).ok_or_else(wrong)
    };
    let operation: Function = match name {
        "" if arguments.len() == 1 => return Ok(arguments.remove(0)),
        "min" => return fold(arguments, |a, b| if b < a { b } else { a }),
        "max" => return fold(arguments, |a, b| if b > a { b } else { a }),
        "pow" if arguments.len() == 2 => return fold(arguments, libm::pow),
        "pow" => return Err(wrong()),
        "if" => return Box::try_from(arguments).map(Formula::If).map_err(|_| wrong()),
        "abs" => f64::abs,
        "floor" => f64::floor,
        "ceil" => f64::ceil,
        "sqrt" => f64::sqrt,
        "ln" => libm::log,
        "exp" => libm::exp,
        _ => return Err(Fault::Incomplete),
    };
    let [operand] = arguments.try_into().map_err(|_| wrong())?;
    Ok(Formula::Unary(operation, Box::new(operand)))
}

fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.'
}

/// The sign of an exponent splits a number such as 1e-3 after its e.
fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && word.trim_end_matches(['e', 'E']).parse::<f64>().is_ok()
}

fn check_words(text: &str) -> Result<(), String> {
    match text.chars().find(|&c| !in_word(c) && !" +-*/%()<>=!&|,".contains(c)) {
        Some('^') => return Err("^ is not available; write pow(base, exponent)".into()),
        Some(other) => return Err(format!("{other:?} has no meaning in a formula; remove it")),
        None => {}
    }
    let names = || variables().iter().map(|variable| variable.name);
    let mut words = text.split(|c| !in_word(c)).filter(|word| !word.is_empty() && !is_number(word));
    words.find(|word| !names().chain(FUNCTIONS).any(|name| name == *word)).map_or(Ok(()), |word| {
        let guess = nearest(word, names().chain(FUNCTIONS));
        let guess = guess.map(|name| format!(" (did you mean {name}?)")).unwrap_or_default();
        let known = names().chain(FUNCTIONS).collect::<Vec<_>>().join(", ");
        Err(format!("{} is not known{guess}; use numbers and {known}", quoted(word)))
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn value(text: &str) -> f64 {
        parse(text).unwrap_or_else(|fault| panic!("{text}: {fault}")).evaluate(&|_| 3.0)
    }

    #[test]
    fn formulas_have_the_values_that_are_worked_out_by_hand() {
        for (text, expected) in [
            ("2*7%4", 2.0),
            ("7%4*2", 6.0),
            ("24/2%5", 2.0),
            ("9 - 2 - 3 + 1", 5.0),
            ("24/2/3*5", 20.0),
            ("-2 * -hops", 6.0),
            ("1e-1*10 + .5 + 1.E+1", 11.5),
            ("2 and 5", 1.0),
            ("0 or 7", 1.0),
            ("1 || 1 && 0", 1.0),
            ("1e-20 == 0", 0.0),
            ("1e-20 and 1", 1.0),
            ("!1e-20 + !0", 1.0),
            ("1/0 == 1/0", 1.0),
            ("1 + 1 < 3 == 1", 1.0),
            ("if(0/0, 1, max(2, min(9, hops()), 1))", 3.0),
            ("pow(2, 3) + sqrt(abs(-9)) + floor(1.5) + ceil(1.5) + exp(ln(1))", 15.0),
        ] {
            assert_eq!(value(text), expected, "{text}");
        }
    }

    #[test]
    fn sums_and_products_round_as_in_released_links() {
        assert_eq!(value("0.1 + 0.2 + 0.3"), 0.1 + (0.2 + 0.3));
        assert_eq!(value("0.1 * 3 / 7"), 0.1 * (3.0 / 7.0));
    }

    #[test]
    fn a_broken_formula_is_explained() {
        for text in ["", "1 +", "(1", "1)", "()", "(1, 2)", "1 2", "min(1,)", "1e", "or", "1 = 2"] {
            assert!(parse(text).is_err_and(|it| it.contains("not a complete")), "{text}");
        }
        for text in ["pow(1)", "min()", "hops(1)", "if(1, 2)", "abs", "0 and ln(1, 2)"] {
            assert!(parse(text).is_err_and(|it| it.contains("wrong number")), "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        /// With small whole numbers and no division, every grouping is exact.
        #[test]
        fn a_chain_of_operators_goes_from_left_to_right(
            first in 1..20_i64,
            chain in prop::collection::vec((prop::sample::select(&['+', '-', '*', '%']), 1..20_i64), 0..8),
        ) {
            let (mut sum, mut sign, mut term, mut text) = (0, 1, first, first.to_string());
            for (operator, number) in chain {
                text += &format!("{operator}{number}");
                match operator {
                    '*' => term *= number,
                    '%' => term %= number,
                    _ => (sum, sign, term) = (sum + sign * term, if operator == '+' { 1 } else { -1 }, number),
                }
            }
            prop_assert_eq!(value(&text), (sum + sign * term) as f64, "{}", text);
        }

        #[test]
        fn no_text_panics(text in "([-+*/%()<>=!&|, .e1é]|hops|min|if|and){0,30}") {
            prop_assert!(parse(&text).map_or_else(|fault| fault.contains(';'), |_| text.is_ascii()));
        }
    }
}
