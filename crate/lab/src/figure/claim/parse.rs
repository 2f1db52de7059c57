//! The language of a claim's tests.
//!
//! ```text
//! test    = term (("<" | ">") term)+  |  term ("<" | ">") NUMBER  |  term "within" LOW..HIGH
//! term    = operand [("-" | "/" | "vs") operand]
//! operand = (NAME[,NAME]... | "all" | "others" | "same") ["@" (VALUE | "next")] [":" MEASURE]
//! ```

use hopcache_sim::Error;
use hopcache_sim::wording::quoted;

use super::{Comparison, Operand, Operator, Predicate, Region, Term};
use crate::figure::{Axis, Claim, Figure, Quantity, Series};

const MOST_COMPARISONS: usize = 1000;
const FORMS: &str =
    "write a > b > c, a / b > 2 or a vs b within -25..-15, with spaces between words";

type Fault = String;

/// What the words of one test can refer to.
struct Scope<'a> {
    series: &'a [Series],
    axis: &'a Axis,
    measure: Quantity,
    words: &'a [&'a str],
    /// The values of the axis that an operand without `@` stands for.
    here: &'a [usize],
    next: Option<usize>,
}

impl Predicate {
    /// `measure` is that of operands which name none.
    pub fn new(
        claim: &Claim,
        figure: &Figure,
        axis: &Axis,
        measure: Quantity,
    ) -> Result<Self, Error> {
        let find = |list| axis.find(list).map_err(|error| blame(&claim.text, error.message));
        let mut xs = find(&claim.at)?;
        if xs.is_empty() {
            xs = (0..axis.values.len().max(1)).collect();
        }
        let compare = |xs: &[usize]| comparisons(claim, &figure.series, axis, measure, xs);
        let all = compare(&xs)?;
        if all.is_empty() {
            return Err(blame(&claim.text, format!("nothing is compared; {FORMS}")));
        }
        let given = find(claim.paper_at.as_ref().unwrap_or(&figure.paper_at))?;
        xs.retain(|x| given.contains(x));
        let (comparisons, with_ours) = match compare(&xs)? {
            theirs if theirs.is_empty() || theirs == all => (all, vec![]),
            theirs => (theirs, all),
        };
        Ok(Self { text: figure.wording(claim), comparisons, with_ours })
    }
}

fn blame(text: &str, fault: Fault) -> Error {
    Error::at("claims", format!("in {}, {fault}", quoted(text)))
}

/// What a claim's tests compare at the values `xs` of the axis.
fn comparisons(
    claim: &Claim,
    series: &[Series],
    axis: &Axis,
    measure: Quantity,
    xs: &[usize],
) -> Result<Vec<Comparison>, Error> {
    let places: Vec<_> = xs.chunks(if claim.on_average { xs.len().max(1) } else { 1 }).collect();
    let mut found = Vec::new();
    for test in &claim.tests {
        let words: Vec<&str> = test.split_whitespace().collect();
        for (index, here) in places.iter().enumerate() {
            let next = places.get(index + 1).map(|place| place[0]);
            let scope = Scope { series, axis, measure, words: &words, here, next };
            scope.read(&mut found).map_err(|fault| blame(test, fault))?;
        }
    }
    Ok(found)
}

