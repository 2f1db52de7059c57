//! Contact traces in the engine.

use std::collections::BTreeSet;
use std::sync::Arc;

use hopcache_sim::recording::{Contact, MovementTrace};
use hopcache_sim::world::record_movement;
use hopcache_sim::{Scenario, Simulation, run_together};

const NODES: u32 = 12;

/// Each pair meets in a rhythm of its own, and many changes share an instant.
fn contacts() -> Vec<Contact> {
    let pairs = (0..NODES).flat_map(|b| (0..b).map(move |a| [a, b]));
    let meetings = |nodes @ [a, b]: [u32; 2]| {
        let period = 30 + (7 * a + 13 * b) % 40;
        let starts = (a * b % 5..3000).step_by(period as usize).map(f64::from);
        starts.map(move |start| Contact { nodes, start, end: start + f64::from(2 + (a + b) % 9) })
    };
    let mut contacts: Vec<_> = pairs.flat_map(meetings).collect();
    contacts.sort_by(|a, b| a.start.total_cmp(&b.start));
    contacts
}

fn trace(contacts: &[Contact], spacing: f64) -> MovementTrace {
    let nodes = (0..NODES).map(|node| (format!("n{node}"), [f64::from(node) * spacing, 0.0]));
    MovementTrace::of_contacts(12.0 * spacing, nodes.collect(), contacts)
}

fn scenario(preset: &str, trace: MovementTrace) -> Scenario {
    let mut scenario = Scenario::preset(preset).unwrap();
    scenario.attach_movement("contacts", Arc::new(trace));
    let settings = [("duration", "3100"), ("warmup", "0"), ("workload.interval", "20")];
    scenario.edit(settings.into_iter().chain([("sources.node", "n4")])).unwrap();
    scenario
}

#[test]
fn the_links_are_the_contacts_at_every_instant() {
    let contacts = contacts();
    assert!(contacts.len() > 3000);
    let mut simulation = Simulation::new(&scenario("lim", trace(&contacts, 1.0))).unwrap();
    let id = |track: u32| if track == 4 { NODES - 1 } else { track - u32::from(track > 4) };
    for time in (0..3050).map(f64::from) {
        simulation.run_until(time);
        let now = contacts.iter().filter(|it| (it.start..it.end).contains(&time));
        let expected = now.map(|it| it.nodes.map(id)).map(|[a, b]| [a.min(b), a.max(b)]);
        let found = BTreeSet::from_iter(simulation.snapshot().links);
        assert_eq!(found, expected.collect(), "at {time}");
    }
}

#[test]
fn a_request_is_served_only_while_contacts_make_a_path() {
    let contact = |nodes, start, end| Contact { nodes, start, end };
    let trace = trace(&[contact([0, 1], 10.0, 30.0), contact([1, 4], 20.0, 40.0)], 1.0);
    let scenario = scenario("lim", trace).with("workload.interval", "inf").unwrap();
    let asked = scenario.with("events", "15:ask:0:1;25:ask:0:2;35:ask:0:3").unwrap();
    let metrics = Simulation::new(&asked).unwrap().run();
    assert_eq!((metrics.requests, metrics.served, metrics.hops), (3, 1, Some(2.0)));
}

#[test]
fn neither_the_drawing_nor_the_range_nor_sharing_the_world_changes_a_result() {
    for preset in ["lim", "chan"] {
        let near = scenario(preset, trace(&contacts(), 1.0)).with("cache.size", 5).unwrap();
        let mut far = near.clone().with("range", 1).unwrap();
        far.attach_movement("contacts", Arc::new(trace(&contacts(), 1e4)));
        let alone = Simulation::new(&near).unwrap().run();
        assert!(alone.served > 100 && alone.served < alone.requests && !near.uses("range"));
        assert_eq!(run_together(&[near.clone(), near, far]).unwrap(), vec![alone; 3]);
    }
}

#[test]
fn what_needs_positions_is_refused_with_the_reason() {
    let scenario = scenario("lim", trace(&contacts(), 1.0));
    for (key, value) in [
        ("sources.node", ""),
        ("channel", "wifi"),
        ("protocol", "dafn"),
        ("events", "1:move:0:1:1"),
    ] {
        let changed = scenario.clone().with("policy", "auto").unwrap().with(key, value).unwrap();
        let error = changed.validate().unwrap_err();
        assert!(error.key.as_deref() == Some(key) && error.message.contains("needs positions"));
    }
    assert!(record_movement(&scenario).unwrap_err().message.contains("no positions"));
}

#[test]
fn contacts_that_cannot_be_replayed_fail_the_check() {
    let contact = |nodes, start, end| Contact { nodes, start, end };
    for contacts in [
        vec![contact([1, 1], 0.0, 1.0)],
        vec![contact([1, NODES], 0.0, 1.0)],
        vec![contact([0, 1], 1.0, 1.0)],
        vec![contact([0, 1], -1.0, 1.0)],
        vec![contact([0, 1], 0.0, 2.0), contact([0, 1], 2.0, 3.0)],
        vec![contact([0, 1], 5.0, 6.0), contact([0, 2], 2.0, 3.0)],
    ] {
        assert!(trace(&contacts, 1.0).check().is_err(), "{contacts:?}");
    }
}
