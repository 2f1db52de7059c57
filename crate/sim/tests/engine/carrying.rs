//! Store, carry and forward: hand-worked meetings, and the closed forms for meetings at random.

use std::sync::Arc;

use hopcache_sim::engine::scheme::Stream;
use hopcache_sim::recording::{Contact, MovementTrace};
use hopcache_sim::{Metrics, Scenario, Simulation};

use crate::drawing::{Run, with_sizes};
use crate::scripts::{example, scripted};
use crate::{assert_close, run, scenario};

/// The last of the nodes is the source.
fn meeting(nodes: u32, mut contacts: Vec<Contact>, changes: &str) -> Scenario {
    let base =
        "channel=timed&policy=none&warmup=0&duration=1000&timeout=1000&workload.interval=inf";
    let mut scenario = scenario("lim", &format!("{base}&sources.node={}&{changes}", nodes - 1));
    contacts.sort_by(|a, b| a.start.total_cmp(&b.start));
    let names = (0..nodes).map(|node| (node.to_string(), [0.0; 2])).collect();
    scenario
        .attach_movement("contacts", Arc::new(MovementTrace::of_contacts(1.0, names, &contacts)));
    scenario
}

/// Pairs that meet for 5 s each, from these times on.
fn at(meetings: &[(u32, u32, u32)]) -> Vec<Contact> {
    let contact = |&(time, a, b): &(u32, _, _)| Contact {
        nodes: [a, b],
        start: time.into(),
        end: f64::from(time + 5),
    };
    meetings.iter().map(contact).collect()
}

/// Each pair meets for a second, once in `gap` seconds on average.
fn at_random(nodes: u32, gap: f64, until: f64) -> Vec<Contact> {
    let (mut random, mut contacts) = (Stream::seeded(26), Vec::new());
    for pair in (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| [a, b])) {
        let mut start = random.exponential(gap);
        while start < until {
            contacts.push(Contact { nodes: pair, start, end: start + 1.0 });
            start += 1.001 + random.exponential(gap - 1.0);
        }
    }
    contacts
}

fn seconds(metrics: &Metrics) -> Option<f64> {
    metrics.latency_ms.map(|it| it / 1e3)
}

#[test]
fn a_carrier_takes_the_request_out_and_the_item_back() {
    let ferry = at(&[(20, 0, 1), (40, 1, 2), (60, 0, 1), (500, 0, 2)]);
    for (protocol, waited, hops, copies) in
        [("wait", 490.0, 1.0, 0.0), ("epidemic", 50.0, 2.0, 3.0), ("spray", 50.0, 2.0, 3.0)]
    {
        let metrics =
            run(&meeting(3, ferry.clone(), &format!("protocol={protocol}&events=10:ask:0:7")));
        assert_eq!(seconds(&metrics).map(f64::floor), Some(waited), "{protocol}");
        assert_eq!(
            (metrics.hops, metrics.copies_per_served),
            (Some(hops), Some(copies)),
            "{protocol}"
        );
    }
}

#[test]
fn asking_a_holder_costs_an_offer_a_want_the_request_and_the_item() {
    let metrics = run(&meeting(2, at(&[(20, 0, 1)]), "protocol=wait&events=10:ask:0:7"));
    let hop = |bytes: f64| 2.4 * bytes + 810.0;
    assert_close(metrics.energy_upkeep_uj.unwrap(), 2.0 * hop(36.0));
    assert_close(metrics.energy_uj.unwrap(), 2.0 * hop(36.0) + hop(32.0) + hop(1032.0));
}

#[test]
fn spray_makes_as_many_carriers_as_it_has_copies() {
    let everyone =
        Vec::from_iter((0..8).flat_map(|a| (a + 1..9).map(move |b| (20 + 50 * a + 6 * b, a, b))));
    for (protocol, carriers) in
        [("spray&spray.copies=1", 0), ("spray&spray.copies=5", 4), ("epidemic", 8)]
    {
        let mut run = Run::new(&meeting(
            10,
            at(&everyone),
            &format!("protocol={protocol}&events=10:ask:0:7"),
        ));
        run.0.run_until(900.0);
        assert_eq!(
            (0..10).map(|node| run.node(node).carried.len()).sum::<usize>(),
            carriers,
            "{protocol}"
        );
        assert_eq!(run.node(0).waiting.len(), 1);
        assert_eq!(run.0.run().fail_partition, 1);
        assert!(run.0.sketch(0).carried.iter().all(|it| *it == [0, 0]), "expired ones are cleared");
    }
}

