//! The engine's speed, scaling and memory on one core: `cargo bench -p hopcache-sim`.
//!
//! Each case runs in a process of its own, so that its peak memory is its own. A time is the best
//! of several rounds, and the cases of one comparison take turns so that they meet the same noise.
//! A close ratio is the median of the rounds' ratios, which one lucky round cannot move.

mod plain;

use std::process::Command;
use std::time::Instant;

use hopcache_sim::world::record_movement;
use hopcache_sim::{Scenario, Simulation, run_together};

#[derive(Clone, Copy)]
struct Measurement {
    seconds: f64,
    requests: f64,
    megabytes: f64,
    microjoules: f64,
}

impl Measurement {
    fn rate(&self) -> f64 {
        self.requests / self.seconds
    }
}

fn main() {
    if let [_, flag, case] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--case"
    {
        return run_case(case);
    }
    let [lim, plain] = measure(9, ["engine lim", "plain lim"]);
    println!("lim: {:.0} ms, {:.0} requests/s", lim.seconds * 1e3, lim.rate());
    println!(
        "  {:.1} times the plain implementation ({:.0} ms)",
        plain.seconds / lim.seconds,
        plain.seconds * 1e3
    );

    let saving = median_ratio(11, ["together lim", "alone lim"]);
    println!("four policies on one world: {saving:.2} times as fast as apart");

    let [chan, web] = measure(5, ["engine chan", "engine chan workload.model=web cache.size=2%"]);
    println!("chan with ECORP-DP: {:.0} ms, {:.0} requests/s", chan.seconds * 1e3, chan.rate());
    println!("  with web-sized items and 1.3 MB caches: {:.0} requests/s", web.rate());

    for preset in ["chan", "lim"] {
        let cases = ["ideal", "timed"].map(|channel| format!("engine {preset} channel={channel}"));
        let ratio = median_ratio(9, [&cases[0], &cases[1]]);
        println!("{preset} on the timed channel: {ratio:.2} times the ideal channel's time");
    }

    let wide = "engine lim nodes=2000 area.width=9487 area.height=9487 sources.count=10";
    let [base, wide, long] = measure(3, ["engine lim", wide, "engine lim duration=4000000"]);
    let [large, larger] = measure(
        3,
        [
            "engine lim nodes=1000 area.width=6708 area.height=6708 sources.count=5 duration=80000",
            "engine lim nodes=10000 area.width=21213 area.height=21213 sources.count=50 duration=80000",
        ],
    );
    // Up to 768 nodes, searches take a quicker way, so only the second pair runs the same code.
    println!("10 times the nodes and sources at equal density:");
    println!("  200 to 2,000: {:.1} times the time", wide.seconds / base.seconds);
    println!("  1,000 to 10,000: {:.1} times the time", larger.seconds / large.seconds);
    println!(
        "10 times the duration: {:.1} times the time, {:.1} MB against {:.1} MB",
        long.seconds / base.seconds,
        long.megabytes,
        base.megabytes
    );

    cliffs();
    long_caches();
    crowded_air();

    // Frequent requests and no admission rule fill the caches within a short run.
    let huge = "engine lim nodes=100000 area.width=67082 area.height=67082 sources.count=500 \
                policy=lru warmup=0 duration=2000 workload.interval=20";
    let [huge] = measure(1, [huge]);
    println!(
        "100,000 nodes: {:.0} MB, {:.0} requests in {:.1} s",
        huge.megabytes, huge.requests, huge.seconds
    );
}

/// Small steps that might take a run off its quickest path.
fn cliffs() {
    let wide = "engine lim area.width=5880 area.height=5880 sources.count=4 nodes=";
    let (narrower, wider) = (format!("{wide}760"), format!("{wide}770"));
    for (name, cases) in [
        ("250 to 255 nodes", ["engine lim nodes=250", "engine lim nodes=255"]),
        ("255 to 260 nodes", ["engine lim nodes=255", "engine lim nodes=260"]),
        ("760 to 770 nodes", [&narrower, &wider]),
        ("batteries that never run out", ["engine lim", "engine lim battery=1000000"]),
    ] {
        println!("{name}: {:.2} times the time", median_ratio(21, cases));
    }
}

