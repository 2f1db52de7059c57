//! What holds in any scenario, under every protocol and every kind of routing.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

fn scenarios() -> impl Strategy<Value = Scenario> {
    let protocols: Vec<_> = hopcache_sim::protocol::catalogue().iter().map(|it| it.name).collect();
    let choices = [
        select(
            &[
                "routing=shortest",
                "routing=dsdv",
                "dsdv.link_feedback=true",
                "dsdv.period=1",
                "routing=aodv",
                "routing=aodv aodv.link_feedback=true",
                "routing=aodv aodv.link_feedback=true aodv.constants=rfc aodv.repair=rfc",
                "routing=aodv aodv.link_feedback=true aodv.repair=rfc aodv.hop_counts=exact",
                "routing=aodv aodv.link_feedback=true aodv.constants=rfc",
            ][..],
        ),
        select(
            &[
                "",
                "wifi.rts=false",
                "wifi.queue=1",
                "wifi.jitter=0",
                "wifi.capture=inf",
                "wifi.sense_factor=1",
            ][..],
        ),
        select(&["", "area.wrap=true", "sources.count=3", "range=120", "mobility.pause=inf"][..]),
        select(
            &["", "battery=0.05", "battery=0.2 energy.idle=0.004", "energy.overhearing=true"][..],
        ),
        select(
            &["", "items.size_max=9000", "workload.interval=0.2", "zone.radius=2", "timeout=0.02"]
                [..],
        ),
        select(&["", "events=20:off:3;20.01:on:3;30:off:12;31:move:5:0:0;45:on:12"][..]),
    ];
    (select(protocols), choices, 0..1000u32).prop_map(|(protocol, choices, seed)| {
        let small = "nodes=12 area.width=800 mobility.pause=1 mobility.speed_max=30 items.count=30 cache.size=5 \
            workload.interval=2 warmup=0 duration=60 relocation.period=20";
        let settings = format!("{small} protocol={protocol} seed={seed} {}", choices.join(" "));
        with(Scenario::preset("young").unwrap(), &settings)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn each_request_ends_once_time_runs_forward_and_the_dead_send_nothing(scenario in scenarios()) {
        let (mut open, mut dead, mut clock) = (Vec::new(), Vec::new(), 0.0);
        for event in Run::of(&scenario).trace {
            match event {
                TraceEvent::Ask { request, .. } => open.push(request),
                TraceEvent::Served { request, .. } | TraceEvent::Failed { request, .. } => {
                    let place = open.iter().position(|&it| it == request);
                    open.swap_remove(place.expect("the request is open"));
                }
                TraceEvent::Death { node, time } => dead.push((node, time)),
                TraceEvent::Send { from, time, .. } => {
                    prop_assert!(time >= clock && !dead.iter().any(|it| it.0 == from && it.1 < time));
                    clock = time;
                }
                _ => {}
            }
        }
        prop_assert_eq!(open, []);
    }

    #[test]
    fn a_run_in_slices_equals_a_traced_run_in_one_go(scenario in scenarios(), slice in 0.01..3.0) {
        let mut sliced = Simulation::new(&scenario).unwrap();
        while !sliced.finished() {
            sliced.run_until(sliced.now() + slice);
            sliced.run_for(7, f64::INFINITY);
            sliced.step();
        }
        prop_assert_eq!(sliced.metrics(), Run::of(&scenario).metrics);
    }
}