#[test]
fn an_answered_request_is_cleared_from_those_who_meet_one_who_knows() {
    let contacts = at(&[(20, 0, 1), (30, 1, 2), (40, 0, 3), (60, 0, 1), (70, 1, 2)]);
    let mut run = Run::new(&meeting(4, contacts, "protocol=epidemic&events=10:ask:0:7"));
    let carried = [50.0, 66.0, 80.0].map(|time| {
        run.0.run_until(time);
        [1, 2].map(|node| run.node(node).carried.len())
    });
    assert_eq!(carried, [[1, 1], [0, 1], [0, 0]]);
}

#[test]
fn prophet_gives_a_copy_only_to_a_node_that_is_likelier_to_get_there() {
    let contacts = at(&[(1, 1, 3), (20, 0, 2), (30, 0, 1)]);
    let mut run = Run::new(&meeting(4, contacts, "protocol=prophet&events=10:ask:0:7"));
    run.0.run_until(50.0);
    assert_eq!([1, 2].map(|node| run.node(node).carried.len()), [1, 0]);
    assert!(run.node(2).energy_uj.upkeep > 0.0, "tables are paid for");
}

#[test]
fn a_full_buffer_drops_by_its_rule() {
    // Node 2 takes the second request, then the first, and then the third.
    let contacts = at(&[(20, 1, 2), (30, 0, 2), (40, 2, 3)]);
    for (rule, size, kept) in
        [("oldest", "2", [7, 9]), ("newest", "2", [7, 8]), ("expiring", "64B", [8, 9])]
    {
        let changes = format!(
            "protocol=spray&spray.copies=2&buffer.size={size}&buffer.drop={rule}&events=10:ask:0:7;11:ask:1:8;12:ask:3:9"
        );
        let mut run = Run::new(&meeting(5, contacts.clone(), &changes));
        run.0.run_until(50.0);
        assert_eq!(Vec::from_iter(run.node(2).carried.iter().map(|it| it.item)), kept, "{rule}");
        assert_eq!(run.0.run().buffer_drops, 1);
    }
}

#[test]
fn a_large_item_resumes_at_the_next_contact() {
    // Its 3 MB take 12 s, and a contact has time for 19 whole pieces of 0.25 s.
    let world =
        meeting(2, at(&[(20, 0, 1), (40, 0, 1), (60, 0, 1)]), "protocol=wait&events=10:ask:0:0");
    let waited = seconds(&run(&with_sizes(world, &[3_000_000]))).unwrap();
    assert!((waited - 52.5).abs() < 0.01, "{waited}");
}

#[test]
fn a_carrier_may_cache_what_it_carries_and_serve_the_next_request() {
    let contacts = at(&[(20, 0, 1), (40, 1, 3), (60, 0, 1), (80, 1, 2)]);
    for (caching, served) in [(true, 2), (false, 1)] {
        let changes = format!(
            "protocol=spray&policy=lru&buffer.caching={caching}&events=10:ask:0:7;70:ask:2:7"
        );
        assert_eq!(run(&meeting(4, contacts.clone(), &changes)).served, served);
    }
}

#[test]
fn a_carried_copy_ages_on_its_way() {
    let ferry = at(&[(20, 0, 1), (40, 1, 2), (60, 0, 1)]);
    let results = ["none", "ttl&consistency.ttl=10", "validate"].map(|scheme| {
        let changes = format!(
            "protocol=epidemic&policy=lru&consistency={scheme}&events=10:ask:0:7;50:update:7"
        );
        let metrics = run(&meeting(3, ferry.clone(), &changes));
        (metrics.served, metrics.stale_hits, metrics.fail_unconfirmed)
    });
    assert_eq!(results, [(1, 1, 0), (0, 0, 0), (0, 0, 1)]);
}

#[test]
fn delays_among_nodes_that_meet_at_random_are_those_of_the_closed_forms() {
    let (gap, contacts) = (2000.0, at_random(11, 2000.0, 1.1e6));
    let world =
        "duration=1e6&timeout=1e5&workload.interval=4000&items.size_min=10&items.size_max=10";
    // With H = 1 + 1/2 + … + 1/N, the way there takes H / λN. With chance H / N the requester itself
    // brings the request and is answered at once. Otherwise the item sets out from two nodes.
    let harmonic = (1..=10).map(|it| 1.0 / f64::from(it)).sum::<f64>();
    let epidemic = gap * (harmonic / 10.0 + (1.0 - harmonic / 10.0) * (harmonic - 1.0) / 9.0);
    for (protocol, mean) in [("wait", gap), ("epidemic", epidemic)] {
        let metrics = run(&meeting(11, contacts.clone(), &format!("{world}&protocol={protocol}")));
        assert!(
            (seconds(&metrics).unwrap() / mean - 1.0).abs() < 0.06,
            "{protocol}: {:?}",
            seconds(&metrics)
        );
    }
    let impatient = run(&meeting(11, contacts, &format!("{world}&protocol=wait&timeout=1000")));
    assert!((impatient.throughput_pct.unwrap() - 100.0 * (1.0 - f64::exp(-0.5))).abs() < 2.5);
}

