mod claims;
mod readings;
mod spread;

use std::collections::BTreeSet;

use hopcache_sim::{Scenario, Simulation};

use super::quantity::Clock;
use super::*;
use crate::link::Link;

fn plan_of(link: &str) -> Result<Plan, hopcache_sim::Error> {
    Plan::from_link(&Link::parse(link).unwrap())
}

fn summary(scenario: &Scenario) -> Option<RunSummary> {
    Some(RunSummary::of(&Simulation::new(scenario).unwrap().run()))
}

fn summaries(plan: &Plan) -> Vec<Option<RunSummary>> {
    (0..plan.runs()).map(|run| summary(&plan.scenario(run))).collect()
}

const SMALL: &str = "#figure=custom&duration=600&seeds=1..3&preset=chan";

#[test]
fn the_catalogue_has_every_results_figure_of_the_papers() {
    let ids: Vec<&str> = figures().iter().map(|figure| figure.id.as_str()).collect();
    let papers = [
        ("lim", "5a 5b 6a 6b 7a 7b 8 9a 9b 10 aps"),
        ("choudhary", "3 4 5 6 7 8 aps"),
        ("young", "1 2 3 4"),
        ("chan", "2a 2b 3a 3b 4a 4b 5a 5b 6a 6b 6c 7a 7b 7c"),
        ("leu", "2 3 4 5 6 7"),
    ];
    let expected = papers
        .iter()
        .flat_map(|(paper, own)| own.split(' ').map(move |it| format!("{paper}-{it}")));
    let expected: Vec<_> = expected.chain(["all-schemes".into()]).collect();
    assert_eq!(ids[..expected.len()], expected);
}

#[test]
fn every_figure_is_valid_under_each_reading_and_starts_on_one() {
    for figure in figures() {
        let own = figure.scenario().unwrap();
        for Assumption { label, readings, .. } in &figure.assumptions {
            let unchanged = readings.iter().filter(|reading| {
                let mut base = own.clone();
                reading.set.apply(&mut base).unwrap();
                reading.set.iter().for_each(|(key, _)| figure.allows_change(key).unwrap());
                Plan::new(figure.clone(), base.clone(), vec![1]).unwrap().validate().unwrap();
                base == own
            });
            assert_eq!(unchanged.count(), 1, "{}: {label}", figure.id);
        }
    }
}

#[test]
fn the_all_schemes_figure_and_the_leaderboard_have_every_protocol_of_the_ideal_channel() {
    let is_ideal = |name| {
        hopcache_sim::Scenario::preset("lim")
            .unwrap()
            .with("protocol", name)
            .unwrap()
            .validate()
            .is_ok()
    };
    let figures = ["all-schemes", "leaderboard"].map(|id| &figure(id).unwrap().series);
    for protocol in hopcache_sim::protocol::catalogue()
        .iter()
        .filter(|it| it.name != "script" && is_ideal(it.name))
    {
        let uses = |series: &Series| series.set.iter().any(|it| it == ("protocol", protocol.name));
        assert!(figures.iter().all(|series| series.iter().any(uses)), "{}", protocol.name);
    }
}

#[test]
fn figures_share_the_runs_that_they_have_in_common() {
    let keys = |id: &str| {
        let plan = plan_of(&format!("#seeds=1&figure={id}")).unwrap();
        (0..plan.runs()).map(|run| plan.key(run).0.to_owned()).collect::<BTreeSet<_>>()
    };
    // Γ means nothing without a cache: one run stands for six points.
    assert_eq!(keys("lim-6a").len(), 3 * 6 + 1);
    assert_eq!(keys("lim-7a"), keys("lim-8"));
    assert_eq!(keys("lim-5a").intersection(&keys("lim-7a")).count(), 7);
    assert_eq!(keys("chan-2a").intersection(&keys("chan-6a")).count(), 5);
    assert_eq!(keys("lim-5a").intersection(&keys("choudhary-3")).count(), 0);
}

#[test]
fn every_point_equals_a_run_of_its_own_scenario() {
    let series = "s1=policy:none&s2=policy:lru&s3=policy:tds-n";
    let plan = plan_of(&format!("{SMALL}&x=gamma&at=1..2&y=hops&{series}")).unwrap();
    assert_eq!(plan.runs(), 3 * 4);
    for cell in plan.results(&summaries(&plan)).points {
        let scenario = plan.point(cell.series, cell.x).unwrap().with("seed", 3).unwrap();
        assert_eq!(cell.values[2], Simulation::new(&scenario).unwrap().run().hops);
    }
}

