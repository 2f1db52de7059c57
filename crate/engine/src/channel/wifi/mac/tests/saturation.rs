//! Saturation throughput with 1000-byte packets beside ns-2 2.35's (mean of three runs of 100 s).

use std::f64::consts::TAU;

use super::*;
use crate::channel::clock::{SECOND, to_seconds};

const RTS_SETTINGS: [&str; 2] = ["true", "false"];
const SENDERS: [u32; 5] = [1, 2, 5, 10, 20];
const NS2_CELL: [[f64; 5]; 2] =
    [[1391.6, 1417.1, 1422.6, 1411.0, 1394.4], [1577.2, 1567.3, 1485.1, 1388.8, 1274.3]];
const NS2_CHAIN: [[f64; 8]; 2] = [
    [1391.2, 691.7, 455.7, 328.4, 212.5, 220.8, 216.7, 207.1],
    [1576.8, 785.1, 529.1, 422.3, 333.1, 305.0, 291.7, 281.7],
];

/// The kbit/s that reach node 0 when `senders` together offer 4 Mbit/s.
fn throughput(mut bench: Bench, senders: &[NodeId], next_hop: fn(NodeId) -> NodeId) -> f64 {
    let (gap, start, end) = (SECOND / 500, 10 * SECOND, 110 * SECOND);
    let mut arrived = 0;
    for (tick, &sender) in (1..=end / gap).zip(senders.iter().cycle()) {
        while let Some((_, fate)) = bench.next_report(tick * gap) {
            match fate {
                Fate::Arrived(0) => arrived += u32::from(bench.now > start),
                Fate::Arrived(relay) => bench.send(relay, Some(next_hop(relay)), 1000),
                _ => {}
            }
        }
        bench.send(sender, Some(next_hop(sender)), 1000);
    }
    f64::from(arrived) * 8.0 / to_seconds(end - start)
}

/// Prints a row of the table in docs/wifi.md.
fn compare(case: String, ours: f64, ns2: f64, tolerance: f64) {
    println!("| {case} | {ns2:.0} | {ours:.0} | {:+.1}% |", 100.0 * (ours / ns2 - 1.0));
    assert!((ours / ns2 - 1.0).abs() < tolerance, "{case}: {ours} kbit/s against {ns2}");
}

#[test]
fn a_cell_carries_within_5_percent_of_ns2() {
    for (rts, row) in RTS_SETTINGS.into_iter().zip(NS2_CELL) {
        for (count, ns2) in SENDERS.into_iter().zip(row) {
            let senders: Vec<_> = (1..=count).collect();
            let circle =
                senders.iter().map(|&node| (TAU * f64::from(node) / f64::from(count)).sin_cos());
            let points = [(0.0, 0.0)].into_iter().chain(circle).map(|(y, x)| [50.0 * x, 50.0 * y]);
            let ours =
                throughput(Bench::new(points.collect(), &[("wifi.rts", rts)]), &senders, |_| 0);
            compare(format!("cell of {count}, RTS {rts}"), ours, ns2, 0.05);
        }
    }
}

#[test]
fn a_chain_carries_within_15_percent_of_ns2() {
    for (rts, row) in RTS_SETTINGS.into_iter().zip(NS2_CHAIN) {
        for (hops, ns2) in (1..).zip(row) {
            let xs: Vec<_> = (0..=hops).map(|node| 200.0 * f64::from(node)).collect();
            let ours = throughput(Bench::line(&xs, &[("wifi.rts", rts)]), &[hops], |node| node - 1);
            compare(format!("chain of {hops}, RTS {rts}"), ours, ns2, 0.15);
        }
    }
}
