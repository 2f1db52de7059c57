//! What must hold for any scenario, under every protocol, policy and channel.

use std::collections::{BTreeMap, BTreeSet};

use hopcache_sim::metrics::measures;
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation, policy, protocol, run_together};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::{run, scenario};

/// Small worlds in which caches fill, nodes move and batteries run out within two minutes.
pub fn worlds() -> impl Strategy<Value = String> {
    let options = |key: &'static str, values: &'static [&'static str]| {
        select(values).prop_map(move |value| format!("{key}={value}"))
    };
    let keys = vec![
        options("nodes", &["3", "12", "25"]),
        options("area.width", &["300", "900"]),
        options("area.height", &["120", "700"]),
        options("area.wrap", &["true", "false"]),
        options("range", &["90", "250"]),
        options("sources.count", &["1", "3"]),
        options("sources.placement", &["grid", "corner", "random"]),
        options("mobility.model", &["waypoint", "steady-waypoint", "manhattan", "group"]),
        options("mobility.pause", &["0", "7", "inf"]),
        options("mobility.speed_max", &["2", "30"]),
        options("workload.zipf", &["0", "1"]),
        options("workload.pattern", &["shared", "per-node"]),
        options("workload.shift", &["inf", "40"]),
        options("ceiling", &["false", "true"]),
        options("cache.size", &["0", "1", "4", "1500B", "20%"]),
        options("battery", &["0.02", "0.2", "inf"]),
        options("energy.idle", &["0", "0", "0.0003"]),
        options("energy.overhearing", &["false", "true"]),
        options("popularity", &["window", "known"]),
        options("window.history", &["cached", "all"]),
        options("window.short", &["seen", "origin"]),
        options("window.neighbours", &["alike", "own"]),
        options("sxo.order", &["known", "estimated"]),
        options("admission", &["policy", "policy", "policy", "gamma", "compete", "tinylfu"]),
        options("dpip.left", &["source", "search"]),
        options("relocation.first_fill", &["fetched", "free"]),
        options("relocation.lookup", &["offers", "probe"]),
        options("sources.mobile", &["false", "true"]),
        options("zone.radius", &["1", "2"]),
        options("gamma", &["1", "2"]),
        options("retry.interval", &["inf", "inf", "0.7"]),
        options("updates.interval", &["inf", "15"]),
        options("consistency", &["none", "none", "none", "ttl", "validate", "reports"]),
        options("consistency.ttl", &["12"]),
        options("consistency.period", &["1.7", "6.1"]),
        options("consistency.window", &["1", "3"]),
        options("consistency.uir", &["0", "2"]),
        options("consistency.unconfirmed", &["fail", "serve"]),
        options("events", &["", "20:off:1;45:on:1;50:move:2:40:60;51:ask:0:3;70:off:3"]),
    ];
    let fixed = "warmup=0&duration=120&workload.interval=6&items.count=30&items.size_min=1&mobility.speed_min=1&relocation.period=25";
    (0..1000u32, keys)
        .prop_map(move |(seed, keys)| format!("{fixed}&seed={seed}&{}", keys.join("&")))
}

pub fn runner(cases: u32, seed: u64) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    })
}

/// Checks `property` on a few random worlds for each allowed protocol, policy and channel.
fn for_every_scheme(property: impl Fn(&Scenario)) {
    let mut schemes = 0;
    for protocol in protocol::catalogue() {
        for policy in policy::catalogue() {
            for (channel, cases) in
                [("ideal", 4), ("timed", 1), ("wifi&routing=shortest", 1), ("wifi&routing=dsdv", 1)]
            {
                let scheme =
                    format!("protocol={}&policy={}&channel={channel}", protocol.name, policy.name);
                if scenario("lim", &scheme).validate().is_ok() {
                    schemes += 1;
                    let check = |world| {
                        property(&scenario("lim", &format!("{world}&{scheme}")));
                        Ok(())
                    };
                    runner(cases, schemes)
                        .run(&worlds(), check)
                        .unwrap_or_else(|error| panic!("{scheme}: {error}"));
                }
            }
        }
    }
    // Fourteen protocols take any policy, and three only their own or none. Five more need time to pass.
    let policies = policy::catalogue().len();
    assert_eq!(schemes as usize, 4 * (14 * policies + 3 * 2) + 3 * 5 * policies);
}

