//! `hopcache settings`, `hopcache presets` and `hopcache measures`.

use anyhow::Result;
use hopcache_lab::document;
use hopcache_sim::scenario::Kind;
use hopcache_sim::{metrics, scenario};

use crate::{output, source};

#[derive(clap::Args)]
pub struct SettingsArgs {
    /// Whose values to show
    #[arg(value_name = "PRESET|FILE|LINK", default_value = "lim")]
    scenario: String,
    /// Print the full reference page instead
    #[arg(long, conflicts_with = "scenario")]
    markdown: bool,
}

pub fn settings(args: SettingsArgs) -> Result<()> {
    if args.markdown {
        return output::print(&document::reference());
    }
    let scenario = source::open(&args.scenario, &Default::default())?.link.scenario;
    let mut rows = vec![["key", "value", "meaning", "takes"].map(String::from).to_vec()];
    for group in scenario::settings().chunk_by(|a, b| a.group == b.group) {
        rows.push(Vec::new());
        for setting in group {
            let value = match (setting.kind, scenario.get(setting.key)?.to_string()) {
                (Kind::Script, text) if !text.is_empty() => {
                    format!("{} lines", text.lines().count())
                }
                (_, value) => value,
            };
            let takes = document::describe_values(setting);
            rows.push(vec![setting.key.into(), value, setting.label.into(), takes]);
        }
    }
    for own in scenario.script_settings() {
        let value = scenario.get(&own.key)?.to_string();
        rows.push(vec![own.key, value, own.label, "see the script".into()]);
    }
    output::print(&output::columns(&rows, |_| false))
}

pub fn presets() -> Result<()> {
    let row = |it: &scenario::Preset| [it.name, it.authors, it.title].map(String::from).to_vec();
    let rows: Vec<_> = scenario::presets().iter().map(row).collect();
    output::print(&output::columns(&rows, |_| false))
}

pub fn measures() -> Result<()> {
    let row = |it: &metrics::Measure| [it.key, it.unit, it.help].map(String::from).to_vec();
    let rows: Vec<_> = metrics::measures().iter().map(row).collect();
    output::print(&output::columns(&rows, |_| false))
}
