use std::collections::BTreeSet;

use hopcache_sim::scenario::setting;

use crate::figure::{Paper, PaperReading, Plan, figure, figures, papers};
use crate::link::Link;

const EXAMPLE: &str = r#"
    [[reading]]
    name = "far"
    label = ""
    basis = ""
    set = { hop_limit = 7, items.count = 50, gamma = 1 }

    [[departure]]
    name = "few"
    like = "far"
    label = ""
    basis = ""
    set = { hop_limit = 8 }
    only = [{ figures = ["lim-5a"], series = ["Z"], set = { gamma = 2 } }]
"#;

#[test]
fn a_reading_yields_to_a_figures_own_settings_unless_it_names_the_figure() {
    let paper = Paper::from_toml("lim", EXAMPLE).unwrap();
    let value = |id, series, key| {
        let figure = paper.reading("few").unwrap().apply(figure(id).unwrap());
        let series = figure.series.iter().position(|it| it.name == series).unwrap();
        let plan = Plan::new(figure.clone(), figure.scenario().unwrap(), vec![1]).unwrap();
        plan.point(series, 0).unwrap().get(key).unwrap().to_string()
    };
    assert_eq!(value("lim-7a", "D", "hop_limit"), "8");
    assert_eq!(value("lim-7a", "D", "items.count"), "50");
    assert_eq!(value("lim-9a", "D", "items.count"), "10000");
    assert_eq!(value("lim-5a", "U", "gamma"), "4");
    assert_eq!(value("lim-5a", "Z", "gamma"), "2");
    assert_eq!(value("lim-5b", "Z", "gamma"), "4");
}

#[test]
fn each_paper_names_and_grounds_its_readings() {
    for paper in papers() {
        let names: BTreeSet<_> = paper.entries().map(|it| it.name.as_str()).collect();
        let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
        assert!((1..=10).contains(&paper.readings.len()), "{}", paper.name);
        assert_eq!(names.len(), paper.entries().count(), "{}", paper.name);
        assert!(names.iter().all(|name| name.chars().all(is_plain) && *name != "all"));
        assert_eq!(paper.entries().filter(|it| it.is_preset()).count(), 1, "{}", paper.name);
        assert!(paper.entries().all(|it| !it.label.is_empty() && !it.basis.is_empty()));
        assert!(paper.departures.iter().all(|it| !it.condition.is_empty()), "{}", paper.name);
        let settings = paper.assumptions.keys().filter(|key| !["y", "sense"].contains(&&***key));
        settings.for_each(|key| assert_eq!(setting(key).unwrap().key, key));
        let mut changed = paper.readings.iter().flat_map(PaperReading::keys);
        let is_named = |key| key == "channel" || paper.assumptions.contains_key(key);
        assert!(changed.all(is_named), "{}", paper.name);
        for only in paper.entries().flat_map(|it| &it.only) {
            for id in &only.figures {
                let has =
                    |name: &String| figure(id).unwrap().series.iter().any(|it| it.name == *name);
                assert!(paper.has_figure(id) && only.series.iter().all(has), "{id}");
                let claims = &figure(id).unwrap().claims;
                assert!(only.tests.keys().all(|key| claims.iter().any(|it| it.id == *key)), "{id}");
            }
        }
    }
}

#[test]
fn no_reading_changes_what_its_paper_states_and_every_departure_does() {
    let search = "nodes=200 range=250 cache.size=16 workload.interval=600 admission=policy";
    for (name, stated) in [
        ("lim", &*format!("{search} area.wrap=true sources.placement=grid hop_limit!=inf")),
        ("choudhary", &format!("{search} sources.placement=grid hop_limit!=inf")),
        ("young", "channel=wifi routing=dsdv zone.radius=1 workload.zipf=0"),
        ("chan", "popularity=window pacs.size=plus admission=policy workload.pattern=shared"),
        ("leu", "channel=wifi routing=dsdv battery=5 nodes=50"),
    ] {
        let paper = papers().iter().find(|paper| paper.name == name).unwrap();
        let first = figures().iter().find(|it| paper.has_figure(&it.id)).unwrap();
        let obeys = |reading: &PaperReading| {
            let scenario = reading.apply(first).scenario().unwrap();
            stated.split(' ').filter_map(|fact| fact.split_once('=')).all(|(key, value)| {
                let is_so = scenario.get(key.trim_end_matches('!')).unwrap().to_string() == value;
                is_so != key.ends_with('!')
            })
        };
        paper.readings.iter().for_each(|it| assert!(obeys(it), "{name}: {}", it.name));
        paper.departures.iter().for_each(|it| assert!(!obeys(it), "{name}: {}", it.name));
    }
}

#[test]
fn every_claim_of_a_paper_has_its_section_and_an_id_of_its_own() {
    for figure in figures().iter().filter(|it| it.paper().is_ok()) {
        let ids: BTreeSet<_> = figure.claims.iter().map(|it| it.id.as_str()).collect();
        assert!(ids.len() == figure.claims.len() && !ids.contains(""), "{}", figure.id);
        assert!(!figure.section.is_empty(), "{}", figure.id);
    }
}

#[test]
fn every_figure_is_valid_under_every_reading_and_its_link_keeps_the_reading() {
    for paper in papers() {
        for own in figures().iter().filter(|it| paper.has_figure(&it.id)) {
            for reading in paper.entries() {
                let text = format!("#figure={}&reading={}&set.range=201", own.id, reading.name);
                let plan = Plan::from_link(&Link::parse(&text).unwrap()).unwrap();
                plan.validate().expect(&text);
                assert_eq!(*plan.figure(), reading.apply(own));
                let again = Plan::from_link(&Link::parse(&plan.link().to_string()).unwrap());
                let again = again.unwrap();
                assert_eq!((again.figure(), again.base()), (plan.figure(), plan.base()));
            }
        }
    }
}

#[test]
fn an_unknown_reading_is_refused_with_the_known_ones() {
    let error = |link| Plan::from_link(&Link::parse(link).unwrap()).unwrap_err().to_string();
    assert!(error("#figure=lim-5a&reading=x").contains(&papers()[0].readings[0].name));
    assert!(error("#figure=all-schemes&reading=x").contains("has no readings"));
    assert!(error("#figure=custom&y=hops&s1=&reading=x&preset=lim").contains("has no readings"));
}
