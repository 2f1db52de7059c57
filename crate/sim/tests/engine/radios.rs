//! Shadowing and fading against their closed forms, and the routing that copes with them.

use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation};

use crate::drawing::*;
use crate::{run, scenario};

/// Every miss is one broadcast, and nothing else.
const SHOUTING: &str =
    "protocol=simple-search&hop_limit=1&search.direct=false&policy=none&warmup=0";

/// The mean number of nodes that read a search.
fn audience(scenario: &Scenario) -> f64 {
    let mut simulation = Simulation::new(scenario).unwrap();
    simulation.set_tracing(true);
    simulation.run();
    let searches = simulation.take_trace().into_iter().filter_map(|event| match event {
        TraceEvent::Send { broadcast: true, to, .. } => Some(to.len() as f64),
        _ => None,
    });
    let (count, sum) = searches.fold((0.0, 0.0), |sum, it| (sum.0 + 1.0, sum.1 + it));
    sum / count
}

#[test]
fn one_link_is_read_as_often_as_the_closed_form_says() {
    for (radio, metres, chance) in [
        ("shadowing&radio.sigma=4&radio.correlation=0", 250.0, 0.5),
        ("shadowing&radio.sigma=4&radio.correlation=0", 200.0, 0.8338),
        ("shadowing&radio.sigma=8&radio.exponent=2&radio.correlation=0", 500.0, 0.2259),
        ("nakagami&radio.m=1", 200.0, 0.6639),
        ("nakagami&radio.m=3&radio.exponent=2", 250.0, 0.4232),
        // By numerical integration of exp(-1/g) over the log-normal g.
        ("shadowing+nakagami&radio.m=1&radio.correlation=0", 250.0, 0.3794),
    ] {
        for channel in ["timed", "wifi"] {
            let changes = format!(
                "{SHOUTING}&channel={channel}&radio.model={radio}&workload.interval=2&duration=8000"
            );
            let world = draw(&[(0.0, 0.0), (metres, 0.0)], &changes);
            assert!((audience(&world) - chance).abs() < 0.025, "{changes}: {}", audience(&world));
            let told = Simulation::new(&world).unwrap().inspect(0).unwrap().heard_by[0].chance;
            assert!((told - chance).abs() < 0.002, "{changes}: {told}");
        }
    }
}

#[test]
fn shadowing_adds_neighbours_as_the_closed_form_says() {
    let world = "channel=timed&nodes=400&area.width=6000&area.height=6000&area.wrap=true&mobility.pause=0&\
                 mobility.speed_max=20&mobility.speed_min=10&workload.interval=100&duration=4000";
    let disc = 400.0 * std::f64::consts::PI * 250.0 * 250.0 / 36e6;
    for (radio, factor) in
        [("radio.exponent=2&radio.correlation=0", 1.528), ("radio.exponent=2", 1.528), ("", 1.112)]
    {
        let heard = audience(&scenario(
            "lim",
            &format!("{SHOUTING}&{world}&radio.model=shadowing&{radio}"),
        ));
        assert!((heard / disc / factor - 1.0).abs() < 0.025, "{radio}: {}", heard / disc);
    }
}

#[test]
fn a_link_s_shadowing_is_the_world_s_the_same_both_ways_and_changes_as_an_end_moves() {
    // Node 0 steps along a circle around the source, where half of all links are strong enough.
    let place = |metres: f64| {
        format!(
            "{}:{}",
            500.0 + 250.0 * (metres / 250.0).cos(),
            500.0 + 250.0 * (metres / 250.0).sin()
        )
    };
    let events = [(1, 2.0), (2, 20.0), (3, 300.0)]
        .map(|(time, metres)| format!("{time}:move:0:{}", place(metres)));
    let mut agreements = [0.0; 3];
    for seed in 1..=300 {
        let [timed, wifi] = ["channel=timed", "channel=wifi&protocol=zone"].map(|scheme| {
            let changes =
                format!("radio.model=shadowing&seed={seed}&{scheme}&events={}", events.join(";"));
            let mut simulation =
                Simulation::new(&draw(&[(750.0, 500.0), (500.0, 500.0)], &changes)).unwrap();
            [0.5, 1.5, 2.5, 3.5].map(|time| {
                simulation.run_until(time);
                let [there, back] =
                    [0, 1].map(|node| simulation.inspect(node).unwrap().heard_by.len());
                assert_eq!(there, back);
                there
            })
        });
        assert_eq!(timed, wifi);
        (0..3).for_each(|step| agreements[step] += f64::from(timed[0] == timed[step + 1]) / 300.0);
    }
    // Normal deviates with a correlation of r have one sign with the chance 1/2 + asin(r)/π.
    for (agreement, expected) in agreements.into_iter().zip([0.9, 0.63, 0.5]) {
        assert!((agreement - expected).abs() < 0.08, "{agreements:?}");
    }
}

// 0, 1 and S(2), 120 m apart: the direct link is as long as the range allows.
#[test]
fn etx_takes_two_good_hops_for_one_bad_one() {
    let world = "channel=timed&protocol=direct&policy=none&radio.model=nakagami&link.attempts=2&\
                 class.relay.members=1&class.relay.workload.interval=inf&workload.interval=1&duration=2000";
    let served = |routing| {
        let metrics = run(&draw(
            &[(0.0, 0.0), (120.0, 0.0), (240.0, 0.0)],
            &format!("{world}&routing={routing}"),
        ));
        assert_eq!(metrics.served + metrics.fail_loss, metrics.requests);
        (metrics.hops.unwrap(), metrics.throughput_pct.unwrap() / 100.0)
    };
    let hop = |metres: f64| 1.0 - (1.0 - f64::exp(-(metres / 250.0).powi(4))).powi(2);
    for (routing, hops, share) in
        [("shortest", 1.0, hop(240.0).powi(2)), ("etx", 2.0, hop(120.0).powi(4))]
    {
        let found = served(routing);
        assert!(found.0 == hops && (found.1 - share).abs() < 0.03, "{routing}: {found:?}");
    }
}

#[test]
fn a_margin_halves_the_failures_of_dsdv_and_aodv() {
    let world = "protocol=direct&policy=none&mobility.pause=inf&warmup=150&duration=350&radio.model=shadowing&\
                 radio.sigma=2&radio.correlation=0";
    for routing in ["dsdv", "aodv"] {
        let [plain, choosy] = [0, 7].map(|margin| {
            run(&scenario("young", &format!("{world}&routing={routing}&link.margin={margin}")))
                .throughput_pct
                .unwrap()
        });
        assert!(100.0 - choosy < (100.0 - plain) / 2.0, "{routing}: {plain} and {choosy}");
    }
}

#[test]
fn the_ideal_channel_refuses_real_radios_and_offers_the_timed_one() {
    for (changes, key) in [
        ("radio.model=shadowing", "radio.model"),
        ("link.margin=3", "link.margin"),
        ("class.a.range=9", "class.a.range"),
    ] {
        let error = scenario("lim", changes).validate().unwrap_err();
        assert!(
            error.key.as_deref() == Some(key) && error.message.ends_with("set channel=timed"),
            "{error}"
        );
    }
}
