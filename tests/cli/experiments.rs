//! Two factors, baselines, and figures and tables for a paper.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Folder, SMALL, rows};

const GRID: &str = r#"
preset = "chan"
set = { duration = 400, nodes = 25 }
x = "cache.size"
at = ["1%", "4%"]
by = "range"
by_at = ["200..300:50"]
y = ["hit_ratio", "hops"]
series = [{ name = "lru", set = { policy = "lru" } }, { name = "none", set = { policy = "none" } }]
"#;

/// Student's t for 95% and three seeds, from a table.
const T: f64 = 4.302652729749464;

type Row = BTreeMap<String, String>;

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

/// The mean of three differences, and the ends of its interval.
fn paired(own: &[f64], base: &[f64]) -> [f64; 3] {
    let gaps = [0, 1, 2].map(|seed| own[seed] - base[seed]);
    let mean = gaps.iter().sum::<f64>() / 3.0;
    let margin = T * (gaps.iter().map(|gap| (gap - mean).powi(2)).sum::<f64>() / 6.0).sqrt();
    [mean, mean - margin, mean + margin]
}

#[track_caller]
fn assert_cells(row: &Row, columns: [&str; 3], expected: [f64; 3]) {
    for (column, expected) in columns.into_iter().zip(expected) {
        assert!(
            (number(row, column) - expected).abs() < 1e-9,
            "{column} is not {expected}: {row:?}"
        );
    }
}

fn with_grid(more: &str) -> Folder {
    let folder = Folder::new();
    folder.write("f.toml", format!("{GRID}{more}"));
    folder
}

/// Each seed's value at a point of the grid, from a sweep.
fn swept(folder: &Folder) -> impl Fn([&str; 3], &str) -> Vec<f64> + use<> {
    let runs = rows(&folder.run(
        "run chan --set duration=400 --set nodes=25 --set policy=lru,none --set cache.size=1%,4% \
         --set range=200..300:50 --seeds 1..3 --format csv",
    ));
    move |point, measure| {
        let is_there = |run: &&Row| ["policy", "cache.size", "range"].map(|key| &run[key]) == point;
        runs.iter().filter(is_there).map(|run| number(run, measure)).collect()
    }
}

fn point_of(row: &Row) -> [&str; 3] {
    [if row["series"] == "LRU" { "lru" } else { "none" }, &row["x"], &row["by_at"]]
}

#[test]
fn a_second_factor_gives_a_sweeps_numbers_in_panels_or_a_heat_map_and_in_its_link() {
    let folder = with_grid("claims = [{ text = 'Caches are hit.', tests = ['lru > none'] }]");
    let values = swept(&folder);
    folder.run("figure f.toml --seeds 1..3");
    let points = rows(&folder.read("custom.csv"));
    assert_eq!(points.len(), 2 * 3 * 2 * 2);
    for row in &points {
        assert_cells(
            row,
            ["mean", "low", "high"],
            paired(&values(point_of(row), &row["measure"]), &[0.0; 3]),
        );
    }
    let svg = folder.read("custom.svg");
    assert_eq!(
        [200, 250, 300].map(|it| svg.matches(&format!("Radio range: {it} m")).count()),
        [2; 3]
    );
    let json: Value = serde_json::from_str(&folder.read("custom.json")).unwrap();
    let checks = json["claims"][0]["checks"].as_array().unwrap();
    assert_eq!(checks.len(), 2 * 3);
    assert!(checks[5]["subject"].as_str().unwrap().contains("LRU with radio range 300 m"));

    let as_map = json["link"].as_str().unwrap().replace("&s1=", "&chart=heat&s1=");
    folder.run(&format!("figure {as_map} --out map"));
    assert_eq!(folder.read("map/custom.csv"), folder.read("custom.csv"));
    let map = folder.read("map/custom.svg");
    let mut hops = points.iter().filter(|row| row["measure"] == "hops");
    assert!(hops.all(|row| map.contains(&format!("\n{:.2}\n", number(row, "mean")))));
}

