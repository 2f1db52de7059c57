//! The figures that come with Hopcache.
//!
//! Each file under `data` lists figures in the format of an experiment file, with shorthands: keys
//! at the top of a file belong to all its figures, `series_of` names an earlier figure whose series
//! are used, and `like` one that supplies whatever else is left out.

use std::sync::LazyLock;

use hopcache_sim::Error;
use hopcache_sim::wording::{nearest, quoted};
use toml::{Table, Value};

use super::Figure;

const FILES: [&str; 6] = [
    include_str!("data/lim.toml"),
    include_str!("data/choudhary.toml"),
    include_str!("data/young.toml"),
    include_str!("data/chan.toml"),
    include_str!("data/leu.toml"),
    include_str!("data/all.toml"),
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
            table.extend(common.clone());
            table.extend(own);
            tables.push(table);
        }
    }
    tables.into_iter().map(|table| table.try_into().expect("the data are figures")).collect()
});

/// Every results figure of the five papers, then the comparison of all schemes.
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