impl Scope<'_> {
    fn read(&self, found: &mut Vec<Comparison>) -> Result<(), Fault> {
        let is_relation = |word: &&str| matches!(*word, "<" | ">" | "within");
        let sides: Vec<&[&str]> = self.words.split(is_relation).collect();
        if sides.len() < 2 {
            return Err(format!("nothing is compared; {FORMS}"));
        }
        for (pair, relation) in sides.windows(2).zip(self.words.iter().copied().filter(is_relation))
        {
            let (region, has_right) = region(relation, pair[1])?;
            for left in self.terms(pair[0], None)? {
                let rights = match has_right {
                    true => self
                        .terms(pair[1], Some(left.first.series))?
                        .into_iter()
                        .map(Some)
                        .collect(),
                    false => vec![None],
                };
                for right in rights {
                    add(found, Comparison { left: left.clone(), right, region })?;
                }
            }
        }
        Ok(())
    }

    /// Every term that `words` stand for. `same` is the series of the comparison's first operand.
    fn terms(&self, words: &[&str], same: Option<usize>) -> Result<Vec<Term>, Fault> {
        let (first, second) = match *words {
            [first] => (first, None),
            [first, "-", second] => (first, Some((Operator::Difference, second))),
            [first, "/", second] => (first, Some((Operator::Ratio, second))),
            [first, "vs", second] => (first, Some((Operator::Change, second))),
            _ => return Err(format!("{} is not understood; {FORMS}", quoted(&words.join(" ")))),
        };
        let mut terms = Vec::new();
        for first in self.operands(first, same)? {
            let Some((operator, second)) = second else {
                terms.push(Term { first, second: None });
                continue;
            };
            let seconds = self.operands(second, same.or(Some(first.series)))?.into_iter();
            terms.extend(
                seconds.map(|it| Term { first: first.clone(), second: Some((operator, it)) }),
            );
        }
        Ok(terms)
    }

    fn operands(&self, word: &str, same: Option<usize>) -> Result<Vec<Operand>, Fault> {
        let (word, quantity) = match word.rsplit_once(':') {
            Some((word, key)) => (word, Quantity::named(key).map_err(|error| error.message)?),
            None => (word, self.measure),
        };
        let follows_clock = self.axis.clock.is_some_and(|clock| clock.quantity() == quantity);
        if let Some(axes) =
            quantity.axes().filter(|_| !follows_clock || self.axis.values.is_empty())
        {
            return Err(format!("{} needs {axes} as the axis, with values", quantity.key));
        }
        let (names, place) = word.split_once('@').map_or((word, None), |(a, b)| (a, Some(b)));
        let xs = match place {
            _ if self.axis.clock.is_some() && !follows_clock => vec![0],
            None => self.here.to_vec(),
            Some("next") if self.next.is_none() => return Ok(vec![]),
            Some("next") => self.next.into_iter().collect(),
            Some(value) => self.axis.find(&[value.into()]).map_err(|error| error.message)?,
        };
        let operand = |series| Operand { series, xs: xs.clone(), quantity };
        Ok(self.series_named(names, same)?.into_iter().map(operand).collect())
    }

    fn series_named(&self, names: &str, same: Option<usize>) -> Result<Vec<usize>, Fault> {
        let all = 0..self.series.len();
        let is_named = |series: &Series| {
            let lists = self.words.iter().filter_map(|word| word.split(['@', ':']).next());
            lists.flat_map(|list| list.split(',')).any(|name| name == series.name)
        };
        let find = |name: &str| {
            let mut matching = all.clone().filter(|&index| self.series[index].name == name);
            match (matching.next(), matching.next()) {
                (Some(index), None) if !name.is_empty() => Ok(index),
                _ => Err(format!(
                    "{} is not the name of one series; give one that name",
                    quoted(name)
                )),
            }
        };
        match (names, same) {
            ("all", _) => Ok(all.collect()),
            ("others", _) => Ok(all.filter(|&index| !is_named(&self.series[index])).collect()),
            ("same", Some(series)) => Ok(vec![series]),
            _ => names.split(',').map(find).collect(),
        }
    }
}

/// Where the effect must lie, and whether the words after the relation are a term.
fn region(relation: &str, after: &[&str]) -> Result<(Region, bool), Fault> {
    let number = |text: &str| text.parse::<f64>().ok().filter(|number| number.is_finite());
    let word = if let [word] = after { *word } else { "" };
    let bound = number(word).unwrap_or(0.0);
    match relation {
        ">" => Ok((Region { low: bound, high: f64::INFINITY }, number(word).is_none())),
        "<" => Ok((Region { low: f64::NEG_INFINITY, high: bound }, number(word).is_none())),
        _ => match word.split_once("..").map(|(low, high)| (number(low), number(high))) {
            Some((Some(low), Some(high))) if low < high => Ok((Region { low, high }, false)),
            _ => Err("within needs a range; write its lower end first, as in -5..5".into()),
        },
    }
}

/// A comparison that fixes its own places on the axis comes up once for each, and counts once.
fn add(found: &mut Vec<Comparison>, comparison: Comparison) -> Result<(), Fault> {
    if found.len() == MOST_COMPARISONS {
        return Err(format!("there are over {MOST_COMPARISONS} comparisons; split the claim"));
    }
    if !found.contains(&comparison) {
        found.push(comparison);
    }
    Ok(())
}
