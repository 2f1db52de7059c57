//! Each lesson of the course page shows what its answer says, and not only on the page's seed.

use std::fs;

use hopcache_lab::document::Document;
use hopcache_lab::link::Link;
use hopcache_sim::{Metrics, Scenario, Simulation};

use crate::support::project;

const SEEDS: [u64; 3] = [1, 2, 3];

fn read(name: &str) -> String {
    fs::read_to_string(project("www/public/course").join(name)).unwrap()
}

fn attribute(id: &str, name: &str) -> Option<String> {
    let page = read("index.html");
    let section = page.split("<section").find(|it| it.starts_with(&format!(" id=\"{id}\"")))?;
    section.split(&format!(" {name}=\"")).nth(1)?.split('"').next().map(String::from)
}

fn lesson(id: &str) -> Link {
    match attribute(id, "src") {
        Some(file) => Document::read(&file, read(&file).as_bytes()).unwrap().link,
        None => Link::parse(&attribute(id, "link").unwrap()).unwrap(),
    }
}

fn run(scenario: &Scenario) -> Metrics {
    Simulation::new(scenario).unwrap().run()
}

/// The first scheme's throughput, hops and energy over the second's, with one control set.
fn ratios(id: &str, seed: u64, key: &str, value: &str) -> [f64; 3] {
    let link = lesson(id);
    let first = link.scenario.with("seed", seed).unwrap().with(key, value).unwrap();
    let change =
        |scenario: Scenario, (key, value): &(String, String)| scenario.with(key, value).unwrap();
    let second = link.versus.unwrap().iter().fold(first.clone(), change);
    let [a, b] =
        [first, second].map(|it| run(&it)).map(|it| [it.throughput_pct, it.hops, it.energy_uj]);
    [0, 1, 2].map(|score| a[score].unwrap() / b[score].unwrap())
}

#[test]
fn cooperation_serves_half_as_many_again_until_everyone_reaches_the_source() {
    for seed in SEEDS {
        let [served, ..] = ratios("cooperate", seed, "range", "150");
        assert!((1.35..1.75).contains(&served), "{served}");
        let [served, _, energy] = ratios("cooperate", seed, "range", "500");
        assert!(served < 1.01 && (4.5..5.5).contains(&energy), "{served} {energy}");
    }
}

#[test]
fn gamma_buys_throughput_with_hops_and_energy_and_collapses_past_the_hop_limit() {
    for seed in SEEDS {
        let spaced = ratios("gamma", seed, "gamma", "4");
        assert!(spaced.iter().all(|ratio| *ratio > 1.03), "{spaced:?}");
        assert!(ratios("gamma", seed, "gamma", "6")[0] < 0.6);
    }
}

#[test]
fn pushing_is_cheaper_in_a_zone_of_one_hop_and_pulling_in_a_wider_one() {
    for seed in SEEDS {
        let [_, hops, energy] = ratios("push-pull", seed, "zone.radius", "1");
        assert!(hops < 1.0 && energy < 0.95, "{hops} {energy}");
        let [_, hops, energy] = ratios("push-pull", seed, "zone.radius", "2");
        assert!(hops < 1.0 && energy > 1.8, "{hops} {energy}");
    }
}

#[test]
fn the_optimiser_saves_energy_only_when_it_knows_the_popularity() {
    for seed in SEEDS {
        let [estimated, known] =
            ["window", "known"].map(|it| ratios("energy", seed, "popularity", it)[2]);
        assert!(estimated > 0.97 && (0.86..0.94).contains(&known), "{estimated} {known}");
    }
}

#[test]
fn the_sources_neighbours_die_first_and_movement_delays_that_more_than_a_cache() {
    for seed in SEEDS {
        let still = lesson("lifetime").scenario.with("seed", seed).unwrap();
        let nodes = Simulation::new(&still).unwrap().snapshot().nodes;
        let Metrics { deaths, live_nodes, fail_partition, .. } = run(&still);
        assert!(nodes[deaths[0].node as usize].hops_to_source.unwrap() <= 2);
        assert!(live_nodes > 10 && fail_partition > 1000, "the others are cut off alive");
        let first_death =
            |key, value| run(&still.clone().with(key, value).unwrap()).first_death_s.unwrap();
        let (cached, moving) = (first_death("policy", "lru"), first_death("mobility.pause", "0"));
        assert!(deaths[0].time < cached && cached < moving, "{cached} {moving}");
    }
}

#[test]
fn a_node_that_is_cut_off_can_be_right_or_available_but_not_both() {
    for seed in SEEDS {
        let world = lesson("stale").scenario.with("seed", seed).unwrap();
        let careless = run(&world.clone().with("consistency", "none").unwrap());
        let asking = world.with("consistency", "validate").unwrap();
        let strict = run(&asking);
        let lenient = run(&asking.with("consistency.unconfirmed", "serve").unwrap());
        let kept = |it: &Metrics| it.served as f64 / careless.served as f64;
        assert!(strict.stale_hits == 0 && (0.55..0.67).contains(&kept(&strict)));
        assert!(kept(&lenient) > 0.99 && (0.08..0.13).contains(&lenient.stale_share.unwrap()));
    }
}

#[test]
fn each_goal_is_missed_as_given_and_can_be_met_with_the_lessons_own_controls() {
    let answers: [(&str, &[(&str, &str)]); 6] = [
        ("cooperate", &[("range", "250"), ("cache.size", "20")]),
        ("gamma", &[("gamma", "3")]),
        ("push-pull", &[("zone.radius", "2")]),
        ("energy", &[("popularity", "known")]),
        ("lifetime", &[("policy", "lru"), ("mobility.pause", "0")]),
        ("stale", &[("consistency.ttl", "1000")]),
    ];
    for (id, changes) in answers {
        let exercise = lesson(id).exercise().unwrap().unwrap();
        let allowed: Vec<_> = exercise.allowed.iter().map(|setting| setting.key).collect();
        assert_eq!(Some(allowed.join(",")), attribute(id, "controls"));
        let change = |scenario: Scenario, &(key, value)| scenario.with(key, value).unwrap();
        let answer = changes.iter().fold(exercise.given.clone(), change);
        assert!(exercise.departures(&answer).is_empty(), "{id}");
        assert!(!exercise.is_met_by(&run(&exercise.given)), "{id}");
        assert!(exercise.is_met_by(&run(&answer)), "{id}");
    }
}

#[test]
fn no_smaller_flood_meets_the_scripts_goal_but_the_printed_answer_and_a_growing_ring_do() {
    let exercise = lesson("write").exercise().unwrap().unwrap();
    let given = exercise.given.get("script.source").unwrap().to_string();
    let meets = |source: &str| {
        exercise.is_met_by(&run(&exercise.given.clone().with("script.source", source).unwrap()))
    };
    assert!((1..=5).all(|hops| !meets(&given.replace("search(5", &format!("search({hops}")))));
    let page = read("index.html");
    let timer = page.split(['<', '>']).find(|text| text.starts_with("fn on_timer")).unwrap();
    assert!(meets(
        &(given.replace("search(5, request)", "search(1, request); wait(0.05, request)") + timer)
    ));
    assert!(meets(&fs::read_to_string(project("examples/scripts/expanding-ring.rhai")).unwrap()));
}
