//! Lists and ranges of values, as `--set` and `--seeds` write them.

use std::collections::BTreeSet;

use hopcache_sim::Error;
use hopcache_sim::scenario::{Kind, Setting, setting};
use hopcache_sim::wording::quoted;

use super::MOST_RUNS;

/// The checked, canonical values of `key` in a list such as `lru,tds-d`, `1..5` or `0..1:0.25,2`.
///
/// A range includes both ends. Commas inside parentheses belong to a formula, and all those
/// in a script to that. Among layouts, a comma before a place starts the next.
pub fn parse_values(key: &str, text: &str) -> Result<Vec<String>, Error> {
    values_of(setting(key)?, text)
}

pub(super) fn values_of(setting: &Setting, text: &str) -> Result<Vec<String>, Error> {
    let one = |text: &str| setting.parse(text).map(|value| value.to_string());
    match setting.kind {
        Kind::Script => return Ok(vec![one(text)?]),
        // A name may hold a comma, so what can be one layout is.
        Kind::Layout => {
            return one(text)
                .map(|it| vec![it])
                .or_else(|_| split_layouts(text).map(one).collect());
        }
        _ => {}
    }
    let ranged =
        matches!(setting.kind, Kind::Integer { .. } | Kind::Number { .. } | Kind::CacheSize);
    let mut values = Vec::new();
    for entry in split_list(text) {
        let room = MOST_RUNS - values.len();
        let texts = match entry.split_once("..").filter(|_| ranged) {
            Some((first, rest)) => expand(first, rest, room)
                .map_err(|fault| Error::at(setting.key, format!("{} {fault}", quoted(entry))))?,
            None if room == 0 => return Err(Error::at(setting.key, format!("it {}", too_many()))),
            None => vec![entry.to_owned()],
        };
        for text in texts {
            values.push(setting.parse(&text)?.to_string());
        }
    }
    Ok(values)
}

/// The seeds in a list such as `1..10,15`. A repeated seed is refused, as it would pass for evidence.
pub fn parse_seeds(text: &str) -> Result<Vec<u64>, Error> {
    let values = parse_values("seed", text).map_err(|error| Error::at("seeds", error.message))?;
    let seeds: Vec<u64> = values.iter().flat_map(|seed| seed.parse()).collect();
    let mut seen = BTreeSet::new();
    match seeds.iter().find(|&seed| !seen.insert(seed)) {
        Some(seed) => Err(Error::at("seeds", format!("{seed} is given twice; list each once"))),
        None => Ok(seeds),
    }
}

/// The shortest text that [`parse_seeds`] reads as `seeds`.
pub fn write_seeds(seeds: &[u64]) -> String {
    let stretches = seeds.chunk_by(|a, b| a.checked_add(1) == Some(*b));
    let write = |stretch: &[u64]| match stretch {
        [first, .., last] => format!("{first}..{last}"),
        _ => stretch[0].to_string(),
    };
    stretches.map(write).collect::<Vec<_>>().join(",")
}

fn split_list(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    text.split(move |character| {
        match character {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ',' && depth == 0
    })
}

/// The commas of a node's items are followed by a number alone, and those between layouts by a place.
fn split_layouts(text: &str) -> impl Iterator<Item = &str> {
    let mut at = 0;
    text.split(move |character: char| {
        at += character.len_utf8();
        let next = || text[at..].split([',', ';', '\n']).next().unwrap_or_default();
        character == ',' && next().contains(':')
    })
}

/// Expands `first..last` or `first..last:step` into at most `room` values.
fn expand(first: &str, rest: &str, room: usize) -> Result<Vec<String>, String> {
    let (last, step) = rest.split_once(':').map_or((rest, None), |(last, step)| (last, Some(step)));
    let texts = [first, last, step.unwrap_or("1")].map(str::trim);
    // Counting in units of the last decimal keeps 0.1 + 0.2 at 0.3.
    let decimals = texts.iter().map(|text| parts(text).1.len()).max().unwrap_or(0);
    let [Some(first), Some(last), Some(stride @ 1..)] = texts.map(|text| in_units(text, decimals))
    else {
        return Err("is not a range; write plain numbers, as in 1..10 or 0..1:0.25".into());
    };
    let Some(span) = last.checked_sub(first) else {
        return Err("runs backwards; put the smaller end first".into());
    };
    if span / stride >= room as u128 {
        return Err(too_many());
    }
    if span % stride != 0 {
        return Err("would miss its end; give a step that leads to it, as in 0..1:0.25".into());
    }
    let value = |index| format!("{}e-{decimals}", first + index * stride);
    let plain = |text: String| text.parse::<f64>().map_or(text, |number| number.to_string());
    Ok((0..=span / stride).map(value).map(plain).collect())
}

fn parts(number: &str) -> (&str, &str) {
    number.split_once('.').unwrap_or((number, ""))
}

fn in_units(number: &str, decimals: usize) -> Option<u128> {
    let (whole, fraction) = parts(number);
    let sound = !whole.is_empty() && decimals <= 18;
    sound.then(|| format!("{whole}{fraction:0<decimals$}").parse().ok())?
}

fn too_many() -> String {
    format!("has too many values; the limit of a sweep is {MOST_RUNS} runs")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(key: &str, text: &str) -> String {
        parse_values(key, text).map_or_else(|error| error.to_string(), |values| values.join("|"))
    }

    #[test]
    fn ranges_include_both_ends_and_step_in_exact_decimals() {
        assert_eq!(values("gamma", "1..3,8"), "1|2|3|8");
        assert_eq!(values("workload.zipf", "0.1..0.4:0.1"), "0.1|0.2|0.3|0.4");
        assert_eq!(values("mobility.pause", "0..200:100, inf"), "0|100|200|inf");
    }

    #[test]
    fn formulas_and_paths_keep_their_commas_and_dots() {
        assert_eq!(values("custom.score", "max(hops, 1),age"), "max(hops, 1)|age");
        assert_eq!(values("mobility.file", "../a.tcl"), "../a.tcl");
    }

    #[test]
    fn layouts_are_parted_by_commas_that_belong_to_no_items_and_no_name() {
        let layouts = |text| values("layout.nodes", text);
        assert_eq!(
            layouts("A:1:2:0,3;B:3:4:1,2,A:5:6,7:8;C:9:9"),
            "A:1:2:0,3;B:3:4:1,2|A:5:6|7:8;C:9:9"
        );
        assert_eq!(layouts("Smith, J:1:2:0,3"), "Smith, J:1:2:0,3");
        assert!(layouts("A:1:2,B:x:2").starts_with("layout.nodes: "));
    }

    #[test]
    fn a_faulty_list_is_explained() {
        for (text, words) in [
            ("5..1", "backwards"),
            ("1..", "not a range"),
            ("1...3", "not a range"),
            ("1..5:0", "not a range"),
            ("0.2..0.8", "miss its end"),
            ("1,,2", "not a number"),
            ("1..99999999999999999999", "too many"),
            ("9..11", "\"11\" is out of range"),
        ] {
            assert!(values("workload.zipf", text).contains(words), "{text}");
        }
    }

    #[test]
    fn seeds_are_written_as_they_are_read_and_never_repeat() {
        assert_eq!(parse_seeds("1..3,7").unwrap(), [1, 2, 3, 7]);
        assert_eq!(write_seeds(&[1, 2, 3, 7, 9, 10]), "1..3,7,9..10");
        assert!(parse_seeds("1..3,2").unwrap_err().message.contains("twice"));
    }
}
