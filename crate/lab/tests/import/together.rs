//! What one file says of another's nodes: clients by their names, and places by degrees.

use hopcache_lab::document::{self, Document, Syntax};
use hopcache_lab::import::Recording;
use hopcache_lab::link::Link;
use hopcache_sim::{Scenario, Simulation};

use crate::support::*;

/// Only ann is in range of the gateway.
const NODES: &str = "time,node,x,y\n0,ann,0,0\n0,bob,5000,0\n0,gw,10,0\n100,gw,10,0\n";
const CLIENTS: &str = "time,client,item\n10,bob,x\n20,bob,y\n30,Bob,z\n40,ann,w\n";
/// A node that stands in Helsinki, and one 1.1 km to its north.
const TRACKS: &str = "time,node,lat,lon\n0,ann,60.1700,24.9400\n0,bob,60.1800,24.9410\n";

fn scene(nodes: &str, clients: &str, sources: (&str, &str)) -> Scenario {
    let mut scenario = Scenario::preset("lim").unwrap().with("policy", "none").unwrap();
    import(nodes).recording().attach(&mut scenario, "nodes");
    import(clients).recording().attach(&mut scenario, "clients");
    scenario.fit_to_requests();
    scenario.with(sources.0, sources.1).unwrap()
}

fn saved(scenario: &Scenario) -> Scenario {
    let text = document::write(&Link::new(scenario.clone()), Syntax::Toml);
    Document::read("saved", text.as_bytes()).unwrap().link.scenario
}

/// The requests, and how many were served.
fn served(scenario: &Scenario) -> (u64, u64) {
    let metrics = Simulation::new(scenario).unwrap().run();
    (metrics.requests, metrics.served)
}

fn warnings(scenario: &Scenario) -> String {
    scenario.warnings().iter().map(ToString::to_string).collect()
}

#[test]
fn clients_that_bear_the_names_of_nodes_are_those_nodes() {
    let scenario = scene(NODES, CLIENTS, ("sources.node", "gw"));
    assert_eq!((served(&scenario), served(&saved(&scenario))), ((4, 1), (4, 1)));
    assert!(saved(&scenario) == scenario);
    // The third client is no node, and goes to node 2 mod 2.
    let more = scene(NODES, &format!("{CLIENTS}50,eve,v\n60,gw,u\n"), ("sources.node", "gw"));
    assert_eq!(served(&more), (5, 2));
    assert!(warnings(&more).contains("\"gw\" is a source"));
}

#[test]
fn a_log_that_was_saved_without_names_keeps_its_order_of_clients() {
    let mut scenario = scene(NODES, CLIENTS, ("sources.node", "gw"));
    Recording::unpack(&import(CLIENTS).trace.pack()).unwrap().attach(&mut scenario, "clients");
    assert_eq!(served(&scenario), (4, 3));
}

#[test]
fn numbers_are_names_only_if_every_client_is_a_node() {
    let numbered = |text: &str| text.to_lowercase().replace("ann", "1").replace("bob", "2");
    let run = |more| {
        served(&scene(&numbered(NODES), &(numbered(CLIENTS) + more), ("sources.node", "gw")))
    };
    assert_eq!((run(""), run("50,77,v\n")), ((4, 1), (5, 4)));
}

#[test]
fn nothing_is_kept_of_a_public_address() {
    let file = import("time,client,item\n0,192.0.2.1,a\n1,ann@a.example,a\n2,pc.a.example,a\n");
    assert_eq!(file.recording().pack(), file.trace.pack());
}

#[test]
fn a_source_is_placed_by_degrees_even_beside_the_tracks() {
    // 0.002 degrees of latitude are 222 m, and the range is 250 m.
    for (place, expected) in
        [("A:60.168N:24.94E", 1), ("A:60.1677N:24.94E", 0), ("24.941 e:60.182°n", 3)]
    {
        let scenario = scene(TRACKS, CLIENTS, ("layout.sources", place));
        assert_eq!((served(&scenario), served(&saved(&scenario))), ((4, expected), (4, expected)));
        assert_eq!(warnings(&scenario), "");
    }
}

#[test]
fn degrees_that_cannot_be_meant_or_used_are_pointed_out() {
    let placed = |nodes, place| scene(nodes, CLIENTS, ("layout.sources", place));
    assert!(warnings(&placed(TRACKS, "A:24.9414:60.1712")).contains("write A:60.1712N:24.9414E"));
    for (nodes, place, words) in [
        (TRACKS, "A:60.1712:24.9414", "write A:60.1712N:24.9414E"),
        (TRACKS, "A:24.94N:60.17E", "over 100 km from the tracks"),
        (NODES, "A:60.17N:24.94E", "degrees need GPS tracks"),
    ] {
        let fault = Simulation::new(&placed(nodes, place)).err().unwrap().to_string();
        assert!(fault.contains(words), "{fault}");
    }
}