#[test]
fn a_seed_runs_at_every_point_before_the_next_and_worlds_stay_together() {
    let plan = plan_of("#seeds=4,2&figure=lim-7a").unwrap();
    let seeds: Vec<u64> = (0..plan.runs()).map(|run| plan.key(run).1).collect();
    assert_eq!(seeds, [[4; 28], [2; 28]].concat());
    let mut worlds: Vec<String> = (0..28).map(|run| plan.scenario(run).world_key()).collect();
    worlds.dedup();
    assert_eq!(worlds.len(), 7);
}

#[test]
fn a_seed_counts_only_when_it_has_run_at_every_point() {
    let plan = plan_of(&format!("{SMALL}&y=hops&s1=policy:lru&s2=policy:sxo")).unwrap();
    let all = summaries(&plan);
    let counts = |finished: usize| {
        let results = plan.results(&all[..finished]);
        let counts = results.points.iter().map(|cell| cell.estimate.map_or(0, |it| it.count));
        (counts.collect::<Vec<_>>(), results.seeds)
    };
    assert_eq!(counts(1), (vec![1, 0], String::new()));
    assert_eq!(counts(3), (vec![1, 1], "1".into()));
    assert_eq!(counts(6), (vec![3, 3], "1..3".into()));
}

#[test]
fn live_nodes_are_counted_from_the_deaths() {
    let deaths = vec![[10.0, 500.0], [20.0, 900.0]];
    let run = RunSummary { nodes: 4, end: [30.0, 1000.0], deaths, ..RunSummary::default() };
    let over_time = [9.0, 10.0, 30.0, 31.0].map(|at| run.alive(Clock::Time, at));
    assert_eq!(over_time, [Some(100.0), Some(75.0), Some(50.0), None]);
    assert_eq!(run.alive(Clock::Served, 899.0), Some(75.0));
}

#[test]
fn a_figures_link_gives_the_same_runs() {
    let custom = "s1=policy:custom;custom.score:max(hops, age)&s2=events:5:off:1;9:on:1;policy:lru";
    let links = [
        "#seeds=2..4&set.hop_limit=inf&figure=lim-9a".into(),
        "#figure=leu-7".into(),
        format!(
            "{SMALL}&x=cache.size&at=1%25,2%25&y=local_hit_ratio,remote_hit_ratio&chart=bars&{custom}"
        ),
    ];
    let runs = |plan: &Plan| (0..plan.runs()).map(|run| plan.scenario(run)).collect::<Vec<_>>();
    for plan in links.map(|link| plan_of(&link).unwrap()) {
        for link in [plan.link(), plan.link_as_custom()] {
            assert_eq!(runs(&plan_of(&link.to_string()).unwrap()), runs(&plan), "{link}");
        }
    }
}

#[test]
fn a_change_to_the_world_counts_for_the_series_that_do_not_set_it() {
    let plan = plan_of(&format!("{SMALL}&y=hops&s1=range:100&s2=&set.range=300")).unwrap();
    let ranges = [0, 1].map(|series| plan.point(series, 0).unwrap().get("range").unwrap());
    assert_eq!(ranges.map(|range| range.to_string()), ["100", "300"]);
}

#[test]
fn an_intervention_stays_on_its_source_when_a_figure_changes_the_nodes() {
    let events = |rest: &str| {
        let plan = plan_of(&format!("{SMALL}&y=hops&nodes=10&events=5:off:10&{rest}")).unwrap();
        plan.point(0, 0).unwrap().get("events").unwrap().to_string()
    };
    for rest in ["s1=&x=nodes&at=30", "s1=nodes:30", "s1=&set.nodes=30"] {
        assert_eq!(events(rest), "5:off:30", "{rest}");
    }
}

#[test]
fn a_setting_without_effect_is_pointed_out() {
    let plan =
        plan_of(&format!("{SMALL}&x=gamma&at=1,2&y=hops&s1=policy:lru&s2=policy:lru;hop_limit:2"));
    let expected =
        ["gamma has no effect on these runs.", "LRU and LRU, hop_limit=2 are the same runs."];
    assert_eq!(plan.unwrap().results(&[]).remarks, expected);
}