#[test]
fn a_figures_baseline_is_a_series_or_a_value_of_either_factor() {
    let folder = with_grid("");
    let values = swept(&folder);
    let cases = [
        ("policy=none", 0, "none"),
        ("lru", 0, "lru"),
        ("cache.size=4%", 1, "4%"),
        ("range=250", 2, "250"),
    ];
    for (baseline, place, value) in cases {
        folder.run(&format!("figure f.toml --seeds 1..3 --baseline {baseline}"));
        for row in rows(&folder.read("custom.csv")) {
            let (own, mut base) = (point_of(&row), point_of(&row));
            base[place] = value;
            let expected = paired(&values(own, &row["measure"]), &values(base, &row["measure"]));
            assert_cells(&row, ["difference", "difference_low", "difference_high"], expected);
        }
        assert!(folder.read("custom.svg").contains("Δ is the difference from"));
        let json: Value = serde_json::from_str(&folder.read("custom.json")).unwrap();
        folder.run(&format!("figure {} --out again", json["link"].as_str().unwrap()));
        assert_eq!(folder.read("again/custom.csv"), folder.read("custom.csv"));
    }
}

#[test]
fn a_papers_figure_keeps_its_link_and_its_claims_with_a_baseline() {
    let folder = Folder::new();
    folder.run("figure chan-2a --set duration=100 --seeds 1..2 --baseline policy=lru");
    let json: Value = serde_json::from_str(&folder.read("chan-2a.json")).unwrap();
    assert!(
        json["link"]
            .as_str()
            .unwrap()
            .ends_with("baseline=policy=lru&set.duration=100&figure=chan-2a")
    );
    assert!(json["baseline"] == "LRU" && !json["claims"].as_array().unwrap().is_empty());
}

#[test]
fn a_sweeps_baseline_pairs_each_run_with_the_one_that_differs_only_there() {
    let folder = Folder::new();
    let sweep = format!("run {SMALL} --set range=200,300 --set policy=none,lru,tds-t --seeds 1..3");
    let compared = format!("{sweep} --baseline policy=LRU --measures hops,throughput_pct");
    folder.run(&format!("{compared} --format csv --out out"));
    assert_eq!(folder.read("out/run.csv"), folder.run(&format!("{sweep} --format csv")));
    assert_eq!(folder.read("out/differences.csv"), folder.run(&format!("{compared} --format csv")));
    let (runs, differences) =
        (rows(&folder.read("out/run.csv")), rows(&folder.read("out/differences.csv")));
    assert_eq!(differences.len(), 2 * 2 * 2);
    for row in &differences {
        let [own, base] = [&row["policy"], "lru"].map(|policy| {
            let alike =
                runs.iter().filter(|run| run["range"] == row["range"] && run["policy"] == policy);
            Vec::from_iter(alike.map(|run| number(run, &row["measure"])))
        });
        assert_cells(row, ["difference", "low", "high"], paired(&own, &base));
    }
    assert!(folder.read("out/differences.svg").contains("Δ Throughput (points)"));
    let table = folder.run(&compared);
    assert_eq!(table.split("Differences from policy=lru").nth(1).unwrap().lines().count(), 2 + 4);
    (1..=2)
        .for_each(|shard| drop(folder.run(&format!("{compared} --shard {shard}/2 --out parts"))));
    assert_eq!(folder.run("merge parts"), table);
    assert_eq!(
        folder.run("merge parts --format latex").matches("\\begin{tabular}{llrr}").count(),
        2
    );
    assert!(folder.run("merge parts --format markdown").contains("\n| 300 | tds-t | "));
}

#[test]
fn a_routing_is_for_the_runs_of_a_sweep_whose_channel_has_one() {
    let folder = Folder::new();
    let run =
        |more: &str| rows(&folder.run(&format!("run chan --set duration=60 --format csv {more}")));
    let both = run("--set channel=ideal,wifi --set routing=aodv");
    let apart = [run(""), run("--set channel=wifi --set routing=aodv")].concat();
    let energies =
        |rows: &[Row], column| Vec::from_iter(rows.iter().map(|row| number(row, column)));
    assert_eq!(energies(&both, "energy_uj"), energies(&apart, "energy_uj"));
    let figure = "#duration=60&routing=aodv&figure=custom&x=channel&at=ideal,wifi&y=energy_uj&s1=&seeds=1&preset=chan";
    folder.run(&format!("figure {figure}"));
    assert_eq!(energies(&rows(&folder.read("custom.csv")), "mean"), energies(&apart, "energy_uj"));
    assert!(
        folder.refused("run chan --set policy=lru,lfu --set routing=aodv").contains("routing: ")
    );
}

#[test]
fn layouts_can_be_swept() {
    let scene =
        "#layout.sources=0:0&warmup=0&duration=99&workload.interval=9&policy=none&preset=lim";
    let sweep = format!("run {scene} --set layout.nodes=A:200:0,A:900:0:1,2 --format csv");
    let runs = rows(&Folder::new().run(&sweep));
    let found =
        Vec::from_iter(runs.iter().map(|run| [&run["layout.nodes"], &run["throughput_pct"]]));
    assert_eq!(found, [["A:200:0", "100"], ["A:900:0:1,2", "0"]]);
}

