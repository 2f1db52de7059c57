//! Nodes that differ: classes, selfish nodes, churn, interests and producers.

use hopcache_sim::metrics::ClassMetrics;
use hopcache_sim::snapshot::Status;
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation, protocol, run_together};

use crate::drawing::*;
use crate::{run, scenario};

const SMALL: &str =
    "nodes=20&area.width=900&area.height=900&warmup=0&duration=3000&workload.interval=30";

/// Each protocol with a channel that it runs on.
fn every_protocol() -> impl Iterator<Item = String> {
    let on = |name| {
        ["ideal", "timed", "wifi"].map(|channel| format!("protocol={name}&channel={channel}"))
    };
    protocol::catalogue()
        .iter()
        .flat_map(move |it| on(it.name))
        .filter(|it| scenario("lim", it).validate().is_ok())
}

/// Each request's node and item, and where it was made.
fn asks(scenario: &Scenario) -> Vec<(u32, u32, f64)> {
    let mut simulation = Simulation::new(scenario).unwrap();
    simulation.start_recording().unwrap();
    simulation.run();
    simulation.take_records().iter().map(|row| (row.node, row.item, row.x.unwrap())).collect()
}

#[test]
fn a_class_that_overrides_nothing_changes_nothing_but_splits_the_results() {
    let mut split = run(&scenario("lim", &format!("{SMALL}&class.some.count=5")));
    let classes = std::mem::take(&mut split.classes);
    assert_eq!(split, run(&scenario("lim", SMALL)));
    let sum = |of: fn(&ClassMetrics) -> u64| classes.iter().map(of).sum::<u64>();
    assert_eq!((sum(|it| it.requests), sum(|it| it.served)), (split.requests, split.served));
    assert_eq!(
        Vec::from_iter(classes.iter().map(|it| (&*it.name, it.nodes))),
        [("default", 15), ("some", 5)]
    );
}

#[test]
fn a_class_of_all_nodes_is_the_scenario_with_its_values() {
    let overrides = "cache.size=3&battery=0.4&workload.zipf=1&mobility.model=manhattan&mobility.block=50&\
                     mobility.speed_max=9&churn.on=200&churn.off=50";
    let of_class =
        Vec::from_iter(overrides.split('&').map(|pair| format!("class.all.{pair}"))).join("&");
    let mut by_class = run(&scenario("lim", &format!("{SMALL}&class.all.count=20&{of_class}")));
    by_class.classes.clear();
    assert!(by_class.first_death_s.is_some());
    assert_eq!(by_class, run(&scenario("lim", &format!("{SMALL}&{overrides}"))));
}

#[test]
fn each_class_has_its_own_cache_battery_rate_and_interests() {
    let classes = "class.busy.members=3 4&class.busy.workload.interval=3&class.busy.cache.size=2&\
                   class.busy.battery=900&class.busy.workload.zipf=10&class.busy.workload.offset=500";
    let world = scenario("lim", &format!("{SMALL}&{classes}"));
    let simulation = Simulation::new(&world).unwrap();
    let told = [2, 3]
        .map(|node| simulation.inspect(node).unwrap())
        .map(|it| (it.class, it.capacity, it.battery_j));
    assert_eq!(told, [("default".into(), 16, None), ("busy".into(), 2, Some(900.0))]);
    let (busy, others): (Vec<_>, Vec<_>) =
        asks(&world).into_iter().partition(|ask| [3, 4].contains(&ask.0));
    assert!(busy.len().abs_diff(2000) < 140 && others.len().abs_diff(1800) < 130);
    assert!(busy.iter().filter(|ask| ask.1 == 500).count() > busy.len() * 99 / 100);
}

#[test]
fn bad_classes_are_refused_by_their_key() {
    for (changes, key, words) in [
        ("class.a.count=150&class.b.count=51", "class.b.count", "only 50"),
        ("class.a.members=nobody", "class.a.members", "no mobile node"),
        ("class.a.members=1*&class.b.members=12", "class.b.members", "in the class a"),
        ("class.a.cache.size=2kB", "class.a.cache.size", "one of the two"),
        ("class.a.mobility.speed_min=5", "class.a.mobility.speed_min", "above"),
        ("class.a.produces=true", "class.a.produces", "sources.catalogue"),
        ("sources.catalogue=none", "sources.catalogue", "produces=true"),
        ("class.a.count=1&ceiling=true", "ceiling", "like nodes"),
    ] {
        let error = scenario("lim", changes).validate().unwrap_err();
        assert!(error.key.as_deref() == Some(key) && error.message.contains(words), "{error}");
    }
    for (key, words) in [
        ("class.a.rang", "did you mean range"),
        ("class.default.count", "cannot name"),
        ("class.a", "class.NAME.KEY"),
    ] {
        assert!(scenario("lim", "").set(key, "1").unwrap_err().message.contains(words), "{key}");
    }
}

#[test]
fn a_class_s_keys_are_changes_whatever_their_value_and_order() {
    let one = scenario("lim", "range=300&class.b.range=250&class.a.count=1");
    assert_eq!(one, scenario("lim", "class.a.count=1&class.b.range=250&range=300"));
    assert_eq!(
        Vec::from_iter(one.changes().iter().map(|it| it.0.key)),
        ["range", "class.a.count", "class.b.range"]
    );
    assert_eq!(
        one.with("class.b.range", "").unwrap(),
        scenario("lim", "range=300&class.a.count=1")
    );
}

