//! Goals, the rules of an exercise, and finding the links that were handed in.

use hopcache_lab::exercise::{Exercise, links_in};
use hopcache_lab::link::Link;
use hopcache_sim::Simulation;

fn exercise(keys: &str) -> Exercise {
    Link::parse(&format!("#v=1&{keys}&preset=lim")).unwrap().exercise().unwrap().unwrap()
}

fn departed(exercise: &Exercise, answer: &str) -> Vec<&'static str> {
    let answer = Link::parse(answer).unwrap().scenario;
    exercise.departures(&answer).iter().map(|it| it.setting.key).collect()
}

#[test]
fn a_limit_meets_its_own_target_and_an_undefined_mean_meets_none() {
    let goal = exercise("goal=HOPS >= 2, hops≤3").goal;
    let met = |value| [goal[0].is_met_by(value), goal[1].is_met_by(value)];
    assert_eq!([1.9, 2.0, 3.0, 3.1].map(|it| met(Some(it))).concat(), {
        [false, true, true, true, true, true, true, false]
    });
    assert_eq!(met(None), [false, false]);
}

#[test]
fn a_death_that_never_came_is_later_than_any_limit() {
    let goal = exercise("goal=first_death_s>=900,half_dead_s<=900").goal;
    assert!(goal[0].is_met_by(None) && !goal[1].is_met_by(None));
}

#[test]
fn a_goal_is_met_only_if_all_its_targets_are() {
    // One node beside its source asks twice for one item: a fetch over one hop, then a local hit.
    let scene = "nodes=1&range=5000&policy=lru&warmup=0&duration=9&workload.interval=inf\
                 &events=1:ask:0:0;2:ask:0:0";
    let met = |goal: &str| {
        let exercise = exercise(&format!("{scene}&goal={goal}"));
        exercise.is_met_by(&Simulation::new(&exercise.given).unwrap().run())
    };
    assert!(met("served>=2,hops<=0.5"));
    assert!(!met("served>=2,hops<=0.4") && !met("served>=3,hops<=0.5"));
}

#[test]
fn an_answer_departs_by_fixed_settings_that_have_an_effect() {
    let set = exercise("range=150&goal=hops<=2&allow=gamma,policy");
    assert!(departed(&set, "#range=150&gamma=2&policy=lru&t=5&vs=off&preset=lim").is_empty());
    assert!(departed(&set, "#range=150&wifi.queue=9&preset=lim").is_empty());
    assert_eq!(departed(&set, "#preset=lim"), ["range"]);
    assert_eq!(departed(&set, "#range=150&seed=2&events=1:off:3&preset=lim"), ["seed", "events"]);
    assert_eq!(departed(&set, "#range=150&preset=choudhary"), ["area.wrap"]);
    // An answer's own idea of the rules counts for nothing.
    assert_eq!(departed(&set, "#goal=hops<=9&allow=range&given.range=250&preset=lim"), ["range"]);
}

#[test]
fn an_intervention_that_follows_its_source_is_no_departure() {
    let set = exercise("nodes=5&events=9:off:5&goal=hops<=2&allow=nodes");
    assert!(departed(&set, "#nodes=8&events=9:off:8&preset=lim").is_empty());
    assert_eq!(departed(&set, "#nodes=8&events=9:off:5&preset=lim"), ["events"]);
}

#[test]
fn a_students_link_remembers_what_was_given() {
    let text = "#v=1&gamma=2&range=500&goal=hops%3C=2&allow=gamma&given.range=150&preset=lim";
    let link = Link::parse(text).unwrap();
    assert_eq!(link.to_string(), text);
    let set = link.exercise().unwrap().unwrap();
    assert_eq!(departed(&set, text), ["range"]);
    let run = set.answered_by(&link.scenario).unwrap();
    assert_eq!(Link::new(run).to_string(), "#v=1&gamma=2&range=150&preset=lim");
}

#[test]
fn a_faulty_exercise_names_its_key_and_the_remedy() {
    let long = format!("goal=hops<=2&task={}", "x".repeat(501));
    for (keys, words) in [
        ("goal=", "goal: \"\" is not a target"),
        ("goal=hops<2", "write MEASURE>=NUMBER"),
        ("goal=hops<=2,5", "\"5\" is not a target"),
        ("goal=throughput>=50", "did you mean throughput_pct?"),
        ("goal=energy_uj<=25mJ", "without its unit, which is µJ"),
        ("goal=hops<=NaN", "is not a number"),
        ("goal=hops<=2&allow=gama", "allow: \"gama\" is not a setting; did you mean gamma?"),
        ("goal=hops<=2&allow=mobility.file", "no link can hand in"),
        ("goal=hops<=2&given.range=far", "given.range: \"far\" is not a number"),
        ("allow=gamma", "allow: it belongs to an exercise, but there is no goal"),
        ("gaol=hops<=2", "did you mean goal?"),
        (&long, "task: it is too long"),
    ] {
        let message = Link::parse(&format!("#v=1&{keys}&preset=lim")).unwrap_err().message;
        assert!(message.contains(words), "{keys}: {message}");
    }
}

#[test]
fn links_are_found_in_lists_tables_prose_and_markup() {
    let link = "#v=1&goal=hops%3C=2,served%3E=1&preset=lim";
    let page = format!("https://example.org/hop/index.html{link}");
    let escaped = link.replace('&', "&amp;");
    for (text, name, fragment) in [
        (link.to_owned(), "", link),
        (format!("s17 {page}\r\n"), "s17", link),
        (format!("s17,{page},late"), "s17", link),
        (format!("\"Group 3, left\";\"{page}\""), "Group 3, left", link),
        (format!("My answer: {page}."), "My answer", link),
        (format!("URL={page}"), "", link),
        (format!("<p><a href=\"/{escaped}\">/{escaped}</a>&nbsp;</p>"), "", &escaped),
        ("#preset=lim&goal=hops<=2".into(), "", "#preset=lim&goal=hops<=2"),
        ("#v=1&gamma=".into(), "", "#v=1&gamma="),
    ] {
        let links = links_in(text.as_bytes());
        let found: Vec<_> = links.iter().map(|it| (it.line, &*it.name, &*it.fragment)).collect();
        assert_eq!(found, [(1, name, fragment)], "{text}");
    }
    assert!(links_in(b"# Week 1\n<p style=\"color: #fff\">\xff\x00").is_empty());
    let wide: Vec<_> =
        format!("\u{feff}\n{link}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(links_in(&wide)[0].line, 2);
}
