//! Settings, their errors and the limits.

use std::collections::BTreeSet;

use hopcache_sim::scenario::{Kind, presets, settings};
use hopcache_sim::{Scenario, Simulation};
use proptest::prelude::*;
use proptest::sample::select;

use crate::properties::runner;
use crate::scenario;

#[test]
fn every_preset_is_valid_and_every_key_is_declared_once() {
    for preset in presets() {
        let scenario = Scenario::preset(preset.name).unwrap();
        assert_eq!((scenario.validate(), scenario.changes().len()), (Ok(()), 0));
    }
    assert_eq!(
        settings().iter().map(|setting| setting.key).collect::<BTreeSet<_>>().len(),
        settings().len()
    );
}

#[test]
fn values_are_kept_in_one_spelling() {
    for (key, typed, kept) in [
        ("Policy", " SCR_N ", "tds-n"),
        ("protocol", "BBS", "simple-search"),
        ("mobility.pause", "Inf", "inf"),
        ("nodes", "1e3", "1000"),
        ("area.wrap", "OFF", "false"),
        ("cache.size", "2.5 kB", "2500B"),
        ("cache.size", "0.50%", "0.5%"),
        ("events", "9:ON:1; 2.50:ask:0:3;", "2.5:ask:0:3;9:on:1"),
    ] {
        assert_eq!(
            scenario("lim", "").with(key, typed).unwrap().get(key).unwrap().to_string(),
            kept
        );
    }
}

#[test]
fn a_bad_value_names_its_key_and_a_remedy_and_changes_nothing() {
    let deep = format!("{}1{}", "(".repeat(40), ")".repeat(40));
    for (key, typed, expected) in [
        ("nodes", "0", "nodes: \"0\" is out of range; use a number from 1 to 1000000"),
        ("nodes", "2.5", "not a whole number"),
        ("range", "NaN", "not a number"),
        ("range", "inf", "out of range"),
        ("battery", "1e999", "out of range"),
        ("workload.zipf", "0,8", "write decimals with a point"),
        ("policy", "lur", "did you mean lru?"),
        ("cache.size", "120%", "not a cache size"),
        ("cache.size", "1.5", "not a cache size"),
        ("events", "5:jump:1", "TIME:move:NODE:X:Y"),
        ("custom.score", "hop / 2", "did you mean hops?"),
        ("custom.score", "hops ^ 2", "pow(base, exponent)"),
        ("custom.score", "hops +", "not a complete formula"),
        ("custom.score", "0 and sqrt(1, 2)", "wrong number of arguments"),
        ("custom.score", "print(1)", "not known"),
        ("custom.score", &deep, "nests too deeply"),
        ("custom.admit", &"1+".repeat(200), "too long"),
        ("gama", "1", "did you mean gamma?"),
        ("pause", "1", "did you mean mobility.pause?"),
    ] {
        let mut tried = scenario("lim", "");
        let error = tried.set(key, typed).unwrap_err().to_string();
        assert!(error.contains(expected) && error.contains(key), "{error}");
        assert_eq!(tried, scenario("lim", ""));
    }
}

#[test]
fn contradictions_and_oversized_runs_are_refused_by_key() {
    for (preset, changes, key, expected) in [
        ("lim", "duration=1000", "warmup", "lower warmup"),
        ("lim", "mobility.speed_min=2", "mobility.speed_min", "above mobility.speed_max"),
        ("lim", "items.size_max=10", "items.size_min", "above items.size_max"),
        ("lim", "mobility.model=steady-waypoint", "mobility.speed_min", "no steady state"),
        ("lim", "routing=dsdv", "routing", "channel=wifi"),
        ("lim", "mobility.file=city.tcl", "mobility.file", "city.tcl"),
        ("lim", "sources.node=0", "sources.node", "mobility.file"),
        ("lim", "events=1:off:201", "events", "0 to 200"),
        ("lim", "events=1:ask:200:0", "events", "a source has every item"),
        ("lim", "events=1:ask:0:1000", "events", "0 to 999"),
        ("chan", "events=1:move:0:20:5000", "events", "y from 0 to 300"),
        ("leu", "policy=lru", "policy", "never evicts"),
        ("chan", "sources.count=5", "sources.count", "4 corners"),
        ("lim", "workload.interval=0.001", "duration", "requests"),
        ("lim", "nodes=1000000&workload.interval=inf", "range", "links"),
        ("lim", "area.width=1&area.height=1&mobility.speed_max=1000", "duration", "link changes"),
        ("lim", "items.count=10000000&workload.pattern=per-node", "workload.pattern", "ranks"),
        ("young", "nodes=5000&area.width=100000", "routing", "DSDV"),
    ] {
        let error = Simulation::new(&scenario(preset, changes)).err().expect(changes);
        assert!(
            error.key.as_deref() == Some(key) && error.message.contains(expected),
            "{changes}: {error}"
        );
    }
}