#[test]
fn each_request_ends_exactly_once_and_silent_nodes_send_nothing() {
    for_every_scheme(|scenario| {
        let mut simulation = Simulation::new(scenario).unwrap();
        simulation.set_tracing(true);
        // In steps, as the trace keeps only the latest million events.
        let mut trace = Vec::new();
        for second in 1..120 {
            simulation.run_until(second.into());
            trace.extend(simulation.take_trace());
        }
        let metrics = simulation.run();
        trace.extend(simulation.take_trace());
        let (mut endings, mut dead) = (BTreeMap::new(), BTreeSet::new());
        let switched_off = |node, time| {
            let interfered = !scenario.get("events").unwrap().to_string().is_empty();
            // A frame that is on the air when its sender is switched off may end just after.
            interfered
                && ((node == 1 && (20.1..45.0).contains(&time)) || (node == 3 && time >= 70.1))
        };
        for event in trace {
            match event {
                TraceEvent::Ask { request, node, time, .. } => {
                    assert!(!dead.contains(&node) && !switched_off(node, time));
                    assert_eq!(endings.insert(request, 0), None);
                }
                TraceEvent::Served { request, .. } | TraceEvent::Failed { request, .. } => {
                    *endings.get_mut(&request).unwrap() += 1
                }
                TraceEvent::Death { node, .. } => assert!(dead.insert(node)),
                TraceEvent::Send { from, time, .. }
                    if scenario.get("channel").unwrap().to_string() == "ideal" =>
                {
                    assert!(!dead.contains(&from) && !switched_off(from, time));
                }
                TraceEvent::Send { from, time, .. } => {
                    let died = metrics.deaths.iter().find(|death| death.node == from);
                    assert!(
                        died.is_none_or(|death| time < death.time + 0.1)
                            && !switched_off(from, time)
                    );
                }
                _ => {}
            }
        }
        assert!(endings.values().all(|&count| count == 1));
        let m = &metrics;
        let causes = measures().iter().filter(|measure| measure.key.starts_with("fail_"));
        let failed = causes.filter_map(|cause| (cause.value)(m)).sum::<f64>() as u64;
        assert_eq!((m.requests, m.served + failed), (endings.len() as u64, endings.len() as u64));
        assert_eq!(m.served, m.local_hits + m.neighbour_hits + m.remote_hits + m.source_hits);
    });
}

#[test]
fn no_cache_overflows_energy_charged_is_energy_drained_and_stepping_equals_running() {
    for_every_scheme(|scenario| {
        let mut simulation = Simulation::new(scenario).unwrap();
        let battery = scenario.get("battery").unwrap().number().unwrap();
        let mut spent = 0.0;
        for turn in 0.. {
            // Every way of advancing and of looking, in turn.
            simulation.set_tracing(turn % 2 == 0);
            match turn % 3 {
                0 => drop(simulation.step()),
                1 => simulation.run_until(simulation.now() + 9.7),
                _ => drop(simulation.run_for(7, f64::INFINITY)),
            }
            spent = 0.0;
            for node in 0..simulation.snapshot().nodes.len() as u32 {
                let report = simulation.inspect(node).unwrap();
                let weights = report
                    .cache
                    .iter()
                    .map(|entry| if report.counts_bytes { entry.size.into() } else { 1u64 });
                assert!(weights.sum::<u64>() == report.used && report.used <= report.capacity);
                assert!(
                    report.cache.iter().all(|entry| simulation.holders(entry.item).contains(&node))
                );
                assert!(report.battery_j.is_none_or(|left| {
                    (battery - left - report.energy_uj.total() / 1e6).abs() < 1e-12
                }));
                spent += report.energy_uj.total();
            }
            if simulation.finished() {
                break;
            }
        }
        let metrics = simulation.metrics();
        // On wifi the last requests can run on past the measured time.
        if let Some(each) = metrics.energy_uj {
            let unmeasured = spent - each * metrics.requests as f64;
            assert!(
                unmeasured.abs() < 1e-3 || (unmeasured > 0.0 && simulation.now() > metrics.time)
            );
        }
        assert_eq!(metrics, run(scenario));
    });
}

#[test]
fn runs_that_share_a_world_equal_runs_alone() {
    let check = |world: String| {
        let schemes = [
            "protocol=zone",
            "protocol=energy&duration=50",
            "seed=7",
            "protocol=dpip&channel=wifi",
            "battery=0.05",
            "channel=timed&radio.loss=0.1",
        ];
        let scenarios = schemes.map(|scheme| scenario("lim", &format!("{world}&{scheme}")));
        prop_assert_eq!(scenarios[0].world_key(), scenarios[1].world_key());
        prop_assert_eq!(
            run_together(&scenarios).unwrap(),
            scenarios.iter().map(run).collect::<Vec<_>>()
        );
        Ok(())
    };
    runner(40, 1).run(&worlds(), check).unwrap();
}

