//! CacheData, CachePath and HybridCache.

use crate::assert_close;
use crate::drawing::*;

// 0 - 2 - 3 - 4 - 5 - S(6)
//     |
//     1
fn fork(changes: &str) -> hopcache_sim::Scenario {
    let mut places = vec![(0.0, 200.0), (200.0, 0.0)];
    places.extend((1..=5).map(|step| (200.0 * f64::from(step), 200.0)));
    draw(&places, changes)
}

#[test]
fn cache_data_copies_only_where_requests_came_from_several_neighbours() {
    let mut run = Run::new(&fork(
        "protocol=cache-data&cache.size=1&events=10:ask:0:7;20:ask:1:7;25:ask:0:8;30:ask:0:7",
    ));
    run.at(10.0);
    assert_eq!(run.0.holders(7), [0]);
    run.at(20.0);
    assert_eq!(run.0.holders(7), [0, 1, 2]);
    let (energy, events) = run.cost_at(30.0);
    assert_eq!(events, "Request 0>2; Data 2>0; Neighbour in 1; Stored at 0 for 8");
    assert_close(energy, SMALL_HOP + ITEM_HOP);
}

// The requester is 3 hops nearer to node 2 than the source is, but only 1 nearer to node 3.
#[test]
fn cache_path_remembers_a_requester_that_saves_more_than_two_hops() {
    let mut run = Run::new(&fork("protocol=cache-path&events=10:ask:0:7;20:ask:1:7"));
    run.at(10.0);
    assert_eq!((run.index(2), run.index(3)), (vec![(7, 0, false)], vec![]));
    let (energy, events) = run.cost_at(20.0);
    assert_eq!(events, "Request 1>2; Request 2>0; Data 0>2; Data 2>1; Remote in 2; Stored at 1");
    assert_close(energy, 2.0 * (SMALL_HOP + ITEM_HOP));

    let mut strict = Run::new(&fork("protocol=cache-path&path.saving=3&events=10:ask:0:7"));
    strict.at(10.0);
    assert_eq!(strict.index(2), []);
}

#[test]
fn a_redirect_that_misses_falls_back_to_the_source_and_forgets_the_path() {
    let mut run =
        Run::new(&fork("protocol=cache-path&cache.size=1&events=10:ask:0:7;11:ask:0:8;20:ask:2:7"));
    assert!(run.at(20.0).starts_with(
        "Request 2>0; Request 0>2; Request 2>3; Request 3>4; Request 4>5; Request 5>6; Data"
    ));
    assert_eq!(run.index(2), [(8, 0, false)]);
}

#[test]
fn a_path_to_a_holder_that_has_left_is_dropped_without_a_message() {
    let mut run =
        Run::new(&fork("protocol=cache-path&events=10:ask:0:7;15:move:0:0:1500;20:ask:2:7"));
    assert!(run.at(20.0).starts_with("Request 2>3;"));
    assert_eq!(run.index(2), []);
}

// Small is under 0.4 × (100 + 1000) = 440 B.
#[test]
fn hybrid_cache_copies_small_items_and_large_ones_to_which_it_has_a_path() {
    let scenario = fork("protocol=hybrid-cache&events=10:ask:0:1;20:ask:0:2;30:ask:1:2");
    let mut run = Run::new(&with_sizes(scenario, &[100, 439, 440, 1000]));
    run.at(20.0);
    assert_eq!((run.0.holders(1), run.0.holders(2)), (vec![0, 2, 3, 4, 5], vec![0]));
    assert_eq!(
        run.at(30.0),
        "Request 1>2; Request 2>0; Data 0>2; Stored at 2; Data 2>1; Remote in 2; Stored at 1"
    );
}