#[test]
fn a_faulty_experiment_is_explained() {
    for (rest, words) in [
        ("y=hops", "series: there are 0"),
        ("s1=", "y: there are 0"),
        ("s1=&y=hopz", "did you mean hops?"),
        ("s1=&y=hops&x=gama&at=1", "did you mean gamma?"),
        ("s1=&y=hops&x=gamma", "at: gamma has no values"),
        ("s1=&y=hops&x=gamma&at=1,1", "given twice"),
        ("s1=&y=hops&x=gamma&at=1..500", "at most 100 values"),
        ("s1=&y=hops&x=seed&at=1", "cannot be the axis"),
        ("s1=&y=hops&x=time", "only live_pct"),
        ("s1=gamma:2&y=hops&x=gamma&at=1", "gamma: it is the axis"),
        ("s1=lru&y=hops", "write key:value"),
        ("s1=&y=hops,energy_uj&x=gamma&at=1&chart=bars", "cannot be stacked"),
        ("s1=protocol:saf&y=hops&x=policy&at=lru", "(for SAF at policy=lru)"),
        ("s1=policy:lru&y=hops&set.policy=lfu", "series set it"),
    ] {
        let error =
            plan_of(&format!("{SMALL}&{rest}")).and_then(|plan| plan.validate()).unwrap_err();
        assert!(error.to_string().contains(words), "{rest}: {error}");
    }
}

#[test]
fn a_faulty_file_is_explained() {
    let error = |text| Figure::from_toml(text).unwrap_err().to_string();
    assert!(
        error("preset = \"lim\"\nset = { gama = 1 }")
            .starts_with("line 2: \"gama\" is not a setting")
    );
    assert!(error("preset = \"lim\"\n\ncolour = 1").starts_with("line 3: unknown field `colour`"));
    assert!(error("version = 2\ncolour = 1").contains("update Hopcache"));
}

#[test]
fn labels_stay_text_in_csv() {
    let series = r#"series = [{ label = "=HYPERLINK(\"x\", 1)" }]"#;
    let figure = Figure::from_toml(&format!("preset = \"lim\"\ny = [\"hops\"]\n{series}")).unwrap();
    let plan = Plan::new(figure.clone(), figure.scenario().unwrap(), vec![1]).unwrap();
    assert!(plan.results(&[]).to_csv().contains(r#"custom,"'=HYPERLINK(""x"", 1)","#));
}

#[test]
fn with_two_factors_each_point_is_drawn_once_and_all_on_one_scale() {
    use crate::link::Link;
    use crate::plot::Theme;

    for shape in
        ["x=gamma&at=1..3", "x=gamma&at=1..3&chart=heat", "x=gamma&at=1..3&baseline=s1", "x="]
    {
        let keys = "by=nodes&by_at=10,20&y=hops,served&s1=policy:tds-d&s2=policy:tds-t&seeds=1";
        let link = Link::parse(&format!("#figure=custom&{shape}&{keys}&preset=lim")).unwrap();
        let plan = Plan::from_link(&link).unwrap();
        let all = hopcache_sim::metrics::measures().len();
        let summary = |run: usize| {
            let measures = vec![Some((run * run) as f64); all];
            Some(RunSummary { measures, nodes: 1, end: [1.0; 2], ..RunSummary::default() })
        };
        let results = plan.results(&Vec::from_iter((0..plan.runs()).map(summary)));
        let drawing = results.drawing(&Theme::light(), 900.0);
        let mut drawn =
            Vec::from_iter(drawing.spots().iter().map(|it| (it.chart, it.series, it.index)));
        drawn.sort_unstable();
        assert_eq!(drawn, Vec::from_iter(results.points.iter().map(|it| (it.y, it.series, it.x))));
        if shape.contains("gamma") && !shape.contains("heat") {
            let value =
                |it: &crate::plot::Spot| results.shown(0, it.series, it.index).values[0].unwrap();
            let spots = Vec::from_iter(drawing.spots().iter().filter(|it| it.chart == 0));
            let (first, last) = (spots[0], spots[spots.len() - 1]);
            let slope = (last.y - first.y) / (value(last) - value(first));
            let is_on_scale = |it: &&crate::plot::Spot| {
                (first.y + slope * (value(it) - value(first)) - it.y).abs() < 1e-6
            };
            assert!(slope < 0.0 && spots.iter().all(is_on_scale), "{shape}");
        }
    }
}