#[test]
fn a_figure_for_print_keeps_its_script_and_title_in_a_file_beside_it() {
    let folder = Folder::new();
    folder.write("mine.rhai", "fn on_request(secret) {}");
    let series =
        "{ label = 'Mine & Γ', set = { protocol = 'script', script.file = 'mine.rhai' } }]";
    folder.write(
        "f.toml",
        format!("title = 'Unpublished'{}", GRID.replace("} }]", &format!("}} }}, {series}"))),
    );
    let command = "figure f.toml --seeds 1..2 --style print --table latex,markdown";
    folder.run(command);
    let (svg, provenance) = (folder.read("custom.svg"), folder.read("custom.provenance.txt"));
    assert!(svg.contains(" width=\"85mm\"") && svg.contains("Mine &amp; Γ"));
    for words in ["Unpublished", "script.source", "Hopcache", "seeds 1..2"] {
        assert!(provenance.contains(words) && !svg.contains(words), "{words}");
    }
    assert!(folder.read("custom.tex").contains("& LRU & No cache & Mine \\& $\\Gamma$ \\\\"));
    assert_eq!(folder.read("custom.md").matches("\n| 250 | 4% | ").count(), 2);

    folder.run(&format!("{command} --width 178 --shard 1/1 --out parts"));
    folder.run("merge parts --out wide");
    assert!(folder.read("wide/custom.svg").contains(" width=\"178mm\""));
    assert_eq!(folder.read("wide/custom.tex"), folder.read("custom.tex"));
}

#[cfg(feature = "pdf")]
#[test]
fn its_pdf_is_a_column_wide_and_holds_its_fonts() {
    let folder = with_grid("");
    folder.run("figure f.toml --seeds 1 --style print");
    let bytes = std::fs::read(folder.path("custom.pdf")).unwrap();
    let pdf = String::from_utf8_lossy(&bytes);
    // 85 mm are 240.94 points.
    assert!(pdf.starts_with("%PDF-") && pdf.contains("/MediaBox [0 0 240.94"));
    assert_eq!(["/FontFile2", "/ToUnicode"].map(|it| pdf.matches(it).count()), [2; 2]);

    folder.write("f.toml", GRID.replace("name = \"lru\"", "label = \"缓存\""));
    let said = folder.output("figure f.toml --seeds 1 --style print").stderr;
    assert!(String::from_utf8(said).unwrap().contains("font lacks 存缓"));
}

#[test]
fn what_cannot_be_compared_or_drawn_is_refused_with_its_remedy() {
    let folder = with_grid("");
    for (command, words) in [
        (
            "figure f.toml --baseline policy=lfu",
            "no series has \"policy=lfu\"; name one of \"lru\", \"none\"",
        ),
        ("figure f.toml --baseline nodes=25", "several series have"),
        ("figure f.toml --baseline range=9", "use 200, 250, 300"),
        ("figure f.toml --baseline best", "is no series"),
        ("figure f.toml --set range=9", "it is this figure's axis"),
        ("figure f.toml --width 100", "add --style print"),
        ("run lim --baseline policy=lru", "policy is not swept"),
        ("run lim --set gamma=1,2 --baseline gamma=3", "no run has that value"),
        ("run lim --set gamma=1,2 --baseline gamma", "write KEY=VALUE"),
        ("run lim --measures hopz", "did you mean hops?"),
    ] {
        assert!(folder.refused(command).contains(words), "{}", folder.refused(command));
    }
    for (old, new, words) in [
        ("by = \"range\"", "by = \"cache.size\"", "by: it is the axis already"),
        ("by = \"range\"", "by = \"time\"", "by: only a setting"),
        ("by = \"range\"", "by = \"rnage\"", "did you mean range?"),
        ("by = \"range\"", "chart = \"heat\"", "needs a second factor"),
        ("by = \"range\"", "", "by_at: these values are of nothing"),
        ("300:50", "300:5", "by_at: there are 21; use from 1 to 12"),
        ("policy = \"none\"", "range = 9", "take it out of the series"),
        (", \"hops\"]", "]\nchart = \"bars\"\nbaseline = \"lru\"", "cannot show differences"),
    ] {
        folder.write("f.toml", GRID.replace(old, new));
        let message = folder.refused("figure f.toml");
        assert!(message.contains(words), "{message}");
    }
}
