//! The reference page of the settings, derived from their declarations.

use hopcache_sim::Scenario;
use hopcache_sim::scenario::{Kind, Setting, presets, settings};

const OPENING: &str = "\
# Settings

Every key of a scenario, as links, [scenario files](scenarios.md) and `--set` write it. Units are
seconds, metres, bytes and joules unless a row names another. A default holds in every preset that
its row does not name. `hopcache settings --markdown` writes this page.
";

/// The page in Markdown.
pub fn reference() -> String {
    let scenarios: Vec<_> = presets().iter().flat_map(|it| Scenario::preset(it.name)).collect();
    let mut page = String::from(OPENING);
    page += "\n## Presets\n\n| Preset | Paper | Idea |\n|---|---|---|\n";
    for preset in presets() {
        let paper = format!("{}, *{}*", preset.authors, preset.title);
        page += &row(&[&code(preset.name), &paper, preset.summary]);
    }
    for group in settings().chunk_by(|a, b| a.group == b.group) {
        page += &format!("\n## {}\n\n", group[0].group);
        page += "| Key | Meaning | Values | Default |\n|---|---|---|---|\n";
        for setting in group {
            let meaning = format!("**{}.** {}", setting.label, setting.help);
            let values = describe_values(setting);
            page += &row(&[&code(setting.key), &meaning, &values, &defaults(setting, &scenarios)]);
        }
        page.extend(group.iter().map(options));
    }
    page
}

/// The values that a setting takes, in a few words.
pub fn describe_values(setting: &Setting) -> String {
    let range = |min: f64, max: f64| {
        let max = if max >= 1e6 && format!("{max:e}").len() < 6 {
            format!("{max:e}")
        } else {
            max.to_string()
        };
        format!("{min} to {max} {}", setting.unit).trim_end().to_owned()
    };
    match setting.kind {
        Kind::Integer { min, max } => format!("{}, whole", range(min, max)),
        Kind::Number { min, max, infinite: false } => range(min, max),
        Kind::Number { min, max, .. } => format!("{}, or inf", range(min, max)),
        Kind::Switch => "true, false".into(),
        Kind::Choice { options } => options.iter().map(|it| it.name).collect::<Vec<_>>().join(", "),
        Kind::CacheSize => "items, bytes or per cent".into(),
        Kind::File => "a file".into(),
        Kind::Expression => "a formula".into(),
        Kind::Script => "a script".into(),
        Kind::Layout => "a list of places".into(),
        Kind::Events => "a list of events".into(),
        _ => "text".into(),
    }
}

fn defaults(setting: &Setting, scenarios: &[Scenario]) -> String {
    let own = |scenario: &Scenario| {
        let value = scenario.get(setting.key).ok()?;
        let differs = setting.parse(setting.default).ok()? != value;
        differs.then(|| format!("; {} {}", scenario.preset_name(), code(&value.to_string())))
    };
    code(setting.default) + &scenarios.iter().filter_map(own).collect::<String>()
}

fn options(setting: &Setting) -> String {
    let Kind::Choice { options } = setting.kind else { return String::new() };
    let rows = options.iter().map(|option| {
        let names: Vec<_> = [option.name].iter().chain(option.aliases).map(|it| code(it)).collect();
        row(&[&names.join(", "), &format!("**{}.** {}", option.label, option.summary)])
    });
    format!("\n| {} | Meaning |\n|---|---|\n{}", code(setting.key), rows.collect::<String>())
}

fn code(text: &str) -> String {
    if text.is_empty() { "none".into() } else { format!("`{text}`") }
}

fn row(cells: &[&str]) -> String {
    cells.iter().map(|cell| format!("| {} ", cell.replace('|', "\\|"))).collect::<String>() + "|\n"
}
