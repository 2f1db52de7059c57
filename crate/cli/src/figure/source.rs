//! The figures that an argument names: by id, by paper, in a file or in a link.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use hopcache_lab::figure::{DEFAULT_SEEDS, Figure, Plan, figure, figure_under, figures};
use hopcache_lab::import::decode_text;
use hopcache_lab::link::{Link, is_link};
use hopcache_lab::sweep::parse_seeds;
use hopcache_sim::{Scenario, script};

use crate::source::{Script, Sets, load_named_files};

const LARGEST_FILE: u64 = 1 << 20;

/// A figure as it was given, before `--set` and `--seeds`.
#[derive(Clone)]
pub struct Opened {
    /// What an error calls it.
    pub name: String,
    pub figure: Figure,
    pub base: Scenario,
    pub seeds: Vec<u64>,
    /// The link that it came in, whose changes outlast a change of reading.
    link: Option<Link>,
}

impl Opened {
    fn new(name: String, figure: Figure) -> Result<Self> {
        let base = figure.scenario().with_context(|| name.clone())?;
        Ok(Self { name, figure, base, seeds: parse_seeds(DEFAULT_SEEDS)?, link: None })
    }

    fn from_link(link: Link) -> Result<Self> {
        let plan = Plan::from_link(&link)?;
        let (figure, base, seeds) =
            (plan.figure().clone(), plan.base().clone(), plan.seeds().to_vec());
        Ok(Self { name: figure.id.clone(), figure, base, seeds, link: Some(link) })
    }

    /// The same figure under a reading of its paper.
    pub fn under(&self, reading: &str) -> Result<Self> {
        let reading = &self.figure.paper()?.reading(reading)?.name;
        let name = format!("{} under the reading {reading}", self.name);
        let Some(mut link) = self.link.clone() else {
            return Self::new(name, figure_under(&self.figure.id, reading)?);
        };
        link.params.retain(|(key, _)| key != "reading");
        link.params.push(("reading".into(), reading.clone()));
        Ok(Self { name, ..Self::from_link(link)? })
    }
}

pub fn open(text: &str, sets: &Sets) -> Result<Vec<Opened>> {
    let path = Path::new(text);
    match from_catalogue(text) {
        Err(_) if path.is_file() || text.ends_with(".toml") => Ok(vec![from_file(path, sets)?]),
        Err(_) if is_link(text) => {
            let link = Link::parse(text)?;
            sets.import.follow(&link)?;
            Ok(vec![Opened::from_link(link)?])
        }
        found => found,
    }
}

pub fn from_catalogue(name: &str) -> Result<Vec<Opened>> {
    let paper = name.to_ascii_lowercase() + "-";
    let is_meant = |figure: &&Figure| paper == "all-" || figure.id.starts_with(&paper);
    let mut found: Vec<&Figure> = figures().iter().filter(is_meant).collect();
    if found.is_empty() {
        found.push(figure(name)?);
    }
    found.into_iter().map(|figure| Opened::new(figure.id.clone(), figure.clone())).collect()
}

fn from_file(path: &Path, sets: &Sets) -> Result<Opened> {
    let name = path.display().to_string();
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|it| it.take(LARGEST_FILE + 1).read_to_end(&mut bytes));
    let size = read.with_context(|| format!("cannot read {name}"))?;
    ensure!(size as u64 <= LARGEST_FILE, "{name} is over 1 MB, so it is not an experiment file");
    let text = decode_text(&bytes).with_context(|| name.clone())?;
    let mut figure = Figure::from_toml(&text).with_context(|| name.clone())?;
    for series in &mut figure.series {
        let named = series.set.iter().find(|(key, file)| *key == script::FILE && !file.is_empty());
        if let Some((_, file)) = named {
            let script = Script::read(&path.with_file_name(file)).with_context(|| name.clone())?;
            series.set = script
                .changes()
                .try_fold(series.set.clone(), |set, (key, it)| set.with(key, it))?;
        }
    }
    let mut opened = Opened::new(name, figure)?;
    let Opened { name, figure, base, .. } = &mut opened;
    // Runs are told apart by their files' names, which experiments in two folders may share.
    for (key, file) in figure.set.iter().filter(|it| it.0.ends_with(".file") && !it.1.is_empty()) {
        base.set(key, &path.parent().unwrap_or(path).join(file).to_string_lossy())?;
    }
    let stated = |key: &str| figure.set.iter().any(|(own, _)| own == key);
    load_named_files(base, Path::new(""), &sets.import, stated).with_context(|| name.clone())?;
    Ok(opened)
}
