//! Networks that are placed by hand.

use hopcache_sim::{Scenario, Simulation, policy, protocol};

use crate::drawing::{Run, draw};
use crate::{run, scenario};

/// `Gate - A - B - 2`, and far from them `Lost`. B holds items 3 and 5, and so on.
const LINE: &str = "warmup=0&duration=100&workload.interval=inf&layout.sources=Gate:0:0\
                    &layout.nodes=A:200:0;B:400:0:3,5;600:0;Lost:2900:0:7";

fn line(changes: &str) -> Scenario {
    scenario("lim", &format!("{LINE}&{changes}"))
}

#[test]
fn nodes_stay_where_they_are_put_under_their_names_in_an_area_that_does_not_wrap() {
    let mut simulation = Simulation::new(&line("seed=9&nodes=50&sources.count=3")).unwrap();
    simulation.run();
    let snapshot = simulation.snapshot();
    let places: Vec<_> = snapshot.nodes.iter().map(|it| (it.x, it.y, it.source)).collect();
    let nodes = [200.0, 400.0, 600.0, 2900.0].map(|x| (x, 0.0, false));
    assert_eq!(places, [&nodes[..], &[(0.0, 0.0, true)]].concat());
    let mut links = snapshot.links;
    links.sort_unstable();
    assert_eq!(links, [[0, 1], [0, 4], [1, 2]]);
    let labels = [0, 1, 2, 3, 4].map(|node| simulation.inspect(node).unwrap().label);
    assert_eq!(labels, ["A", "B", "2", "Lost", "Gate"]);
}

#[test]
fn a_layout_runs_as_a_movement_file_of_the_same_places_does_on_either_channel() {
    let places = [(200.0, 0.0), (400.0, 100.0), (420.0, 300.0), (600.0, 50.0), (0.0, 0.0)];
    let layout = "warmup=0&layout.nodes=200:0;400:100;420:300;600:50&layout.sources=0:0";
    for channel in ["ideal", "wifi&routing=dsdv"] {
        let rest =
            format!("duration=90&workload.interval=2&items.count=9&gamma=2&channel={channel}");
        let by_hand = run(&scenario("lim", &format!("{layout}&{rest}")));
        assert!(by_hand.neighbour_hits > 0);
        assert_eq!(by_hand, run(&draw(&places, &rest)));
    }
}

#[test]
fn items_start_in_their_caches_for_free_and_as_far_from_the_source_as_their_node() {
    let scenario = line("events=1:ask:2:5;2:ask:3:7;3:ask:3:5");
    let start = Run::new(&scenario);
    let held =
        |node| start.node(node).cache.iter().map(|it| (it.item, it.hops)).collect::<Vec<_>>();
    assert_eq!([held(0), held(1), held(3)], [vec![], vec![(3, 2), (5, 2)], vec![(7, 0)]]);
    assert_eq!(start.node(1).energy_uj.total(), 0.0);
    let result = run(&scenario);
    assert_eq!((result.neighbour_hits, result.local_hits, result.fail_partition), (1, 1, 1));
}

#[test]
fn items_that_do_not_fit_are_left_out_and_the_first_is_the_oldest() {
    assert_eq!(Run::new(&line("cache.size=1")).cache(1), [3]);
    assert_eq!(Run::new(&line("cache.size=1999B")).cache(1), [3]);
    assert!(Run::new(&line("policy=none")).cache(1).is_empty());
    for policy in ["lru", "fifo"] {
        let mut run = Run::new(&line(&format!("cache.size=2&policy={policy}&events=1:ask:1:9")));
        run.at(1.0);
        assert_eq!(run.cache(1), [5, 9], "{policy}");
    }
}

#[test]
fn every_scheme_runs_from_filled_caches() {
    let protocols = protocol::catalogue().iter().map(|it| format!("protocol={}", it.name));
    let policies = policy::catalogue().iter().map(|it| format!("policy={}", it.name));
    for scheme in protocols.chain(policies) {
        let scenario = line(&format!("workload.interval=2&items.count=8&cache.size=2&{scheme}"));
        // A scheme may need a setting of its own, such as a file.
        if let Err(error) = scenario.validate() {
            assert!(!error.key.unwrap_or_default().starts_with("layout"), "{scheme}");
            continue;
        }
        let result = run(&scenario);
        assert!(result.served > 0 && result.cache_fill <= Some(1.0), "{scheme}");
    }
}

#[test]
fn either_half_of_a_layout_works_alone_and_sets_aside_what_it_replaces() {
    let sources = scenario("chan", "layout.sources=10:20;30:40&sources.count=9");
    let nodes = Simulation::new(&sources).unwrap().snapshot().nodes;
    assert_eq!((nodes.len(), nodes[51].x, nodes[51].y), (52, 30.0, 40.0));
    assert!(sources.uses("mobility.pause") && !sources.uses("sources.count"));
    let placed = scenario("lim", "layout.nodes=1:2&mobility.model=manhattan&mobility.speed_min=9");
    let nodes = Simulation::new(&placed).unwrap().snapshot().nodes;
    assert_eq!((nodes.len(), nodes[1].x), (2, 1500.0));
    for key in ["nodes", "area.wrap", "mobility.pause", "mobility.wrap", "mobility.block"] {
        assert!(!placed.uses(key), "{key}");
    }
    assert!(placed.uses("area.width") && placed.uses("sources.count"));
}

#[test]
fn a_layout_is_kept_in_one_plain_form() {
    let written = line("layout.nodes= A : 2e2 : -0 \r\n\n:1:2:; :3:4: 5, 6;");
    assert_eq!(written.get("layout.nodes").unwrap().to_string(), "A:200:0;1:2;:3:4:5,6");
}

#[test]
fn a_faulty_layout_is_refused_by_its_key_with_the_remedy() {
    let many = "1:1;".repeat(1001);
    for (key, text, words) in [
        ("layout.nodes", "A", "write X:Y"),
        ("layout.nodes", "A:1,5:2", "is not a place"),
        ("layout.nodes", "A:inf:2", "is not a place"),
        ("layout.nodes", "100:200:3", "has a number for its name"),
        ("layout.nodes", "A name that goes on and on and on:1:2", "at most 24"),
        ("layout.nodes", "A:1:2:x", "faulty item"),
        ("layout.nodes", "A:1:2:4,4", "item 4 twice"),
        ("layout.nodes", "A:1:2:1000", "use 0 to 999"),
        ("layout.nodes", "A:3001:2", "outside the area"),
        ("layout.nodes", "A:1:2;A:3:4", "the name is taken"),
        ("layout.nodes", &many, "more than 1000"),
        ("layout.sources", "A:1:2", "the name is taken"),
        ("layout.sources", "S:1:-2", "outside the area"),
        ("layout.sources", "S:1:2:3", "a source has every item"),
    ] {
        let error = line("").with(key, text).and_then(|it| it.validate()).unwrap_err();
        assert!(error.key.as_deref() == Some(key) && error.message.contains(words), "{error}");
    }
    for key in ["layout.nodes", "layout.sources"] {
        let recorded = draw(&[(0.0, 0.0), (1.0, 1.0)], &format!("{key}=5:5"));
        assert_eq!(recorded.validate().unwrap_err().key.as_deref(), Some(key));
    }
}