#[test]
fn an_intervention_changes_nothing_before_its_time() {
    let check = |world: String| {
        let [plain, meddled] = ["", "60:move:0:10:10;60:off:1;60:ask:2:0"].map(|events| {
            let mut simulation = Simulation::new(&scenario(
                "lim",
                &format!("{world}&protocol=zone&retry.interval=inf&events={events}"),
            ))
            .unwrap();
            simulation.run_until(59.999);
            (simulation.metrics(), simulation.snapshot())
        });
        prop_assert_eq!(plain, meddled);
        Ok(())
    };
    runner(60, 2).run(&worlds(), check).unwrap();
}

/// Figures run two scenarios once if their effective settings agree, so those must be all that count.
#[test]
fn settings_that_are_not_effective_change_nothing() {
    use hopcache_sim::scenario::{Kind, settings};
    for_every_scheme(|scenario| {
        let (effective, mut changed) = (scenario.effective(), scenario.clone());
        for setting in settings()
            .iter()
            .filter(|setting| effective.iter().all(|(it, _)| it.key != setting.key))
        {
            let value = scenario.get(setting.key).unwrap().to_string();
            let other = match setting.kind {
                Kind::Integer { min, .. } | Kind::Number { min, .. } => {
                    (min.ceil() + 1.0).to_string()
                }
                Kind::Switch => (value == "false").to_string(),
                Kind::Choice { options } => {
                    options.iter().find(|it| it.name != value).unwrap().name.to_owned()
                }
                Kind::CacheSize | Kind::Expression => "2".to_owned(),
                _ => continue,
            };
            let tried = changed.clone().with(setting.key, other);
            changed = tried
                .ok()
                .filter(|it| it.validate().is_ok() && it.effective().len() == effective.len())
                .unwrap_or(changed);
        }
        assert_eq!(run(&changed), run(scenario));
    });
}

/// An untraced search goes by sets of bits, and a traced one by lists.
#[test]
fn both_ways_of_flooding_cost_each_node_the_same() {
    let large = "nodes=253&area.width=2500&area.height=2500&hop_limit=inf&duration=12";
    let [wider, widest] =
        [300, 700].map(|it| large.replace("253", &it.to_string()) + "&duration=3");
    let check = |(world, size): (String, String)| {
        let scenario = scenario("lim", &format!("{world}&battery=inf&{size}"));
        let [untraced, traced] = [false, true].map(|tracing| {
            let mut simulation = Simulation::new(&scenario).unwrap();
            simulation.set_tracing(tracing);
            let metrics = simulation.run();
            (metrics, (0..).map_while(|node| simulation.inspect(node)).collect::<Vec<_>>())
        });
        prop_assert_eq!(untraced, traced);
        Ok(())
    };
    runner(60, 8)
        .run(
            &(
                worlds(),
                select(
                    ["", "protocol=zone", "nodes=63", large, &wider, &widest]
                        .map(String::from)
                        .to_vec(),
                ),
            ),
            check,
        )
        .unwrap();
}

/// Searches are paid for in arrears until a battery is low, but at once if there is any idle drain.
/// This one is too small to take a nanojoule.
#[test]
fn paying_in_arrears_drains_each_battery_at_the_same_frame() {
    for (nodes, battery) in [(60, 0.5), (200, 2.0), (900, 1.8)] {
        let side = 180 * u32::isqrt(nodes);
        let world = format!(
            "nodes={nodes}&area.width={side}&area.height={side}&battery={battery}&hop_limit=3&\
             warmup=0&duration=60000&workload.interval=400"
        );
        let [deferred, prompt] = ["0", "1e-18"].map(|idle| {
            let mut run =
                Simulation::new(&scenario("lim", &format!("{world}&energy.idle={idle}"))).unwrap();
            let batteries = [500.0, 5e3, 6e4].map(|time| {
                run.run_until(time);
                (0..nodes).map(|node| run.inspect(node).unwrap().battery_j).collect::<Vec<_>>()
            });
            (run.run(), batteries)
        });
        assert!(deferred.0.first_death_s.is_some_and(|time| time > 500.0), "{world}");
        assert_eq!(deferred, prompt);
    }
}

#[test]
fn a_run_goes_on_from_a_checkpoint_to_the_same_end() {
    for_every_scheme(|scenario| {
        let mut simulation = Simulation::new(scenario).unwrap();
        simulation.run_until(50.3);
        let mut saved = simulation.checkpoint().unwrap();
        let expected = simulation.run();
        assert_eq!(saved.checkpoint().unwrap().run(), expected);
        assert_eq!(saved.run(), expected);
    });
}

#[test]
fn a_checkpoint_under_aodv_has_routing_tables_of_its_own() {
    let changes = "protocol=hopcache&routing=aodv&warmup=0&duration=200&workload.zipf=1";
    let mut simulation = Simulation::new(&scenario("young", changes)).unwrap();
    simulation.run_until(100.0);
    let mut saved = simulation.checkpoint().unwrap();
    assert_eq!(simulation.run(), saved.run());
}
