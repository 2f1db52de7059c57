//! `--baseline`: which runs of a sweep the others are compared with.

use anyhow::{Context, Result, bail, ensure};
use hopcache_lab::sweep::Sweep;
use hopcache_sim::scenario::setting;
use hopcache_sim::wording::quoted;
use serde::{Deserialize, Serialize};

/// Swept keys, each with one of its values. A run is compared with the one that has these instead of
/// its own, and is otherwise alike.
#[derive(Default, Serialize, Deserialize)]
pub struct Baseline(Vec<(String, String)>);

impl Baseline {
    pub fn new(arguments: &[String], sweep: &Sweep) -> Result<Self> {
        let mut pairs: Vec<(String, String)> = Vec::new();
        for argument in arguments {
            let pair = one_of(sweep, argument)
                .with_context(|| format!("--baseline {}", quoted(argument)))?;
            ensure!(
                pairs.iter().all(|it| it.0 != pair.0),
                "--baseline gives {} twice; keep one",
                pair.0
            );
            pairs.push(pair);
        }
        Ok(Self(pairs))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The values of `keys` that the point with `values` is compared with.
    pub fn counterpart(&self, keys: &[String], values: &[String]) -> Vec<String> {
        let own = |key: &String| self.0.iter().find(|it| it.0 == *key).map(|it| &it.1);
        keys.iter().zip(values).map(|(key, value)| own(key).unwrap_or(value).clone()).collect()
    }
}

impl std::fmt::Display for Baseline {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(
            &Vec::from_iter(self.0.iter().map(|(key, it)| format!("{key}={it}"))).join(" "),
        )
    }
}

fn one_of(sweep: &Sweep, argument: &str) -> Result<(String, String)> {
    let (key, text) = argument.split_once('=').context("it has no value; write KEY=VALUE")?;
    let setting = setting(key.trim())?;
    let (key, value) = (setting.key, setting.parse(text)?.to_string());
    if !sweep.keys().any(|it| it == key) {
        bail!("{key} is not swept; give it several values with --set, this one among them");
    }
    let is_run = sweep.combinations().any(|run| sweep.values(run).any(|it| it == (key, &value)));
    ensure!(is_run, "no run has that value; add it to --set {key}");
    Ok((key.to_owned(), value))
}
