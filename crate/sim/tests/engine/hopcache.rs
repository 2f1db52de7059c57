//! Our own scheme: its messages on drawn networks, and its lead in worlds that it was not tuned in.

use std::fs;

use hopcache_sim::protocol::MessageKind;
use hopcache_sim::trace::TraceEvent;

use crate::drawing::*;
use crate::{assert_close, run, scenario};

/// ```text
///     3
///     |
/// 0 - 1 - 2 - S(4)
/// ```
const TEE: &[(f64, f64)] = &[(0.0, 0.0), (200.0, 0.0), (400.0, 0.0), (200.0, 200.0), (600.0, 0.0)];

/// Node 3 gets item 7 alone, uses it often, and so has news when it next misses at 20 s.
fn after_a_bulletin(more: &str) -> Run {
    let hits: String = (1..=10).map(|time| format!("{time}:ask:3:7;")).collect();
    let changes =
        format!("protocol=hopcache&hopcache.without=relays&events={hits}20:ask:3:8;{more}");
    Run::new(&draw(TEE, &changes))
}

#[test]
fn it_reads_no_oracle() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/schemes");
    let own = fs::read_dir(format!("{folder}/hopcache")).unwrap().map(|it| it.unwrap().path());
    for file in own.chain([format!("{folder}/classic/benefit.rs").into()]) {
        assert!(!fs::read_to_string(&file).unwrap().contains(".oracle"), "{}", file.display());
    }
}

#[test]
fn a_bulletin_pays_for_each_id_and_a_request_for_its_count_of_tries() {
    let (cost, events) = after_a_bulletin("").cost_at(20.0);
    assert!(events.contains("Index 3*1"), "{events}");
    // One item held and eleven asked for.
    let bulletin = BROADCAST + HEAR + 12.0 * 4.0 * (1.9 + 0.5);
    assert_close(cost, 3.0 * (SMALL_HOP + 2.4 + ITEM_HOP) + bulletin);
}

#[test]
fn a_relay_that_heard_the_bulletin_redirects_and_the_requester_then_knows_the_holder() {
    let mut run = after_a_bulletin("30:ask:0:7");
    let story = "Request 0>1; Request 1>3; Data 3>1; Data 1>0; Remote in 2; Stored at 0";
    assert_eq!(run.at(30.0), story);
    assert_eq!(run.index(0), [(7, 3, false)]);
}

#[test]
fn a_node_that_is_cut_off_finds_a_copy_that_it_heard_of_elsewhere() {
    let moves = "25:move:1:1500:1500;25:move:0:1700:1500;25:move:3:1900:1500";
    let events = after_a_bulletin(&format!("{moves};30:ask:1:7")).at(30.0);
    assert!(events.starts_with("Request 1>0; Request 0>3; Data 3>0; Data 0>1; Remote in 2"));
}

#[test]
fn under_aodv_a_node_without_routes_calls_its_neighbours_until_that_stops_paying() {
    let misses: String =
        (0..40).map(|it| format!(";{}:ask:0:{}", 100 + 20 * it, 100 + it)).collect();
    let aodv = "protocol=hopcache&hopcache.without=relays&channel=wifi&routing=aodv";
    let mut run = Run::new(&draw(TEE, &format!("{aodv}&events=1:ask:1:7;50:ask:0:7{misses}")));
    let metrics = run.0.run();
    let is_call =
        |it: &TraceEvent| matches!(it, TraceEvent::Send { kind: MessageKind::Search, from: 0, .. });
    // 8 to start with, 8 for the answer, and one more after 16 silences.
    assert_eq!(run.0.take_trace().iter().filter(|it| is_call(it)).count(), 17);
    assert_eq!((metrics.neighbour_hits, metrics.served), (1, 42));
}

#[test]
fn a_copy_that_has_gone_costs_one_detour() {
    let more = "99:ask:1:7&consistency=ttl&consistency.ttl=50";
    let mut run = after_a_bulletin(more);
    assert!(
        run.at(99.0).starts_with("Request 1>3; Request 3>1; Request 1>2; Request 2>4; Data 4>2")
    );
    assert_eq!(run.index(1), []);
}

#[test]
fn under_dsdv_it_goes_by_the_table_and_asks_again_when_that_is_wrong() {
    let hits: String = (200..210).map(|time| format!("{time}:ask:3:7;")).collect();
    let events = format!("{hits}220:ask:3:8;229:move:3:1900:1900;230:ask:1:7");
    let wifi = "protocol=hopcache&hopcache.without=relays&channel=wifi&routing=dsdv";
    let mut run = Run::new(&draw(TEE, &format!("{wifi}&events={events}")));
    run.0.run_until(229.9);
    run.0.take_trace();
    let before = run.0.metrics();
    run.0.run_until(230.49);
    assert_eq!(run.0.metrics().served, before.served);
    run.0.run_until(230.6);
    assert_eq!(run.0.metrics().source_hits, before.source_hits + 1);
}

#[test]
fn it_follows_a_shift_in_popularity() {
    let world = "protocol=hopcache&duration=9000&warmup=7000";
    let [steady, shifted] = ["inf", "6000"].map(|shift| {
        run(&scenario("chan", &format!("{world}&workload.shift={shift}"))).hit_ratio.unwrap()
    });
    assert!(shifted > 0.75 * steady, "{shifted} against {steady}");
}

#[test]
fn it_needs_less_energy_than_zone_with_lfu_and_serves_as_many() {
    let worlds = [
        ("chan", "duration=8000&nodes=70&area.height=600&workload.zipf=0.7"),
        ("chan", "duration=8000&workload.zipf=0"),
        ("leu", "battery=inf&duration=400&mobility.model=manhattan&items.count=300"),
    ];
    for (preset, world) in worlds {
        for seed in 1..=3 {
            let [ours, zone] = ["protocol=hopcache", "protocol=zone&policy=lfu"]
                .map(|it| run(&scenario(preset, &format!("{world}&seed={seed}&{it}"))));
            let ratio = ours.energy_per_served_uj.unwrap() / zone.energy_per_served_uj.unwrap();
            // Where next to nothing fails, either may serve a few requests more.
            let lead = ours.throughput_pct.unwrap() - zone.throughput_pct.unwrap();
            assert!(ratio < 0.95 && lead > -0.1, "{world} {seed}: {ratio} {lead}");
        }
    }
}
