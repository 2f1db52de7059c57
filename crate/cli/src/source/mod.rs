//! The scenario that a command is about: a preset, a file or a link, and changes to it.

mod script;
mod sets;

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use hopcache_lab::document::{self, Document};
use hopcache_lab::exercise::links_in;
use hopcache_lab::import::{Kind, Recording};
use hopcache_lab::link::{Link, is_link};
use hopcache_sim::scenario::presets;
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Scenario};

pub use self::script::Script;
pub use self::sets::{Changes, Sets, load_named_files};
use crate::input::ImportArgs;

#[derive(clap::Args)]
pub struct Source {
    /// A preset (lim, choudhary, young, chan, leu), a TOML or JSON file, or a link in quotes
    #[arg(value_name = "PRESET|FILE|LINK")]
    scenario: String,
    #[command(flatten)]
    pub sets: Sets,
}

/// A scenario as it was given, before any `--set`.
pub struct Opened {
    pub link: Link,
    document: Option<Document>,
}

impl Source {
    pub fn open(&self) -> Result<Opened> {
        open(&self.scenario, &self.sets.import)
    }

    /// The one valid scenario that the arguments describe, with its view.
    pub fn link(&self) -> Result<Link> {
        self.link_with(&[])
    }

    /// [`link`](Self::link), with some settings overruled.
    pub fn link_with(&self, overruled: &[(&str, &str)]) -> Result<Link> {
        let mut opened = self.open()?;
        let changes = self.sets.single()?;
        self.sets.import.check_heeded()?;
        changes.apply(&mut opened.link.scenario, overruled.iter().copied())?;
        opened.link.validate().map_err(|error| opened.explain(error, &changes))?;
        Ok(opened.link)
    }
}

impl Opened {
    /// Says where the key of `error` came from, if from a file or a link.
    pub fn explain(&self, error: Error, changes: &Changes) -> anyhow::Error {
        let key = error.key.as_deref().unwrap_or_default();
        match &self.document {
            _ if changes.values(key).is_some() => error.into(),
            Some(document) => document.locate(&error).into(),
            None if key.ends_with(".file") && key != hopcache_sim::script::FILE => anyhow!(
                "{error} (here: --set {key}=PATH, which may be a scenario file that holds it)"
            ),
            None => error.into(),
        }
    }
}

/// Tells a preset, a file and a link apart. A link never makes the command read a file.
pub fn open(text: &str, import: &ImportArgs) -> Result<Opened> {
    let path = Path::new(text);
    let link = match Scenario::preset(text) {
        Ok(scenario) => Link::new(scenario),
        Err(_) if path.exists() => return open_file(path, import),
        Err(_) if is_link(text) => Link::parse(text)?,
        Err(_) => {
            let names: Vec<_> = presets().iter().map(|preset| preset.name).collect();
            bail!("{} is neither a preset ({}), a file nor a link", quoted(text), names.join(", "))
        }
    };
    of_link(link, import)
}

fn of_link(link: Link, import: &ImportArgs) -> Result<Opened> {
    if let Some(address) = link.param("open").filter(|_| link.files().is_empty()) {
        bail!("the link only points to {}; download that file and name it", quoted(address));
    }
    import.follow(&link)?;
    Ok(Opened { link, document: None })
}

/// A movement file or a request log, or the one inside a saved scenario.
fn load_trace(path: &Path, kind: Kind, import: &ImportArgs) -> Result<Recording> {
    let (name, mut start) = (path.display().to_string(), Vec::new());
    // A pipe can be read only once, and the importer reports a file that cannot be read.
    let is_scenario = path.is_file()
        && File::open(path).and_then(|file| file.take(1 << 16).read_to_end(&mut start)).is_ok()
        && document::looks_like_scenario(&name, &start);
    if !is_scenario {
        return import.load(path, kind);
    }
    let saved = open_file(path, import)?.link.scenario;
    let trace = Recording::all_in(&saved).find(|trace| trace.kind() == kind);
    trace.with_context(|| format!("{name} is a scenario without such a file; name the file itself"))
}

fn open_file(path: &Path, import: &ImportArgs) -> Result<Opened> {
    let name = path.display().to_string();
    let unreadable = || format!("cannot read {name}");
    let file = File::open(path).with_context(unreadable)?;
    if file.metadata().with_context(unreadable)?.len() > document::LARGEST {
        bail!(document::too_large(&name));
    }
    let mut bytes = Vec::new();
    file.take(document::LARGEST + 1).read_to_end(&mut bytes).with_context(unreadable)?;
    let Some(scene) = scene_in(&name, &bytes) else { return open_link_in(&name, &bytes, import) };
    let document = Document::read(&name, scene)?;
    let mut link = document.link.clone();
    import.follow(&link).with_context(|| name.clone())?;
    let (folder, stated) =
        (path.parent().unwrap_or(path), |key: &str| document.line_of(key).is_some());
    load_named_files(&mut link.scenario, folder, import, stated)
        .map_err(|error| document.locate(&error))?;
    Ok(Opened { link, document: Some(document) })
}

/// The scenario that a file is, or that a saved web page holds.
pub fn scene_in<'a>(name: &str, bytes: &'a [u8]) -> Option<&'a [u8]> {
    let whole = || document::looks_like_scenario(name, bytes).then_some(bytes);
    document::scene_in_page(bytes).or_else(whole)
}

fn open_link_in(name: &str, bytes: &[u8], import: &ImportArgs) -> Result<Opened> {
    let links: BTreeSet<_> = links_in(bytes).into_iter().map(|it| it.fragment).collect();
    match Vec::from_iter(links).as_slice() {
        [only] => Link::parse(only)
            .map_err(Into::into)
            .and_then(|it| of_link(it, import))
            .context(name.to_owned()),
        [] => bail!(
            "{name} is not a scenario, which is TOML or JSON and names a preset, and holds no link; \
             if it is a trace or a script, name a preset and add --set mobility.file={name}, \
             workload.file or script.file"
        ),
        several => bail!("{name} holds {} links; give the one that you mean", several.len()),
    }
}