#[test]
fn query_counting_tends_to_the_square_root_of_popularity() {
    let world = "protocol=qcr&policy=auto&cache.size=2&items.count=12&workload.zipf=1&workload.interval=400&\
                 duration=120000&timeout=20000&items.size_min=10&items.size_max=10";
    let mut simulation =
        Simulation::new(&meeting(41, at_random(41, 1000.0, 120_000.0), world)).unwrap();
    let mut copies = [0.0; 12];
    for time in (10_000..120_000).step_by(200) {
        simulation.run_until(time.into());
        (0..12).for_each(|item| copies[item as usize] += simulation.holders(item).len() as f64);
    }
    // Least squares of the logarithms. In proportion to popularity, the slope would be 1.
    let points =
        Vec::from_iter((1..).zip(copies).map(|(rank, it)| (-f64::ln(rank.into()), f64::ln(it))));
    let mean = points.iter().map(|it| it.0).sum::<f64>() / 12.0;
    let slope = points.iter().map(|(x, y)| (x - mean) * y).sum::<f64>()
        / points.iter().map(|(x, _)| (x - mean).powi(2)).sum::<f64>();
    assert!((slope - 0.5).abs() < 0.1, "{slope}: {copies:?}");
}

#[test]
fn the_example_script_equals_spray_and_wait() {
    let source = example("spray-and-wait");
    assert!(source.lines().count() < 60);
    for more in ["channel=timed", "channel=wifi&buffer.size=6&link.beacon=3"] {
        let world = "nodes=25&mobility.speed_max=25&mobility.pause=0&warmup=0&duration=600&timeout=300&\
                     workload.interval=100&workload.zipf=1";
        let world = scenario("lim", &format!("{world}&{more}"));
        let built_in = run(&world.clone().with("protocol", "spray").unwrap());
        assert!(built_in.served > 30 && built_in.copies_per_served > Some(3.0));
        assert_eq!(run(&scripted(world, &source)), built_in);
    }
}

#[test]
fn a_script_s_late_retry_counts_however_it_is_timed() {
    let ask = r#"send_to_source(#{ kind: "request", request: r });"#;
    let answer = r#"fn on_message(m) { if m.kind == "request" { serve(m.request); } else { deliver(m.request); } }"#;
    let timer = |set: &str| {
        format!(
            "fn on_request(r) {{ on_timer(r) }} fn on_timer(r) {{ if is_unclaimed(r) {{ {ask} {set}; }} }}"
        )
    };
    let periodic = format!(
        "fn on_start() {{ this.open = []; schedule(55, 0); }} fn on_request(r) {{ this.open.push(r); }}
         fn on_timer(t) {{ for r in this.open {{ if is_unclaimed(r) {{ {ask} }} }} schedule(55, 0); }}"
    );
    let on_meeting = format!(
        "fn on_request(r) {{ this.r = r; }} fn on_link(peer, up) {{ let r = this.r; if up && r != () {{ {ask} }} }}"
    );
    for (source, channel, waited) in [
        (timer("schedule(100, r)"), "ideal", Some(100.0)),
        (timer("schedule(100, r)"), "timed", Some(100.0)),
        (periodic, "ideal", Some(100.0)),
        (timer("wait(0.125, r)"), "timed", Some(90.0)),
        (timer("wait(1, r)"), "ideal", None),
        (on_meeting, "timed", Some(90.0)),
    ] {
        let late = vec![Contact { nodes: [0, 1], start: 100.0, end: 200.0 }];
        let world = meeting(2, late, &format!("channel={channel}&timeout=3600&events=10:ask:0:5"));
        let metrics = run(&scripted(world, &format!("{source}\n{answer}")));
        assert_eq!((metrics.aborted.as_deref(), metrics.requests), (None, 1), "{source}");
        assert_eq!(seconds(&metrics).map(f64::floor), waited, "{source}");
    }
}
