//! The `hopcache` command with a policy of your own, for sweeps, figures and shards:
//!
//! ```text
//! cargo run --release --example own_command -- run chan --set policy=lru,light --set light.power=0.5
//! ```

use std::process::ExitCode;

use hopcache_cli::Command;
use hopcache_sim::engine::prelude::*;

settings! {
    /// Keeps what is used most for its size.
    struct Light {
        "Scheme" {
            power: f64 = "light.power", "1", "", number(0.0, 4.0);
                "Weight of size", "How much an item's size counts against it. At 0, this is LFU.";
        }
    }
}

static LIGHT: PolicyKind = PolicyKind::new(
    Choice::new("light", "Light", "Evicts the item with the fewest uses for its size."),
    |values| {
        let light = Light::read(values);
        Policies::new(move || light.clone())
    },
)
.reading(&[Light::SETTINGS]);

impl Policy for Light {
    fn scores(&self, entries: &[Entry], _: &View) -> Scores {
        let score = |it: &Entry| f64::from(it.accesses) / f64::from(it.size).powf(self.power);
        entries.iter().map(score).collect()
    }
}

fn main() -> ExitCode {
    Command::default().with_policy(&LIGHT).run(std::env::args_os())
}

#[test]
fn the_policy_gets_sweeps_figures_and_shards() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| {
        let words =
            line.split(' ').map(|word| word.replace("DIR", folder.path().to_str().unwrap()));
        let arguments = std::iter::once("own".to_owned()).chain(words);
        assert_eq!(
            Command::default().with_policy(&LIGHT).run(arguments),
            ExitCode::SUCCESS,
            "{line}"
        );
    };
    let read = |file: &str| std::fs::read_to_string(folder.path().join(file)).unwrap();

    run(
        "run chan --set duration=900 --set policy=lfu,light --set light.power=0,1 --format csv --out DIR",
    );
    let csv = read("run.csv");
    let results = Vec::from_iter(csv.lines().skip(1).map(|row| row.splitn(4, ',').last()));
    assert!(results[2] == results[0] && results[3] != results[0], "only at 0 is it LFU: {csv}");

    let figure = "preset = 'chan'\nset = { duration = 600 }\nx = 'light.power'\nat = [0, 1]\n\
                  y = ['hit_ratio']\nseries = [{ set = { policy = 'light' } }]";
    std::fs::write(folder.path().join("f.toml"), figure).unwrap();
    run("figure DIR/f.toml --seeds 1..2 --out DIR/whole");
    run("figure DIR/f.toml --seeds 1..2 --out DIR/parts --shard 1/2");
    run("figure DIR/f.toml --seeds 1..2 --out DIR/parts --shard 2/2");
    run("merge DIR/parts --out DIR/merged");
    assert!(read("whole/custom.svg").contains("Weight of size"));
    assert_eq!(read("merged/custom.json"), read("whole/custom.json"));

    let too_late =
        Command::default().with_policy(&LIGHT).with_policy(&TOO_LATE).run(["own", "presets"]);
    assert_eq!(too_late, ExitCode::from(2));
    static TOO_LATE: PolicyKind = PolicyKind::new(Choice::new("late", "Late", ""), |_| {
        Policies::new(|| Light { power: 1.0 })
    });
}