#[test]
fn no_text_makes_a_setting_panic_and_an_accepted_value_reads_back() {
    let keys: Vec<_> = settings().iter().map(|setting| setting.key).collect();
    let text = prop_oneof![
        "\\PC{0,12}",
        "[-+0-9.eE%Bk:;, ()*/<=!&|]{0,16}",
        "((hops|min|if|off|move|1|0\\.5)[-:;,()*/ ]){0,8}"
    ];
    let check = |(key, text): (&str, String)| {
        if let Ok(accepted) = scenario("chan", "").with(key, text) {
            prop_assert_eq!(
                &scenario("chan", "").with(key, accepted.get(key).unwrap()).unwrap(),
                &accepted
            );
            accepted.cost();
        }
        Ok(())
    };
    runner(3000, 6).run(&(select(keys), text), check).unwrap();
}

/// A few settings at a time are put at their very ends. What is then accepted as cheap must run.
#[test]
fn extreme_values_are_refused_or_run_to_the_end() {
    let mut extremes = Vec::new();
    for setting in settings() {
        match setting.kind {
            Kind::Integer { min, max, .. } | Kind::Number { min, max, .. } => {
                extremes.extend([min, max, f64::INFINITY].map(|end| (setting.key, end.to_string())))
            }
            Kind::Choice { options } => {
                extremes.extend(options.iter().map(|option| (setting.key, option.name.to_owned())))
            }
            _ => {}
        }
    }
    extremes.retain(|(key, value)| scenario("lim", "").with(key, value).is_ok());
    let check = |(preset, changes): (&str, Vec<(&str, String)>)| {
        let mut tried = scenario(preset, "nodes=10&warmup=0&duration=100&workload.interval=10");
        changes.iter().for_each(|(key, value)| tried.set(key, value).unwrap());
        if tried.cost().seconds < 0.02
            && let Ok(mut simulation) = Simulation::new(&tried)
        {
            prop_assert!(simulation.run_for(20_000_000, f64::INFINITY));
            let metrics = simulation.metrics();
            prop_assert!(
                hopcache_sim::metrics::measures()
                    .iter()
                    .all(|it| (it.value)(&metrics).is_none_or(f64::is_finite))
            );
        }
        Ok(())
    };
    runner(1000, 7)
        .run(
            &(
                select(&["lim", "chan", "leu", "young"][..]),
                proptest::collection::vec(select(extremes), 1..6),
            ),
            check,
        )
        .unwrap();
}

#[test]
fn an_edit_keeps_interventions_with_their_source() {
    let before = scenario("lim", "nodes=10&sources.count=2&events=5:off:3;6:off:10;7:move:11:1:2");
    let events_after = |changes: &[(&str, &str)]| {
        let mut edited = before.clone();
        edited.edit(changes.iter().copied()).map(|()| edited.get("events").unwrap().to_string())
    };
    assert_eq!(events_after(&[("nodes", "30")]).unwrap(), "5:off:3;6:off:30;7:move:31:1:2");
    assert_eq!(events_after(&[("NODES", "4")]).unwrap(), "5:off:3;6:off:4;7:move:5:1:2");
    assert_eq!(events_after(&[("gamma", "2")]).unwrap(), "5:off:3;6:off:10;7:move:11:1:2");
    assert_eq!(events_after(&[("events", "1:off:10"), ("nodes", "30")]).unwrap(), "1:off:10");

    let mut refused = before.clone();
    let error = refused.edit([("gamma", "2"), ("nodes", "3")]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "nodes: an intervention needs node 3 (5:off:3); remove it, or keep more nodes"
    );
    assert_eq!(refused, before);
}

#[test]
fn a_formula_without_a_value_runs_but_is_pointed_out() {
    let warnings = |policy, key, formula| {
        let scenario = Scenario::preset("lim").unwrap().with("policy", policy).unwrap();
        let scenario = scenario.with(key, formula).unwrap();
        scenario.validate().unwrap();
        scenario.warnings().iter().map(ToString::to_string).collect::<String>()
    };
    let doubtful = [
        ("custom.score", "0/0", "no finite number"),
        ("custom.score", "hops/0", "no finite number"),
        ("custom.score", "sqrt(-size)", "no finite number"),
        ("custom.score", "idle/age", "evicted first"),
        ("custom.score", "gamma + 1", "same for every item"),
        ("custom.admit", "0/0", "not kept"),
        ("custom.admit", "idle/age", "not kept"),
    ];
    for (key, formula, words) in doubtful {
        let said = warnings("custom", key, formula);
        assert!(said.starts_with(key) && said.contains(words), "{formula}: {said}");
        assert_eq!(warnings("lru", key, formula), "");
    }
    for sound in ["-idle", "hops/age", "popularity/size", "age > 1e6", "sqrt(1-charge)*copies"] {
        assert_eq!(warnings("custom", "custom.score", sound), "", "{sound}");
    }
    assert_eq!(warnings("custom", "custom.admit", "1"), "");
}
