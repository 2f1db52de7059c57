//! Whatever we write, we read back: random scenes from the catalogue of settings, as links and files.

use hopcache_lab::document::{self, Document, Syntax};
use hopcache_lab::link::{Link, Pairs};
use hopcache_sim::scenario::{Kind, Setting, presets, setting, settings};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

/// Text with all that some syntax takes for its own.
const AWKWARD: &str = r#"([a-z0-9 .,;:=&#%+~"'\\\n\t\[\]{}<>é∞\u{a0}\u{1b}]|"""|''')"#;

fn text(pattern: &str) -> BoxedStrategy<String> {
    proptest::string::string_regex(pattern).unwrap().boxed()
}

fn value_of(setting: &'static Setting) -> BoxedStrategy<String> {
    let between =
        |min: f64, max: f64| prop_oneof![Just(min), Just(max), min..=max, min..=min + 1.0];
    match setting.kind {
        Kind::Integer { min, max } => {
            between(min, max).prop_map(|it| it.round().to_string()).boxed()
        }
        Kind::Number { min, max, .. } => {
            prop_oneof![4 => between(min, max).prop_map(|it| it.to_string()), 1 => text("inf")]
                .boxed()
        }
        Kind::Switch => text("true|false"),
        Kind::Choice { options } => select(options).prop_map(|it| it.name.to_owned()).boxed(),
        Kind::CacheSize => text(r"[1-9][0-9]?(|B|kB|%|\.5%)"),
        Kind::Expression => {
            text(r"-?(age|hops|1e3)( ?([-+*/%<]|>=|&&|\|\|) ?(size|2|max\(idle, 1\))){0,3}")
        }
        Kind::Events => text(r"([1-9]\.5:(move:3:10:2\.5|off:1|on:1|ask:2:7|update:4);){1,3}"),
        Kind::Layout => text(r#"([A-Z][a-z &#%"'\\=é]{2,5}z:[0-9]{1,3}:0\.25(:1,2)?;){1,3}"#),
        Kind::Script => text(&format!("({AWKWARD}|\nconsistency.ttl = 1\n){{0,30}}")),
        _ => text(&format!("{AWKWARD}{{0,12}}")),
    }
}

/// Up to `most` settings, each with a value that it takes, under keys that start with `prefix`.
fn changes(prefix: &'static str, most: usize) -> impl Strategy<Value = Pairs> {
    let all: Vec<_> = settings().iter().chain(setting("script.own")).collect();
    let pair = move |it: &'static Setting| {
        value_of(it).prop_map(move |text| {
            Some((format!("{prefix}{}", it.key), it.parse(&text).ok()?.to_string()))
        })
    };
    let chosen = subsequence(all.clone(), 0..=most.min(all.len())).prop_shuffle();
    let valued =
        chosen.prop_flat_map(move |chosen| chosen.into_iter().map(pair).collect::<Vec<_>>());
    valued.prop_map(|pairs| pairs.into_iter().flatten().collect())
}

fn pairs(text: &str) -> Pairs {
    text.split('&').filter_map(|it| it.split_once('=')).map(|(a, b)| (a.into(), b.into())).collect()
}

fn scene() -> impl Strategy<Value = Link> {
    let preset =
        select(Vec::from_iter(presets().iter().map(|it| pairs(&format!("preset={}", it.name)))));
    let versus =
        prop_oneof![3 => changes("vs.", 60), 1 => text("vs=(off|same)").prop_map(|it| pairs(&it))];
    let view =
        text(r"(view=split&)?(t=[0-9]{1,3}\.5&)?(embed=1&node=[0-9]&)?").prop_map(|it| pairs(&it));
    let with = |lead: &'static str| move |rest| [pairs(lead), rest].concat();
    let exercise = (changes("given.", 60), text(&format!("T{AWKWARD}{{0,20}}")))
        .prop_map(|(given, task)| [given, vec![("task".into(), task)]].concat());
    let purpose = prop_oneof![
        Just(Vec::new()),
        changes("set.", 60).prop_map(with("figure=lim-5a&seeds=1..3")),
        exercise.prop_map(with("goal=hops<=2,served>=1&allow=gamma,policy")),
    ];
    (preset, changes("", usize::MAX), versus, view, purpose)
        .prop_map(|parts| Link::from_pairs(&<[Pairs; 5]>::from(parts).concat()).unwrap())
}

/// A link packs a script wherever it stands, and what is only passed on to the page stays packed.
fn unpacked(mut link: Link) -> Link {
    for (_, value) in link.params.iter_mut().filter(|(key, _)| key.ends_with(".script.source")) {
        *value = setting("script.source").unwrap().parse(value).unwrap().to_string();
    }
    link
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), cases: 200, failure_persistence: None, max_shrink_iters: 300, ..Default::default()
    })]

    #[test]
    fn any_scene_comes_back_from_its_link_and_its_files(link in scene()) {
        let text = link.to_string();
        // A key that ends a link in the preset's place moves there, which changes nothing.
        let sorted = |mut link: Link| { link.params.sort(); link };
        prop_assert_eq!(Link::parse(&text).map(unpacked).map(sorted), Ok(sorted(link.clone())), "{}", text);
        for (syntax, name) in [(Syntax::Toml, "a.toml"), (Syntax::Json, "a.json")] {
            let text = document::write(&link, syntax);
            let read = Document::read(name, text.as_bytes()).map(|it| it.link);
            prop_assert_eq!(read, Ok(link.clone()), "{}", text);
            prop_assert!(syntax == Syntax::Json || text.parse::<toml::Table>().is_ok(), "{}", text);
        }
    }
}

#[test]
fn a_key_may_also_lead_other_keys_as_in_the_files_of_0_2_0() {
    let script = "// a\nconsistency.ttl = 5";
    let text = format!(
        "preset = 'chan'\nconsistency = 'ttl'\nconsistency.ttl = 60\nconsistency.period=9\n\
         script.source = '''{script}'''\nvs.consistency.uir = 2\nvs.consistency = 'reports'\n"
    );
    let document = Document::read("a.toml", text.as_bytes()).unwrap();
    let link = "#consistency=ttl&consistency.ttl=60&consistency.period=9&vs.consistency.uir=2\
                &vs.consistency=reports&preset=chan";
    let mut expected = Link::parse(link).unwrap();
    expected.scenario.set("script.source", script).unwrap();
    assert_eq!((document.line_of("vs.consistency"), document.link), (Some(8), expected));
    let twice = Document::read("a.toml", b"preset = 'lim'\nseed = 1\nseed = 2").unwrap_err();
    assert!(twice.to_string().contains("line 3: seed: it is given twice"), "{twice}");
}
