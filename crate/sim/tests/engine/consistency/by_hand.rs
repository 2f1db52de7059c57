//! Networks small enough to work out by hand. Most are `0 - 1 - S(2)`.

use std::sync::Arc;

use hopcache_sim::recording::{LoggedRequest, LoggedWrite, RequestTrace};

use crate::drawing::*;
use crate::{assert_close, run};

fn pair(changes: &str) -> Run {
    Run::new(&draw(&line(2), &format!("protocol=zone&policy=lru&{changes}")))
}

#[test]
fn with_no_scheme_a_copy_of_a_stale_copy_is_as_stale() {
    let mut run =
        pair("events=10:ask:1:7;15:ask:1:7;20:update:7;25:update:7;30:ask:0:7;50:ask:0:7");
    assert_eq!(run.at(15.0), "Local in 0");
    assert_eq!(run.at(30.0), "Search 0*1; Data 1>0; Stored at 0; Stale 10; Neighbour in 1");
    assert_eq!(run.at(50.0), "Stale 30; Local in 0");
    assert_eq!(run.node(0).cache[0].stale_for, Some(30.0));
    let (snapshot, metrics) = (run.0.snapshot(), run.0.run());
    assert_eq!(Vec::from_iter(snapshot.nodes.iter().map(|it| it.stale_copies)), [1, 1, 0]);
    assert_eq!(snapshot.last_update.map(|it| (it.time, it.item)), Some((25.0, 7)));
    assert_eq!((metrics.stale_hits, metrics.stale_share), (2, Some(0.5)));
    assert_eq!((metrics.stale_age_s, metrics.energy_consistency_uj), (Some(20.0), Some(0.0)));
}

#[test]
fn a_copy_of_a_copy_inherits_the_deadline_and_hits_do_not_move_it() {
    let asks = "events=10:ask:1:7;30:ask:0:7;39:ask:0:7;40:ask:0:7";
    let mut run = pair(&format!("consistency=ttl&consistency.ttl=30&{asks}"));
    assert_eq!(run.at(39.0), "Local in 0");
    assert_eq!((run.0.holders(7), run.node(0).cache[0].time_left), (vec![0, 1], Some(1.0)));
    let story = run.at(40.0);
    assert!(story.starts_with("Expired 30; Search 0*1; Request") && story.ends_with("Source in 2"));
    assert_eq!((run.0.holders(7), run.node(0).cache[0].time_left), (vec![0], Some(30.0)));
}

#[test]
fn validation_costs_two_short_messages_until_the_item_changes() {
    let asks = "events=10:ask:1:7;20:ask:1:7;25:update:7;30:ask:0:7;40:ask:0:7";
    let mut run = pair(&format!("consistency=validate&{asks}"));
    let (energy, story) = run.cost_at(20.0);
    assert_eq!(story, "Held 10; Validation 1>2; Validation 2>1; Confirmed 10; Local in 0");
    assert_close(energy, 2.0 * SMALL_HOP);
    assert_eq!(
        run.at(30.0),
        "Search 0*1; Data 1>0; Stored at 0; Held 10; Validation 0>1; Validation 1>2; Data 2>1; \
         Data 1>0; Replaced 10; Source in 2; Validation 0>1"
    );
    assert_eq!((run.0.holders(7), run.node(0).cache[0].stale_for), (vec![0], None));
    let metrics = run.0.run();
    assert_close(4.0 * metrics.energy_consistency_uj.unwrap(), (2.0 + 3.0 + 4.0) * SMALL_HOP);
    assert_eq!((metrics.served, metrics.stale_hits), (4, 0));
}

#[test]
fn a_node_that_is_cut_off_can_be_right_or_can_answer() {
    let cut = "timeout=5&consistency.period=4&events=10:ask:0:7;15:off:1;18:update:7;21:ask:0:7";
    for channel in ["ideal", "wifi&routing=shortest"] {
        for scheme in ["validate", "reports"] {
            let world = format!("{cut}&channel={channel}&consistency={scheme}");
            let mut strict = pair(&world);
            assert_eq!(strict.at(26.0), "failed: Unconfirmed");
            let mut lenient = pair(&format!("{world}&consistency.unconfirmed=serve"));
            assert!(lenient.at(26.0).ends_with("; Stale 3; Local in 0"));
            let [strict, lenient] = [strict, lenient].map(|mut it| it.0.run());
            assert_eq!((strict.fail_unconfirmed, strict.stale_hits), (1, 0));
            assert_eq!((lenient.served_unconfirmed, lenient.stale_hits), (1, 1));
        }
    }
}

#[test]
fn an_answer_that_takes_longer_than_the_timeout_confirms_nothing() {
    // A short message takes 0.128 ms a hop.
    let world = "consistency=validate&timeout=0.001&items.size_min=1&items.size_max=1";
    let far = |changes| {
        let scenario = draw(&line(4), &format!("{world}&protocol=direct&policy=lru&{changes}"));
        run(&scenario.with("events", "10:ask:0:7;20:ask:0:7").unwrap())
    };
    assert_eq!(far("consistency.unconfirmed=fail").fail_unconfirmed, 1);
    assert_eq!(far("consistency.unconfirmed=serve").served_unconfirmed, 1);
}

