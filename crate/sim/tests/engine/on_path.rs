//! LCE, LCD, ProbCache and DGA on a line: 0 - 1 - 2 - 3 - S(4).

use crate::drawing::{Run, draw, line};

fn on_line(changes: &str) -> Run {
    Run::new(&draw(&line(4), changes))
}

fn holders_after(run: &mut Run, time: f64) -> Vec<u32> {
    run.at(time);
    run.0.holders(7)
}

#[test]
fn lce_leaves_a_copy_everywhere_and_the_first_holder_answers() {
    let mut run = on_line("protocol=lce&events=1:ask:1:7;2:ask:0:7");
    assert_eq!(holders_after(&mut run, 1.0), [1, 2, 3]);
    assert_eq!(run.at(2.0), "Request 0>1; Data 1>0; Neighbour in 1; Stored at 0");
}

#[test]
fn lcd_moves_an_item_down_one_hop_a_request_and_by_default_stops_short_of_the_requester() {
    let events = "events=1:ask:0:7;2:ask:0:7;3:ask:0:7;4:ask:0:7";
    for (requester, last) in [(false, vec![1, 2, 3]), (true, vec![0, 1, 2, 3])] {
        let mut run = on_line(&format!("protocol=lcd&on_path.requester={requester}&{events}"));
        let holders = [1.0, 2.0, 3.0, 4.0].map(|time| holders_after(&mut run, time));
        assert_eq!(holders, [vec![3], vec![2, 3], vec![1, 2, 3], last]);
    }
}

#[test]
fn prob_cache_keeps_with_the_chance_of_its_formula() {
    // Each item is asked for once, so all come from the source.
    let events: Vec<_> = (0..9000).map(|item| format!("{}:ask:0:{item}", item + 1)).collect();
    let world = "protocol=prob-cache&duration=10000&items.count=9000&cache.size=9000";
    let mut run = on_line(&format!("{world}&events={}", events.join(";")));
    run.0.set_tracing(false);
    run.0.run();
    // Caches from the previous node on, over 10, times (hop / 4)^4.
    for (node, chance) in [(3, 0.4 / 256.0), (2, 0.4 / 16.0), (1, 0.3 * 81.0 / 256.0), (0, 0.0)] {
        let (kept, expected) = (run.cache(node).len() as f64, 9000.0 * chance);
        assert!((kept - expected).abs() <= 3.5 * f64::sqrt(expected), "{node}: {kept}");
    }
}

#[test]
fn dga_asks_a_copy_that_it_has_heard_of_even_away_from_the_source() {
    // 0 - 1 - 2 - 3 - S(5), with 4 beside 1 alone.
    let places =
        [(0.0, 0.0), (200.0, 0.0), (400.0, 0.0), (600.0, 0.0), (200.0, 200.0), (800.0, 0.0)];
    let events = "0.5:move:4:800:200;1:ask:4:7;1.5:move:4:200:200;2:ask:0:7";
    let mut run = Run::new(&draw(&places, &format!("protocol=dga&events={events}")));
    // The notice stops at the source, for which it is no news.
    assert_eq!(run.at(1.0), "Request 4>5; Data 5>4; Source in 1; Stored at 4; Index 4*5");
    assert!(run.at(2.0).contains("Source in 4"));

    let events = "1:ask:0:7;1.5:move:4:0:200;2:ask:4:7";
    let mut run = Run::new(&draw(&places, &format!("protocol=dga&events={events}")));
    run.at(1.0);
    assert_eq!(run.index(4), [(7, 1, false)]);
    assert!(run.at(2.0).starts_with("Request 4>0; Data 0>4"));
}

#[test]
fn dga_keeps_the_item_with_more_requests() {
    let events = "1:ask:0:1;2:ask:0:1;3:ask:0:2;4:ask:0:2;5:ask:0:2";
    let mut run = Run::new(&draw(
        &line(1),
        &format!("protocol=dga&dga.threshold=1&cache.size=1&events={events}"),
    ));
    assert!(run.at(4.0).ends_with("Refused at 0"));
    assert!(run.at(5.0).contains("Stored at 0 for 1"));
}