#[test]
fn worlds_with_other_classes_are_not_shared() {
    let worlds =
        ["", "&class.a.mobility.speed_max=30", "&class.a.range=100", "&class.a.cache.size=1"]
            .map(|more| scenario("lim", &format!("{SMALL}&channel=timed&class.a.count=9{more}")));
    assert_eq!(worlds[0].world_key(), worlds[3].world_key());
    assert_eq!(run_together(&worlds).unwrap(), worlds.map(|it| run(&it)));
}

// 0 reaches 1 at 400 m, and 1 reaches only S(2).
#[test]
fn a_one_way_link_carries_a_broadcast_and_no_answer() {
    for channel in ["timed", "wifi"] {
        let changes = format!(
            "channel={channel}&policy=lru&class.loud.members=0&class.loud.range=500&events=1:ask:1:7;10:ask:0:7"
        );
        let mut run = Run::new(&draw(&[(0.0, 0.0), (400.0, 0.0), (600.0, 0.0)], &changes));
        run.0.run_until(9.0);
        run.0.take_trace();
        assert_eq!(run.0.snapshot().links, [[1, 2]]);
        assert_eq!(run.0.run().fail_partition, 1);
        let trace = run.0.take_trace();
        assert!(
            trace.iter().any(|it| matches!(it, TraceEvent::Send { from: 0, to, .. } if to == &[1]))
        );
        assert!(trace.iter().any(|it| matches!(it, TraceEvent::Drop { node: 1, .. })), "{channel}");
    }
}

// 0 - 1 - S(2)
#[test]
fn what_a_selfish_relay_drops_is_booked_as_that_under_every_scheme() {
    for scheme in every_protocol() {
        let changes = format!(
            "{scheme}&policy=none&class.mean.members=1&class.mean.relays=false&events=10:ask:0:7;20:ask:1:7"
        );
        let world = draw(&line(2), &changes);
        let metrics = run(&world);
        // A node that carries for nobody takes nothing, and so drops nothing.
        let dropped = u64::from(!world.uses("link.beacon"));
        assert_eq!((metrics.served, metrics.fail_selfish), (1, dropped), "{scheme}");
    }
}

#[test]
fn nodes_that_do_not_share_serve_only_themselves_under_every_scheme() {
    for scheme in every_protocol() {
        let changes = "duration=200&items.count=20&workload.zipf=1&gamma=1&class.all.count=20&class.all.shares=false";
        let metrics = run(&scenario("lim", &format!("{SMALL}&{changes}&{scheme}")));
        assert!(
            metrics.source_hits > 0 && metrics.neighbour_hits + metrics.remote_hits == 0,
            "{scheme}"
        );
    }
}

#[test]
fn churn_keeps_its_share_of_the_nodes_off_whatever_the_scheme() {
    let [lim, zone] = ["", "protocol=zone"].map(|scheme| {
        let mut simulation =
            Simulation::new(&scenario("lim", &format!("churn.on=300&churn.off=100&{scheme}")))
                .unwrap();
        Vec::from_iter((0..20).flat_map(|turn| {
            simulation.run_until(f64::from(turn) * 300.0);
            simulation.sketch(0).status.into_iter().take(200)
        }))
    });
    assert_eq!(lim, zone);
    assert!(lim.iter().filter(|it| **it == Status::Off).count().abs_diff(1000) < 90);
}

#[test]
fn nodes_in_one_region_share_their_favourite() {
    let world = "area.height=400&workload.zipf=10&workload.pattern=by-place&workload.region=450";
    let (west, east): (Vec<_>, Vec<_>) = asks(&scenario("lim", &format!("{SMALL}&{world}")))
        .into_iter()
        .partition(|ask| ask.2 < 450.0);
    let [west, east] = [west, east].map(|asks| {
        let mut items = Vec::from_iter(asks.iter().map(|ask| ask.1));
        items.sort_unstable();
        assert_eq!(items[items.len() / 50], items[items.len() * 49 / 50]);
        items[items.len() / 2]
    });
    assert_ne!(west, east);
}

// 0 - 1 - 2 - S(3), where the even items are node 2's and the odd ones the source's.
#[test]
fn a_request_goes_to_its_item_s_one_origin_under_every_scheme() {
    for scheme in every_protocol() {
        let changes = format!(
            "{scheme}&policy=none&sources.catalogue=split&class.maker.members=2&class.maker.produces=true&\
             events=10:ask:1:4;20:ask:2:4;30:ask:2:5"
        );
        let mut simulation = Simulation::new(&draw(&line(3), &changes)).unwrap();
        simulation.start_recording().unwrap();
        let metrics = simulation.run();
        let providers = Vec::from_iter(simulation.take_records().iter().map(|row| row.provider));
        assert_eq!(
            (providers, metrics.source_hits),
            (vec![Some(2), Some(2), Some(3)], 2),
            "{scheme}"
        );
    }
}
