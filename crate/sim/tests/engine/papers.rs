//! The presets against closed forms, a plain reimplementation, and the means and 95% intervals of
//! separate single-purpose simulations that were written from the papers with other random numbers.
//!
//! Seeds always count from 1. No test asserts a paper's ranking.

use hopcache_sim::metrics::measures;
use hopcache_sim::world::record_movement;
use hopcache_sim::{Metrics, run_together};

use crate::plain::{self, Totals};
use crate::{run, scenario};

/// One list of results for each scheme, over seeds 1 to 10.
fn ten_seeds<const N: usize>(preset: &str, schemes: [&str; N]) -> [Vec<Metrics>; N] {
    let mut results = [const { Vec::new() }; N];
    for seed in 1..=10 {
        let together =
            run_together(&schemes.map(|scheme| scenario(preset, &format!("seed={seed}&{scheme}"))))
                .unwrap();
        results.iter_mut().zip(together).for_each(|(list, metrics)| list.push(metrics));
    }
    results
}

/// Each measure's 95% interval over ten seeds must overlap the reference's.
#[track_caller]
fn assert_agrees(runs: &[Metrics], reference: &[(&str, f64, f64)]) {
    for &(key, expected, margin) in reference {
        let measure = measures().iter().find(|measure| measure.key == key).unwrap();
        let values: Vec<_> = runs.iter().map(|metrics| (measure.value)(metrics).unwrap()).collect();
        let mean = values.iter().sum::<f64>() / 10.0;
        let ours =
            2.262 * (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / 90.0).sqrt();
        assert!(
            (mean - expected).abs() <= margin + ours,
            "{key}: {mean} ± {ours} against {expected} ± {margin}"
        );
    }
}

#[test]
fn the_engine_equals_a_plain_implementation_to_the_nanojoule() {
    for (changes, lru) in
        [("policy=tds-d", false), ("policy=lru&workload.zipf=0.95&mobility.pause=400", true)]
    {
        let scenario = scenario("lim", &format!("warmup=100000&duration=200000&{changes}"));
        let expected = plain::run(
            &record_movement(&scenario).unwrap(),
            &plain::requests(&scenario),
            100_000.0,
            lru,
        );
        assert_eq!(Totals::of(&run(&scenario)), expected);
    }
}

#[test]
fn at_hop_limit_1_throughput_is_the_share_of_the_area_in_range() {
    let [runs] = ten_seeds(
        "lim",
        ["policy=none&hop_limit=1&warmup=0&duration=100000&mobility.speed_min=0.5"],
    );
    assert_agrees(
        &runs,
        &[("throughput_pct", 100.0 * std::f64::consts::PI * 250.0 * 250.0 / 9e6, 0.0)],
    );
}

#[test]
fn gamma_above_the_hop_limit_is_no_cache_and_at_it_makes_the_three_tds_equal() {
    let schemes = [
        "policy=none",
        "gamma=6",
        "gamma=5&policy=tds-d",
        "gamma=5&policy=tds-t",
        "gamma=5&policy=tds-n",
    ];
    let [none, above, d, t, n] =
        run_together(&schemes.map(|scheme| scenario("lim", scheme))).unwrap().try_into().unwrap();
    assert_eq!(none, above);
    assert!(d == t && t == n && d.cache_fill > Some(0.9));
}

#[test]
fn lim_agrees_with_the_reference() {
    let zipf = "policy=tds-t&workload.zipf=0.95&items.count=10000";
    let [none, lru, tds_d, zipf, sixteen] = ten_seeds(
        "lim",
        ["policy=none", "policy=lru", "", zipf, "policy=none&sources.count=16&duration=220000"],
    );
    assert_agrees(&none, &[("throughput_pct", 13.7, 1.1), ("hops", 3.20, 0.05)]);
    assert_agrees(
        &lru,
        &[
            ("throughput_pct", 39.4, 0.8),
            ("hops", 2.77, 0.02),
            ("hit_ratio_of_served", 0.715, 0.017),
        ],
    );
    assert_agrees(
        &tds_d,
        &[
            ("throughput_pct", 43.0, 0.8),
            ("hops", 2.82, 0.01),
            ("peer_share_of_hits", 0.950, 0.001),
        ],
    );
    assert_agrees(
        &zipf,
        &[
            ("throughput_pct", 55.4, 0.5),
            ("hops", 1.89, 0.02),
            ("peer_share_of_hits", 0.850, 0.001),
        ],
    );
    assert_agrees(&sixteen, &[("throughput_pct", 96.8, 0.1), ("hops", 1.96, 0.01)]);
}

