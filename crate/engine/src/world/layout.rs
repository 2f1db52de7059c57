//! Nodes and sources that are placed by hand: the `layout.nodes` and `layout.sources` settings.

use std::fmt;

use super::Point;
use super::recording::Projection;
use crate::ItemId;
use crate::settings::{Check, FromValue, Value};
use crate::wording::quoted;

/// So many may all be in range of each other, which no estimate from the area would foresee.
const MOST_SPOTS: usize = 1000;
const MOST_ITEMS: usize = 1000;
const LONGEST_NAME: usize = 24;

/// One node or source of a layout.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spot {
    /// Empty if it goes by its number.
    pub name: String,
    pub at: Point,
    /// Its latitude and longitude, if it is placed by them. The blueprint then works out `at`.
    pub degrees: Option<[f64; 2]>,
    /// In its cache at the start, the oldest first.
    pub items: Vec<ItemId>,
}

fn parse(text: &str) -> Result<Vec<Spot>, String> {
    let entries = || text.split([';', '\n']).map(str::trim).filter(|entry| !entry.is_empty());
    if entries().count() > MOST_SPOTS {
        return Err(format!("there are more than {MOST_SPOTS} entries; use a movement file"));
    }
    let read = |entry| parse_one(entry).map_err(|fault| format!("{} {fault}", quoted(entry)));
    entries().map(read).collect()
}

fn parse_one(entry: &str) -> Result<Spot, String> {
    let misshapen = || "is not a place; write X:Y, NAME:X:Y or NAME:X:Y:ITEM,ITEM, with semicolons between places";
    let (name, x, y, items) = match entry.split(':').map(str::trim).collect::<Vec<_>>()[..] {
        [x, y] => ("", x, y, ""),
        [name, x, y] => (name, x, y, ""),
        [name, x, y, items] => (name, x, y, items),
        _ => return Err(misshapen().into()),
    };
    // Adding zero turns -0 into 0.
    let number =
        |text: &str| text.parse::<f64>().ok().filter(|it| it.is_finite()).map(|it| it + 0.0);
    let degrees = in_degrees(x, y).or_else(|| in_degrees(y, x));
    let at = match degrees {
        Some([north, east]) if north.abs() > 90.0 || east.abs() > 180.0 => {
            return Err("is off the globe; use up to 90N or 90S, and up to 180E or 180W".into());
        }
        Some(_) => [0.0; 2],
        None => [number(x).ok_or_else(misshapen)?, number(y).ok_or_else(misshapen)?],
    };
    // Otherwise X:Y:ITEM would pass for a name and a place.
    if number(name).is_some() {
        return Err(
            "has a number for its name; add a letter, or write :X:Y:ITEM for no name".into()
        );
    }
    if name.chars().count() > LONGEST_NAME || name.contains(char::is_control) {
        return Err(format!("has a faulty name; use at most {LONGEST_NAME} printable characters"));
    }
    Ok(Spot { name: name.to_owned(), at, degrees, items: parse_items(items)? })
}

/// Reads `60.17N` and `24.94E`.
fn in_degrees(latitude: &str, longitude: &str) -> Option<[f64; 2]> {
    let angle = |text: &str, [plus, minus]: [char; 2]| {
        let text = text.to_ascii_uppercase();
        let digits = text.strip_suffix([plus, minus])?.trim_end_matches([' ', '°']);
        let size = digits.parse::<f64>().ok().filter(|it| it.is_finite() && *it >= 0.0)?;
        Some(if text.ends_with(minus) { -size } else { size } + 0.0)
    };
    Some([angle(latitude, ['N', 'S'])?, angle(longitude, ['E', 'W'])?])
}

impl Spot {
    /// The spot in degrees, if its metres are the degrees of a place near the centre of `map`.
    pub fn mistaken_on(&self, map: &Projection) -> Option<Self> {
        let [x, y] = self.at;
        let is_near = |&[north, east]: &[f64; 2]| {
            (north - map.latitude).abs() < 1.0 && (east - map.longitude).abs() < 1.0
        };
        let degrees = [[x, y], [y, x]].into_iter().find(is_near)?;
        self.degrees.is_none().then(|| Self { degrees: Some(degrees), ..self.clone() })
    }
}

fn parse_items(text: &str) -> Result<Vec<ItemId>, String> {
    let mut items = Vec::new();
    for item in text.split(',').filter(|_| !text.is_empty()) {
        match item.trim().parse() {
            Err(_) => return Err("has a faulty item; write their numbers, as in 0,3".into()),
            Ok(item) if items.contains(&item) => {
                return Err(format!("has item {item} twice; list it once"));
            }
            Ok(_) if items.len() == MOST_ITEMS => {
                return Err(format!("has more than {MOST_ITEMS} items; use a warm-up to fill it"));
            }
            Ok(item) => items.push(item),
        }
    }
    Ok(items)
}

impl fmt::Display for Spot {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, at: [x, y], degrees, items } = self;
        if !(name.is_empty() && items.is_empty()) {
            write!(out, "{name}:")?;
        }
        match *degrees {
            Some([north, east]) => {
                let (up, side) =
                    (if north < 0.0 { 'S' } else { 'N' }, if east < 0.0 { 'W' } else { 'E' });
                write!(out, "{}{up}:{}{side}", north.abs(), east.abs())?;
            }
            None => write!(out, "{x}:{y}")?,
        }
        let lead = |place| if place == 0 { ':' } else { ',' };
        items.iter().enumerate().try_for_each(|(place, item)| write!(out, "{}{item}", lead(place)))
    }
}

impl FromValue for Vec<Spot> {
    const CHECK: Option<Check> = Some(|text| {
        let entries: Vec<_> = parse(text)?.iter().map(Spot::to_string).collect();
        Ok(Value::Text(entries.join(";")))
    });

    fn from_value(value: &Value) -> Self {
        parse(value.text()).expect("the layout was checked when it was set")
    }
}
