//! The bound on the share of requests that any placement could serve.

use crate::drawing::{draw, line};
use crate::{assert_close, run, scenario};

/// Three nodes in a row, out of the source's range.
const ISLAND: &[(f64, f64)] = &[(0.0, 0.0), (200.0, 0.0), (400.0, 0.0), (1900.0, 0.0)];
const ITEMS: u32 = 5;

/// The best share of node 0's requests over every way to fill the caches that it can reach.
fn brute_force(chances: &[f64], weights: &[u32], room: u32, caches: u32) -> f64 {
    let members = |set: u32| (0..ITEMS as usize).filter(move |item| set >> item & 1 == 1);
    let fits = |set: &u32| members(*set).map(|item| weights[item]).sum::<u32>() <= room;
    let mut unions = vec![0];
    for _ in 0..caches {
        let more = |held: &u32| Vec::from_iter((0..1 << ITEMS).filter(fits).map(|set| held | set));
        unions = unions.iter().flat_map(more).collect();
    }
    unions.into_iter().map(|set| members(set).map(|item| chances[item]).sum()).fold(0.0, f64::max)
}

fn chances(skew: f64) -> Vec<f64> {
    let weights: Vec<_> = (1..=ITEMS).map(|rank| f64::from(rank).powf(-skew)).collect();
    weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect()
}

#[test]
fn with_equal_sizes_it_is_the_best_placement_that_brute_force_finds() {
    for (hop_limit, size, skew) in [(1, 1, 0.0), (1, 2, 0.8), (2, 1, 1.2), (2, 2, 1.0), (5, 0, 1.0)]
    {
        let world = format!("hop_limit={hop_limit}&cache.size={size}&workload.zipf={skew}");
        let asking = format!("ceiling=true&items.count={ITEMS}&events=1:ask:0:0&{world}");
        let best = brute_force(&chances(skew), &[1; 5], size, 1 + hop_limit.min(2));
        assert_close(run(&draw(ISLAND, &asking)).ceiling_pct.unwrap(), 100.0 * best);
    }
}

#[test]
fn with_unequal_sizes_it_is_never_below_the_best_placement() {
    for seed in 1..=30 {
        let world = format!("seed={seed}&items.count={ITEMS}&items.size_min=100&workload.zipf=0.9");
        // The sizes show in a cache that holds them all.
        let asks: Vec<_> = (0..ITEMS).map(|item| format!("1:ask:0:{item}")).collect();
        let holding = format!("{world}&policy=lru&events={}", asks.join(";"));
        let mut full = crate::drawing::Run::new(&draw(&line(1), &holding));
        full.at(1.0);
        let sizes: Vec<_> = full.node(0).cache.iter().map(|entry| entry.size).collect();

        let asking = format!("{world}&ceiling=true&hop_limit=1&cache.size=800B&events=1:ask:0:0");
        let ceiling = run(&draw(ISLAND, &asking)).ceiling_pct.unwrap() / 100.0;
        let best = brute_force(&chances(0.9), &sizes, 800, 2);
        assert!(best <= ceiling + 1e-12 && ceiling < best + 0.45, "{seed}: {best} {ceiling}");
    }
}

#[test]
fn a_source_counts_only_within_the_protocols_reach() {
    let ceiling = |scheme| {
        let changes =
            format!("ceiling=true&policy=none&hop_limit=2&events=1:ask:0:0;2:ask:1:0&{scheme}");
        run(&draw(&line(3), &changes)).ceiling_pct
    };
    assert_eq!([ceiling(""), ceiling("protocol=zone")], [Some(50.0), Some(100.0)]);
    assert_eq!(ceiling("ceiling=false"), None);
}

#[test]
fn there_is_none_where_requests_wait_while_links_change() {
    let ceiling = |changes| {
        let short = "ceiling=true&nodes=30&warmup=0&duration=3000&timeout=600";
        run(&scenario("lim", &format!("{short}&{changes}"))).ceiling_pct
    };
    assert!(ceiling("").is_some());
    assert_eq!(ceiling("channel=wifi"), None);
    let still = ceiling("mobility.pause=inf");
    assert!(still.is_some() && ceiling("mobility.pause=inf&channel=wifi") == still);
    assert_eq!(ceiling("mobility.pause=inf&channel=wifi&events=9:move:0:1:1"), None);
}

#[test]
fn no_scheme_exceeds_it_and_asking_for_it_changes_nothing_else() {
    let sparse = "nodes=30&area.width=1800&area.height=1800&items.count=60&cache.size=4&\
        workload.zipf=0.8&workload.interval=60&warmup=2000&duration=22000&relocation.period=2000";
    for protocol in crate::instant_protocols() {
        let plain = scenario("lim", &format!("{sparse}&protocol={}", protocol.name));
        let mut bounded = run(&plain.clone().with("ceiling", true).unwrap());
        let ceiling = bounded.ceiling_pct.take().unwrap();
        assert!(bounded.throughput_pct.unwrap() < ceiling && ceiling < 70.0, "{}", protocol.name);
        assert_eq!(bounded, run(&plain));
    }
}

#[test]
fn in_lims_world_it_is_about_54_percent_and_67_with_zipf() {
    for (changes, expected) in [("", 54.0), ("workload.zipf=0.95&items.count=10000", 67.0)] {
        let ceiling = |seed| {
            run(&scenario("lim", &format!("ceiling=true&seed={seed}&{changes}")))
                .ceiling_pct
                .unwrap()
        };
        let mean = (1..=3).map(ceiling).sum::<f64>() / 3.0;
        assert!((mean - expected).abs() < 2.0, "{mean}");
    }
}
