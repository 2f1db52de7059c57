use std::sync::Arc;

use hopcache_sim::Scenario;
use hopcache_sim::recording::{LoggedRequest, MovementTrace, RequestTrace, Track, Waypoint};
use hopcache_sim::scenario::settings;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const SYNTAXES: [Syntax; 2] = [Syntax::Toml, Syntax::Json];

fn read(text: impl AsRef<[u8]>) -> Result<Link, String> {
    Document::read("a.toml", text.as_ref()).map(|it| it.link).map_err(|error| error.to_string())
}

fn with_traces() -> Link {
    let waypoints =
        vec![Waypoint { time: 0.0, x: 1.5, y: 2.0 }, Waypoint { time: 9.0, x: 0.1, y: 7.0 }];
    let tracks = vec![Track { label: "bus".into(), waypoints }];
    let movement = MovementTrace { origin: [0.0, 0.0], width: 10.0, height: 10.0, tracks };
    let requests = vec![LoggedRequest { time: 0.25, client: 0, item: 0 }];
    let mut scenario = Scenario::preset("chan").unwrap();
    scenario.attach_movement("my \"bus\".tcl", Arc::new(movement));
    scenario.attach_requests("day.log", Arc::new(RequestTrace { sizes: vec![300], requests }));
    Link::new(scenario)
}

#[test]
fn flat_and_nested_keys_in_either_syntax_mean_the_same() {
    let link = "#preset=leu&cache.size=5%25&mobility.pause=inf&area.wrap=true&duration=1500&vs.protocol=saf";
    for text in [
        "preset = 'leu'\ncache.size = '5%'\n'mobility.pause' = inf\narea.wrap = true\nduration = 1_500\nvs.protocol = 'saf'",
        "Duration = 1.5e3\nPreset = 'LEU'\n[cache]\nsize = '5%'\n[mobility]\npause = 'inf'\n[area]\nwrap = true\n[vs]\nprotocol = 'saf'",
        r#"{"preset":"leu","cache.size":"5%","mobility":{"pause":"inf"},"area":{"wrap":true},"duration":1500.0,"vs":{"protocol":"saf"}}"#,
    ] {
        assert_eq!(read(text), Ok(Link::parse(link).unwrap()), "{text}");
    }
}

#[test]
fn a_saved_file_restores_the_view_and_the_traces() {
    let views = [
        "#seed=9007199254740991&custom.score=hops*2&vs.cache.size=3&view=split&t=2.5&preset=lim",
        "#vs=off&seeds=1..3&set.hop_limit=3&figure=lim-5a",
    ];
    for link in views.map(|text| Link::parse(text).unwrap()).into_iter().chain([with_traces()]) {
        for syntax in SYNTAXES {
            assert_eq!(read(write(&link, syntax)).as_ref(), Ok(&link));
        }
    }
}

#[test]
fn files_as_editors_save_them_read_like_clean_ones() {
    for clean in ["preset = \"chan\"\nseed = 4\n", "{\n\"preset\": \"chan\",\n\"seed\": 4\n}\n"] {
        let windows = format!("\u{feff}\r\n{}", clean.replace('\n', "\r\n\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [windows.as_bytes(), &utf16] {
            assert_eq!(read(bytes).unwrap(), read(clean).unwrap());
            assert!(looks_like_scenario("saved.txt", bytes));
        }
    }
    assert!(!looks_like_scenario("moves.txt", b"# preset one\n$node_(0) set X_ 1.0\n"));
}

#[test]
fn faults_name_the_file_the_line_and_the_cause() {
    for (text, words) in [
        (
            "preset = 'lim'\n\n[cache]\nsise = 3",
            "a.toml, line 4: \"cache.sise\" is not a setting; did you mean cache.size?",
        ),
        ("preset = 'lim'\nworkload.zipf = 0,8", "line 2: this is not valid TOML"),
        ("preset = 'lim'\ngamma = [1, 2]", "line 2: \"gamma\" takes one"),
        ("seed = 1", "a.toml: preset: it is missing"),
        ("\n", "a.toml: it is empty"),
        (&"a = 1\n".repeat(200_000), "far more than a scenario"),
        ("future = 1\nversion = 2", "line 2: version: version 2 is newer"),
        ("{\"preset\": \"lim\",\n\"nodes\": -1}", "line 2: nodes: "),
        ("{\"preset\": \"lim\",\n\"seed\": 1,\n\"seed\": 2}", "line 3: seed: it is given twice"),
        ("{\"preset\": \"lim\",\n\"battery\": null}", "line 2: \"battery\" is null"),
        ("{\"preset\": \"lim\",\n\n}", "line 3: this is not valid JSON (trailing comma)"),
        ("{\"preset\": \"li", "ends too early"),
        (
            "preset = 'lim'\ndata.movement = 'AAAA'",
            "line 2: data.movement: the packed trace is damaged",
        ),
    ] {
        let fault = read(text).unwrap_err();
        assert!(fault.contains(words), "{fault}");
    }
}

#[test]
fn a_file_named_as_json_is_judged_as_json() {
    let fault = |text: &str| Document::read("a.JSON", text.as_bytes()).unwrap_err().to_string();
    assert!(fault("// mine\n{}").contains("line 1: this is not valid JSON"));
    assert!(fault("[{\"seed\": 1}]").contains("holds a list"));
}

#[test]
fn a_rule_across_keys_is_traced_to_its_line() {
    let document = Document::read("b.toml", b"preset = 'chan'\n\nwarmup = 1e6").unwrap();
    let error = document.locate(&document.link.validate().unwrap_err());
    assert_eq!(error.line, Some(3));
}

#[test]
fn deep_nesting_is_refused_without_overflowing_the_stack() {
    for text in ["{\"a\":".repeat(50_000), "a = {".repeat(50_000), "a.".repeat(50_000) + "b = 1"] {
        assert!(read(text).is_err());
    }
}

#[test]
fn the_schema_knows_every_setting_flat_and_nested() {
    let schema: serde_json::Value = serde_json::from_str(&schema()).unwrap();
    for setting in settings() {
        let nested = setting.key.split('.').fold(&schema, |table, key| &table["properties"][key]);
        assert_eq!(nested, &schema["properties"][setting.key]);
        let definition = schema.pointer(&nested["$ref"].as_str().unwrap()[1..]).unwrap();
        assert_eq!(definition["description"], setting.help);
    }
    assert_eq!(schema["$defs"]["gamma"]["maximum"], 1000);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_survives_a_file(label in ".{0,40}") {
        let link = Link::new(Scenario::preset("lim").unwrap().with("sources.node", label).unwrap());
        for syntax in SYNTAXES {
            prop_assert_eq!(read(write(&link, syntax)), Ok(link.clone()));
        }
    }

    #[test]
    fn a_changed_byte_never_changes_a_trace_unnoticed(at in any::<prop::sample::Index>(), byte: u8) {
        let link = with_traces();
        for syntax in SYNTAXES {
            let mut bytes = write(&link, syntax).into_bytes();
            *at.get_mut(&mut bytes) = byte;
            if let Some(opened) = read(bytes).ok().filter(|opened| opened.validate().is_ok()) {
                prop_assert_eq!(opened.scenario.movement(), link.scenario.movement());
                prop_assert_eq!(opened.scenario.requests(), link.scenario.requests());
            }
        }
    }
}
