//! `hopcache series`.

use crate::support::{Folder, SMALL, rows};

#[test]
fn a_hand_worked_run_gives_each_stretch_its_own_requests() {
    // One node beside its source, which is switched off at 5 s. The warm-up ends within a stretch.
    let scene = "#nodes=1&range=5000&policy=lru&warmup=3&duration=7&workload.interval=inf\
                 &events=1:ask:0:0;2.5:ask:0:0;3:ask:0:0;3.5:ask:0:1;5:off:1;6.5:ask:0:2&preset=lim";
    let series = rows(&Folder::new().run(&format!("series {scene} --every 2")));
    let keys = ["scheme", "start_s", "end_s", "warming_up", "requests", "throughput_pct", "hops"];
    let lines: Vec<_> = series.iter().map(|row| keys.map(|key| &*row[key]).join(" ")).collect();
    let first = [
        "first 0 2 true 1 100 1",
        "first 2 3 true 1 100 0",
        "first 3 4 false 2 100 0.5",
        "first 4 6 false 0  ",
        "first 6 7 false 1 0 ",
    ];
    assert_eq!(lines[..5], first);
    assert_eq!((lines.len(), &*lines[6]), (10, "second 2 3 true 1 100 1"));
}

#[test]
fn the_measured_stretches_add_up_to_the_run_on_either_channel() {
    let folder = Folder::new();
    for rest in ["", "--until 1234.5", "--set channel=wifi --set duration=900"] {
        let whole = &rows(&folder.run(&format!("run {SMALL} {rest} --format csv")))[0];
        let mut series = rows(&folder.run(&format!("series {SMALL} {rest} --every 100")));
        series.retain(|row| row["scheme"] == "first" && row["warming_up"] == "false");
        let number = |text: &String| text.parse::<f64>().unwrap();
        for key in ["requests", "served", "local_hits", "remote_hits", "source_hits"] {
            assert_eq!(series.iter().map(|it| number(&it[key])).sum::<f64>(), number(&whole[key]));
        }
        for (mean, count) in
            [("hops", "served"), ("latency_ms", "served"), ("energy_uj", "requests")]
        {
            let sum: f64 = series.iter().map(|it| number(&it[mean]) * number(&it[count])).sum();
            let ratio = sum / number(&whole[count]) / number(&whole[mean]);
            assert!((ratio - 1.0).abs() < 1e-9, "{mean} {rest}: {ratio}");
        }
    }
}

#[test]
fn stretches_are_round_and_of_a_sane_number() {
    let folder = Folder::new();
    let end = |rest: &str| rows(&folder.run(&format!("series {SMALL} {rest}")))[2]["end_s"].clone();
    assert_eq!([end(""), end("--until 15")], ["60", "0.3"]);
    for every in ["0", "0.001", "NaN", "inf"] {
        let message = folder.refused(&format!("series {SMALL} --every {every}"));
        assert!(message.contains("every: use a number of seconds from 0.03 up"), "{message}");
    }
    for until in ["0", "NaN"] {
        assert!(folder.refused(&format!("series {SMALL} --until {until}")).contains("until:"));
    }
}
