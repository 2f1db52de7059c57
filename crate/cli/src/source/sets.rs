//! `--set`: changed keys, lists of values, and the files that they name.

use std::path::Path;

use anyhow::{Context, Result, bail};
use hopcache_lab::document::traces;
use hopcache_lab::import::{Kind, Recording};
use hopcache_lab::sweep::parse_values;
use hopcache_sim::scenario::setting;
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Scenario, script};

use super::Script;
use crate::input::ImportArgs;

#[derive(clap::Args)]
pub struct Sets {
    /// Change a setting (`hopcache settings` lists them). In `run`, a list such as lru,tds-d or a
    /// range such as 1..5 or 0..1:0.25 is a sweep
    #[arg(long = "set", value_name = "KEY=VALUE")]
    sets: Vec<String>,
    #[command(flatten)]
    pub import: ImportArgs,
}

/// The checked `--set` arguments, with their files read.
pub struct Changes {
    /// Each key once, with the values that it was given last.
    lists: Vec<(String, Vec<String>)>,
    traces: Vec<(String, Recording)>,
    scripts: Vec<(String, Script)>,
}

impl Sets {
    pub fn parse(&self) -> Result<Changes> {
        let mut lists: Vec<(String, Vec<String>)> = Vec::new();
        for argument in &self.sets {
            let (key, text) = argument.split_once('=').with_context(|| {
                format!("--set {} has no value; write KEY=VALUE", quoted(argument))
            })?;
            if key.trim().eq_ignore_ascii_case("preset") {
                bail!("the preset is not a setting; give it as the command's first argument");
            }
            let key = setting(key)?.key;
            let is_one_file = key.ends_with(".file") && Path::new(text).exists();
            let values = if is_one_file { vec![text.to_owned()] } else { parse_values(key, text)? };
            lists.retain(|(earlier, _)| earlier != key);
            lists.push((key.to_owned(), values));
        }
        let mut traces = Vec::new();
        for (kind, paths) in lists.iter().filter_map(|(key, paths)| Some((kind_of(key)?, paths))) {
            for path in paths.iter().filter(|path| !path.is_empty()) {
                let trace =
                    super::load_trace(Path::new(path), kind, &self.import).context(kind.key())?;
                traces.push((path.clone(), trace));
            }
        }
        let paths =
            lists.iter().filter(|(key, _)| key == script::FILE).flat_map(|(_, paths)| paths);
        let read = |path: &String| Ok((path.clone(), Script::read(Path::new(path))?));
        let scripts: Vec<_> =
            paths.filter(|path| !path.is_empty()).map(read).collect::<Result<_>>()?;
        if !scripts.is_empty() && lists.iter().any(|(key, _)| key == script::SOURCE) {
            bail!("{} and {} contradict each other; give one", script::FILE, script::SOURCE);
        }
        Ok(Changes { lists, traces, scripts })
    }

    /// [`parse`](Self::parse), for commands that take no sweep.
    pub fn single(&self) -> Result<Changes> {
        let changes = self.parse()?;
        match changes.swept().first() {
            Some((key, _)) => {
                bail!("{key}: give one value; only `hopcache run` sweeps over several")
            }
            None => Ok(changes),
        }
    }
}

impl Changes {
    /// The keys that were given.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.lists.iter().map(|(key, _)| key.as_str())
    }

    /// The values given for `key`.
    pub fn values(&self, key: &str) -> Option<&[String]> {
        self.lists.iter().find(|(name, _)| name == key).map(|(_, values)| values.as_slice())
    }

    /// The keys that have several values.
    pub fn swept(&self) -> Vec<(String, Vec<String>)> {
        self.lists.iter().filter(|(_, values)| values.len() > 1).cloned().collect()
    }

    /// Sets the keys that have one value, and the `chosen` values of the others.
    pub fn apply<'a>(
        &'a self,
        scenario: &mut Scenario,
        chosen: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<(), Error> {
        let fixed = self.lists.iter().filter(|(_, values)| values.len() == 1);
        let fixed = fixed.map(|(key, values)| (key.as_str(), values[0].as_str()));
        let own: Vec<_> = scenario.changes().iter().map(|(setting, _)| setting.key).collect();
        let stated = |key: &str| self.values(key).is_some() || own.contains(&key);
        let trace_of = |(key, value): (&str, &str)| {
            self.traces.iter().find(|(path, trace)| path == value && trace.kind().key() == key)
        };
        let changes: Vec<_> = fixed.chain(chosen).collect();
        let script = self.scripts.iter().find(|(path, _)| changes.contains(&(script::FILE, path)));
        scenario
            .edit(changes.iter().copied().chain(script.iter().flat_map(|(_, it)| it.changes())))?;
        let mut traces = changes.into_iter().filter_map(trace_of);
        traces.try_for_each(|(path, trace)| attach(scenario, trace, path, stated))
    }
}

/// Reads from `folder` the files that `scenario` names but does not hold.
pub fn load_named_files(
    scenario: &mut Scenario,
    folder: &Path,
    import: &ImportArgs,
    stated: impl Fn(&str) -> bool,
) -> Result<(), Error> {
    for kind in [Kind::Movement, Kind::Requests] {
        let named = scenario.get(kind.key())?.to_string();
        if named.is_empty() || traces(scenario).any(|trace| trace.kind() == kind) {
            continue;
        }
        let trace = import
            .load(&folder.join(&named), kind)
            .map_err(|fault| Error::at(kind.key(), format!("{fault:#}")))?;
        attach(scenario, &trace, &named, &stated)?;
    }
    let named = scenario.get(script::FILE)?.to_string();
    if !named.is_empty() && scenario.get(script::SOURCE)?.to_string().is_empty() {
        Script::read(&folder.join(named))?
            .changes()
            .try_for_each(|(key, it)| scenario.set(key, it))?;
    }
    Ok(())
}

/// A log also sets the duration and the warm-up, except where the user has `stated` them.
fn attach(
    scenario: &mut Scenario,
    trace: &Recording,
    name: &str,
    stated: impl Fn(&str) -> bool,
) -> Result<(), Error> {
    trace.attach(scenario, name);
    if trace.kind() == Kind::Requests {
        let before = scenario.clone();
        scenario.fit_to_requests();
        for key in ["duration", "warmup"].into_iter().filter(|key| stated(key)) {
            scenario.set(key, &before.get(key)?.to_string())?;
        }
    }
    Ok(())
}

fn kind_of(key: &str) -> Option<Kind> {
    [Kind::Movement, Kind::Requests].into_iter().find(|kind| kind.key() == key)
}