#[test]
fn choudhary_agrees_with_the_reference_without_wrap_around() {
    let [none, scr_d] = ten_seeds("choudhary", ["policy=none", "protocol=bbs&policy=SCR_D"]);
    // The reference gives these without intervals; those of its wrapped baseline stand in.
    assert_agrees(&none, &[("throughput_pct", 47.2, 2.1)]);
    assert_agrees(&scr_d, &[("throughput_pct", 65.8, 1.3)]);
}

#[test]
fn chan_agrees_with_the_reference() {
    // Energy per query, hit ratio, local and neighbour hit ratio, hops.
    let table = [
        (
            "policy=lru",
            [(6798.0, 200.0), (0.390, 0.007), (0.071, 0.002), (0.303, 0.006), (2.77, 0.05)],
        ),
        (
            "policy=sxo",
            [(6757.0, 226.0), (0.346, 0.010), (0.203, 0.017), (0.132, 0.017), (2.78, 0.05)],
        ),
        (
            "policy=pacs",
            [(7025.0, 215.0), (0.343, 0.004), (0.045, 0.002), (0.281, 0.004), (2.96, 0.07)],
        ),
        (
            "policy=ecorp-greedy",
            [(6799.0, 188.0), (0.429, 0.008), (0.049, 0.004), (0.360, 0.010), (2.68, 0.05)],
        ),
        (
            "policy=ecorp-dp",
            [(6821.0, 188.0), (0.413, 0.006), (0.047, 0.003), (0.347, 0.007), (2.74, 0.05)],
        ),
        (
            "policy=ecorp-greedy&popularity=known",
            [(6166.0, 159.0), (0.487, 0.008), (0.121, 0.014), (0.356, 0.016), (2.39, 0.04)],
        ),
        (
            "policy=ecorp-dp&popularity=known",
            [(6207.0, 162.0), (0.469, 0.006), (0.108, 0.007), (0.350, 0.008), (2.46, 0.05)],
        ),
    ];
    let keys = ["epq_uj", "hit_ratio", "local_hit_ratio", "neighbour_hit_ratio", "hops"];
    for (runs, (_, row)) in ten_seeds("chan", table.map(|row| row.0)).iter().zip(table) {
        assert_agrees(
            runs,
            &std::array::from_fn::<_, 5, _>(|column| (keys[column], row[column].0, row[column].1)),
        );
    }
}

#[test]
fn leu_agrees_with_the_reference() {
    let table = [
        (
            "protocol=saf",
            [
                (0.440, 0.005),
                (1.030, 0.028),
                (1.84, 0.04),
                (260.0, 41.0),
                (1145.0, 46.0),
                (47174.0, 1479.0),
            ],
        ),
        (
            "protocol=dafn",
            [
                (0.298, 0.006),
                (1.085, 0.027),
                (1.55, 0.03),
                (272.0, 34.0),
                (915.0, 31.0),
                (39198.0, 1025.0),
            ],
        ),
        (
            "protocol=energy",
            [
                (0.348, 0.013),
                (1.062, 0.014),
                (1.63, 0.03),
                (286.0, 40.0),
                (1077.0, 31.0),
                (45213.0, 917.0),
            ],
        ),
    ];
    let keys = [
        "local_hit_ratio_all_alive",
        "hops_all_alive",
        "hops_on_miss_all_alive",
        "first_death_s",
        "half_dead_s",
        "served_by_half_dead",
    ];
    for (runs, (_, row)) in ten_seeds("leu", table.map(|row| row.0)).iter().zip(table) {
        assert_agrees(
            runs,
            &std::array::from_fn::<_, 6, _>(|column| (keys[column], row[column].0, row[column].1)),
        );
    }
}
