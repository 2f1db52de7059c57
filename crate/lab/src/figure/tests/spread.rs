//! Distributions, maps and classes in figures, against the runs' own records.

use hopcache_sim::Simulation;
use hopcache_sim::metrics::RequestRecord;

use super::{plan_of, summaries};
use crate::figure::Results;
use crate::plot::Theme;

const WORLD: &str = "#figure=custom&preset=lim&warmup=0&duration=3000&seeds=1&s1=policy:lru";

fn drawn(axes: &str) -> (Results, Vec<RequestRecord>) {
    let plan = plan_of(&format!("{WORLD}&{axes}")).unwrap();
    plan.validate().unwrap();
    let mut simulation = Simulation::new(&plan.scenario(0)).unwrap();
    simulation.start_recording().unwrap();
    simulation.run();
    (plan.results(&summaries(&plan)), simulation.take_records())
}

fn percent(records: &[RequestRecord], counts: impl Fn(&RequestRecord) -> bool) -> f64 {
    100.0 * records.iter().filter(|it| counts(it)).count() as f64 / records.len() as f64
}

fn means(results: &Results) -> impl Iterator<Item = (&str, f64)> {
    results
        .points
        .iter()
        .filter_map(|it| Some((results.x.values[it.x].as_str(), it.estimate?.mean)))
}

#[test]
fn the_share_within_some_hops_is_that_of_the_records() {
    let (results, records) = drawn("x=hops&y=within_pct");
    for (most, share) in means(&results) {
        assert_eq!(
            share,
            percent(&records, |it| it.hops.is_some_and(|hops| hops <= most.parse().unwrap()))
        );
    }
    assert_eq!(means(&results).last().unwrap().1, percent(&records, |it| it.hops.is_some()));
}

#[test]
fn the_share_within_a_time_is_right_to_within_a_band() {
    let (results, records) = drawn("x=latency&y=within_pct");
    let within = |most| percent(&records, |it| it.latency_ms.is_some_and(|it| it <= most));
    for (most, share) in means(&results) {
        let most: f64 = most.parse().unwrap();
        assert!(within(most / 1.13) <= share && share <= within(most), "{most}");
    }
    assert_eq!(means(&results).last().unwrap().1, within(f64::INFINITY));
}

#[test]
fn a_map_has_the_share_of_the_requests_made_in_each_square() {
    let (results, records) = drawn("x=place&y=there_pct");
    for (place, share) in means(&results) {
        let (x, y) = place.split_once(';').unwrap();
        let is_near = |at: Option<f64>, centre: &str| {
            (at.unwrap() - centre.parse::<f64>().unwrap()).abs() < 125.0
        };
        let there = Vec::from_iter(
            records.iter().copied().filter(|it| is_near(it.x, x) && is_near(it.y, y)),
        );
        assert_eq!(share, percent(&there, |it| it.hops.is_some()), "{place}");
    }
    let drawing = results.drawing(&Theme::light(), 900.0);
    let with_values =
        Vec::from_iter(results.points.iter().filter(|it| it.estimate.is_some()).map(|it| it.x));
    assert!(with_values.len() > 100);
    assert_eq!(Vec::from_iter(drawing.spots().iter().map(|spot| spot.index)), with_values);
}

#[test]
fn a_class_s_measure_is_over_its_own_requests() {
    let (results, mut records) = drawn("class.few.members=3,4,5&y=class.few.throughput_pct");
    records.retain(|it| (3..=5).contains(&it.node));
    assert_eq!(means(&results).next().unwrap().1, percent(&records, |it| it.hops.is_some()));
    let refusal = plan_of(&format!("{WORLD}&y=class.few.hops")).unwrap().validate().unwrap_err();
    assert!(refusal.message.contains("no run has a class few"));
}