const REPORTS: &str = "consistency=reports&timeout=25&consistency.window=2";

#[test]
fn a_copy_waits_for_the_next_report_which_lists_what_has_changed() {
    let asks = "events=5:ask:0:7;6:ask:0:8;15:ask:0:7;25:update:8;26:update:9;45:ask:0:8";
    let mut run = pair(&format!("{REPORTS}&{asks}"));
    assert_eq!(run.at(15.0), "Held 10");
    let (energy, story) = run.cost_at(20.0);
    assert_eq!(story, "Report 2*1; Report 1*0; Confirmed 15; Local in 0; Report 0*");
    assert_close(energy, 3.0 * BROADCAST + 4.0 * HEAR);
    // Item 8 takes 8 bytes. Nobody was ever given item 9.
    assert_close(run.cost_at(40.0).0, 3.0 * (BROADCAST + 8.0 * 1.9) + 4.0 * (HEAR + 8.0 * 0.5));
    assert_eq!(run.cache(0), [7]);
    assert!(run.at(45.0).starts_with("Invalidated 25; Search"));
}

#[test]
fn a_waiting_copy_that_a_report_lists_is_fetched_anew() {
    let mut run = pair(&format!("{REPORTS}&events=5:ask:1:7;8:update:7;15:ask:1:7"));
    assert!(run.at(20.0).ends_with("Validation 1>2; Data 2>1; Replaced 15; Source in 1"));
    assert_eq!(run.node(1).cache[0].stale_for, None);
}

#[test]
fn a_node_drops_its_cache_only_after_missing_more_than_the_window() {
    for (back, kept) in [(50, vec![7]), (70, vec![])] {
        let asks =
            format!("events=5:ask:0:7;6:ask:0:8;25:off:0;30:update:8;{back}:on:0;95:ask:0:7");
        let mut run = pair(&format!("{REPORTS}&{asks}"));
        run.at(90.0);
        assert_eq!(run.cache(0), kept);
        assert_eq!(run.at(95.0).starts_with("Doubted 75"), kept.is_empty());
    }
}

#[test]
fn a_short_report_counts_only_after_the_full_one_before_it() {
    let world = format!("{REPORTS}&consistency.uir=3");
    let mut run = pair(&format!("{world}&events=1:ask:0:7;21:ask:0:7"));
    assert!(run.at(25.0).contains("Confirmed"));
    let mut run = pair(&format!("{world}&events=1:ask:0:7;19:off:0;21:on:0;21:ask:0:7"));
    assert!(!run.at(25.0).contains("Confirmed"));
    assert!(run.at(40.0).contains("Confirmed"));
}

// 0 - 1 - 2 - 3 - 4 - S(5). Node 1 is 3 hops nearer to node 0 than to the source.
#[test]
fn hybrid_cache_keeps_no_path_past_the_deadline_or_to_a_copy_that_ends_soon() {
    let world = "protocol=hybrid-cache&policy=lru&consistency=ttl&consistency.ttl=100";
    let hybrid = |changes| Run::new(&draw(&line(5), &format!("{world}&{changes}")));
    for (asked, paths) in [(59, vec![(7, 0, false)]), (61, vec![])] {
        let mut run = hybrid(format!("events=10:ask:4:7;{asked}:ask:0:7"));
        run.at(70.0);
        assert_eq!(run.index(1), paths);
    }
    let mut run = hybrid("events=10:ask:0:7;109:ask:1:7".into());
    assert!(run.at(109.0).starts_with("Request 1>0"));
    let mut run = hybrid("events=10:ask:0:7;111:ask:1:7".into());
    assert!(run.at(111.0).starts_with("Request 1>2"));
    // A relay whose own copy has expired takes the next that passes.
    let mut run = hybrid("events=10:ask:3:7;120:ask:0:7".into());
    run.at(120.0);
    assert_eq!(run.0.holders(7), [0, 3]);
}

#[test]
fn a_logs_writes_are_updates_on_request() {
    let read = |time| LoggedRequest { time, client: 0, item: 0 };
    let log = RequestTrace { sizes: vec![100], requests: [0.0, 10.0, 20.0].map(read).into() };
    let mut scenario = draw(&line(1), "protocol=direct&policy=lru");
    scenario.attach_requests("log", Arc::new(log));
    assert_eq!(scenario.clone().with("updates.writes", true).unwrap().warnings().len(), 1);
    scenario.attach_writes([LoggedWrite { time: 12.0, item: 0 }].into()).unwrap();
    assert_eq!(run(&scenario).stale_hits, 0);
    let metrics = run(&scenario.with("updates.writes", true).unwrap());
    assert_eq!((metrics.stale_hits, metrics.stale_age_s), (1, Some(8.0)));
}
