//! The figures that come with Hopcache.
//!
//! Each file under `data` lists figures in the format of an experiment file, with shorthands: keys
//! at the top of a file belong to all its figures, `series_of` names an earlier figure whose series
//! are used, and `like` one that supplies whatever else is left out.

use std::sync::LazyLock;

use hopcache_sim::Error;
use hopcache_sim::wording::{nearest, quoted};
use toml::{Table, Value};

use super::definition::Figure;
use super::paper::{Paper, papers};

const FILES: &[&str] = &[
    include_str!("data/lim.toml"),
    include_str!("data/choudhary.toml"),
    include_str!("data/young.toml"),
    include_str!("data/chan.toml"),
    include_str!("data/leu.toml"),
    include_str!("data/all.toml"),
    include_str!("data/updates.toml"),
    include_str!("data/routing.toml"),
    include_str!("data/waiting.toml"),
    include_str!("data/leaderboard.toml"),
];

static FIGURES: LazyLock<Vec<Figure>> = LazyLock::new(|| {
    let mut tables: Vec<Table> = Vec::new();
    for file in FILES {
        let mut common: Table = toml::from_str(file).expect("the data are TOML");
        let Some(Value::Array(list)) = common.remove("figure") else { continue };
        for own in list.iter().filter_map(Value::as_table) {
            let mut own = own.clone();
            let mut model = |key| {
                let id = own.remove(key)?;
                Some(tables.iter().find(|it| it["id"] == id).expect("a model comes first").clone())
            };
            let mut table = model("like").unwrap_or_default();
            table.extend(model("series_of").map(|it| ("series".into(), it["series"].clone())));
            if own.contains_key("x") || own.contains_key("at") {
                table.remove("paper_at");
            }
            table.extend(common.clone());
            table.extend(own);
            tables.push(table);
        }
    }
    tables.into_iter().map(|table| table.try_into().expect("the data are figures")).collect()
});

/// Every results figure of the five papers, then our own.
pub fn figures() -> &'static [Figure] {
    &FIGURES
}

/// The figure with an id such as `lim-5a`. The error suggests the nearest id.
pub fn figure(id: &str) -> Result<&'static Figure, Error> {
    let found = figures().iter().find(|figure| figure.id.eq_ignore_ascii_case(id.trim()));
    found.ok_or_else(|| {
        let guess = nearest(id, figures().iter().map(|figure| figure.id.as_str()));
        let guess = guess.map(|id| format!(" (did you mean {id}?)")).unwrap_or_default();
        let remedy = "the Figures view and `hopcache figures` list them";
        Error::at("figure", format!("{} is not known{guess}; {remedy}", quoted(id)))
    })
}

impl Figure {
    /// The paper that it is from. An experiment has none, even with the id of a paper's figure.
    pub fn paper(&self) -> Result<&'static Paper, Error> {
        let found = papers().iter().find(|paper| paper.has_figure(&self.id));
        found.filter(|_| self.is_catalogued()).ok_or_else(|| no_readings(&self.id))
    }

    /// Whether it is a figure of the catalogue, under any reading.
    pub(super) fn is_catalogued(&self) -> bool {
        let own = Self { baseline: String::new(), ..self.without_script() };
        figure_under(&self.id, &self.reading).is_ok_and(|figure| figure == own)
    }
}

/// The figure with that id under a reading of its paper or a departure from it. No name means the
/// preset.
pub fn figure_under(id: &str, reading: &str) -> Result<Figure, Error> {
    let figure = figure(id)?;
    match papers().iter().find(|paper| paper.has_figure(&figure.id)) {
        _ if reading.is_empty() => Ok(figure.clone()),
        Some(paper) => Ok(paper.reading(reading)?.apply(figure)),
        None => Err(no_readings(&figure.id)),
    }
}

pub(super) fn no_readings(id: &str) -> Error {
    Error::at("reading", format!("{id} is from no paper, so it has no readings; leave it out"))
}