fn long_caches() {
    println!("a cache of 50,000 items against one of 50:");
    for policy in ["lru", "lfu", "fifo", "tds-t", "tds-d", "sxo", "sieve", "s3-fifo", "gdsf"] {
        let cases = [50, 50_000].map(|size| {
            format!(
                "engine chan protocol=direct policy={policy} nodes=5 range=3000 workload.interval=1 \
                 duration=200000 items.count=1000000 workload.zipf=0.7 cache.size={size}"
            )
        });
        println!("  {policy}: {:.1} times the time", median_ratio(5, [&cases[0], &cases[1]]));
    }
}

fn crowded_air() {
    // At these prices, a run's microjoules are the frames that were received.
    let counted = "engine young duration=500 energy.send_per_byte=0 energy.send_per_frame=0 \
                   energy.broadcast_per_byte=0 energy.broadcast_per_frame=0 energy.hear_per_byte=0 \
                   energy.receive_per_byte=0 energy.hear_per_frame=1 energy.receive_per_frame=1";
    println!("50 to 500 nodes on 802.11 at equal density:");
    for routing in ["shortest", "aodv", "dsdv"] {
        let few = format!("{counted} routing={routing}");
        let many = format!("{few} nodes=499 area.width=4743 area.height=1012");
        let [few, many] = measure(2, [&few, &many]);
        println!(
            "  {routing}: {:.0} times the time ({:.1} s) for {:.0} times the frames received",
            many.seconds / few.seconds,
            many.seconds,
            many.microjoules / few.microjoules
        );
    }
}

/// The second case's time over the first's.
fn median_ratio(rounds: usize, cases: [&str; 2]) -> f64 {
    let ratio = |[first, second]: [Measurement; 2]| second.seconds / first.seconds;
    let mut ratios: Vec<_> = (0..rounds).map(|_| ratio(measure(1, cases))).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[rounds / 2]
}

fn measure<const N: usize>(rounds: u32, cases: [&str; N]) -> [Measurement; N] {
    let once = |case: &str| {
        let program = std::env::current_exe().expect("the benchmark has a path");
        let output =
            Command::new(program).args(["--case", case]).output().expect("the benchmark starts");
        let text = String::from_utf8_lossy(&output.stdout);
        match text.split_whitespace().filter_map(|number| number.parse().ok()).collect::<Vec<f64>>()
            [..]
        {
            [seconds, requests, megabytes, microjoules] => {
                Measurement { seconds, requests, megabytes, microjoules }
            }
            _ => panic!("{case}: {}", String::from_utf8_lossy(&output.stderr)),
        }
    };
    let mut best = cases.map(once);
    for _ in 1..rounds {
        for (best, next) in best.iter_mut().zip(cases.map(once)) {
            best.seconds = best.seconds.min(next.seconds);
        }
    }
    best
}

/// A case is a way of running, a preset and its changes.
fn run_case(case: &str) {
    let mut words = case.split_whitespace();
    let (way, preset) = (words.next().unwrap(), words.next().unwrap());
    // With no warm-up, the count of requests covers all the work.
    let mut scenario = Scenario::preset(preset).unwrap().with("warmup", 0).unwrap();
    for (key, value) in words.filter_map(|change| change.split_once('=')) {
        scenario.set(key, value).unwrap();
    }
    let policies =
        ["lru", "tds-d", "tds-t", "tds-n"].map(|it| scenario.clone().with("policy", it).unwrap());
    let run = |scenario: &Scenario| Simulation::new(scenario).unwrap().run();
    let inputs =
        (way == "plain").then(|| (record_movement(&scenario).unwrap(), plain::requests(&scenario)));

    let start = Instant::now();
    let totals = inputs.map(|(movement, requests)| plain::run(&movement, &requests, 0.0, false));
    let mut energy_uj = 0.0;
    let requests = match (way, &totals) {
        (_, Some(totals)) => totals.requests,
        ("alone", _) => policies.iter().map(|it| run(it).requests).sum(),
        ("together", _) => run_together(&policies).unwrap().iter().map(|it| it.requests).sum(),
        _ => {
            let metrics = run(&scenario);
            energy_uj = metrics.energy_uj.unwrap_or(0.0);
            metrics.requests
        }
    };
    let seconds = start.elapsed().as_secs_f64();
    println!("{seconds} {requests} {} {}", peak_megabytes(), energy_uj * requests as f64);
    if let Some(totals) = totals {
        assert_eq!(
            totals,
            plain::Totals::of(&run(&scenario)),
            "the baseline must do the same work"
        );
    }
}

/// Not a number where there is no /proc.
fn peak_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<f64>().ok()
    });
    peak.map_or(f64::NAN, |kibibytes| kibibytes * 1024.0 / 1e6)
}
