//! The JSON Schema of scenario files, derived from the settings' declarations.

use hopcache_sim::scenario::{Kind, Setting, presets, settings};
use serde_json::{Map, Value, json};

use crate::link::{VERSION, params};

/// The schema as JSON text. It serves for TOML too, and allows both flat and nested keys.
pub fn schema() -> String {
    let text = |description: &str| json!({ "description": description, "type": "string" });
    let names: Vec<_> = presets().iter().map(|preset| preset.name).collect();
    let changes = json!({ "$ref": "#/$defs/changes" });
    let mut keys = vec![
        ("$schema".to_owned(), text("Where this schema is.")),
        ("version".to_owned(), json!({ "description": "The format's version.", "const": VERSION })),
        ("preset".to_owned(), json!({ "description": "The paper to start from.", "enum": names })),
        (
            "vs".to_owned(),
            json!({
                "description": "What the second scheme changes, or off.",
                "anyOf": [{ "enum": ["off", "same"] }, changes],
            }),
        ),
        ("view".to_owned(), json!({ "enum": ["playground", "split", "figures"] })),
        (
            "t".to_owned(),
            json!({ "description": "The second to open at.", "type": "number", "minimum": 0 }),
        ),
        ("set".to_owned(), changes.clone()),
        ("given".to_owned(), changes),
        ("data.movement".to_owned(), text("The packed content of mobility.file.")),
        ("data.requests".to_owned(), text("The packed content of workload.file.")),
    ];
    let scalar = json!({ "type": ["string", "number", "boolean"] });
    keys.extend(params().map(|key| (key.to_owned(), scalar.clone())));
    let reference =
        |it: &Setting| (it.key.to_owned(), json!({ "$ref": format!("#/$defs/{}", it.key) }));
    keys.extend(settings().iter().map(reference));

    let mut definitions: Map<_, _> =
        settings().iter().map(|it| (it.key.into(), define(it))).collect();
    definitions.insert("changes".into(), closed(settings().iter().map(reference).collect()));
    let mut properties = closed(keys)["properties"].take();
    let of_script = json!({ "type": ["number", "boolean"] });
    properties["script"]["additionalProperties"] = of_script.clone();
    definitions["changes"]["properties"]["script"]["additionalProperties"] = of_script;
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Hopcache scenario",
        "type": "object",
        "required": ["preset"],
        "properties": properties,
        "patternProperties": { "^(vs\\.|set\\.|given\\.|s[0-9]+$)": scalar, "^(script|class)\\.": scalar },
        "additionalProperties": false,
        "$defs": definitions,
    });
    format!("{schema:#}\n")
}

/// An object with only these keys, each dotted one also inside a table of its first part.
fn closed(keys: Vec<(String, Value)>) -> Value {
    let table = || json!({ "type": "object", "properties": {}, "additionalProperties": false });
    let mut object = table();
    for (key, schema) in keys {
        if let Some((outer, inner)) = key.split_once('.') {
            let outer = &mut object["properties"][outer];
            if outer.is_null() {
                *outer = table();
            }
            outer["properties"][inner] = schema.clone();
        }
        object["properties"][key] = schema;
    }
    object
}

fn define(setting: &Setting) -> Value {
    let range = |kind, min: f64, max: f64| {
        let [min, max] = [min, max].map(hopcache_sim::scenario::Value::Number);
        json!({ "type": kind, "minimum": min, "maximum": max })
    };
    let mut schema = match setting.kind {
        Kind::Integer { min, max } => range("integer", min, max),
        Kind::Number { min, max, infinite: false } => range("number", min, max),
        Kind::Number { min, max, .. } => {
            json!({ "anyOf": [range("number", min, max), { "const": "inf" }] })
        }
        Kind::Switch => json!({ "type": "boolean" }),
        Kind::Choice { options } => {
            let aliases = options.iter().flat_map(|option| option.aliases.iter().copied());
            json!({ "enum": options.iter().map(|it| it.name).chain(aliases).collect::<Vec<_>>() })
        }
        Kind::CacheSize | Kind::Text | Kind::Expression => json!({ "type": ["string", "number"] }),
        _ => json!({ "type": "string" }),
    };
    let unit = if setting.unit.is_empty() { String::new() } else { format!(" ({})", setting.unit) };
    schema["title"] = format!("{}{unit}", setting.label).into();
    schema["description"] = setting.help.into();
    schema
}
