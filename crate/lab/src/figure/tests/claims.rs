//! Claims on made-up results.

use hopcache_sim::metrics::measures;

use crate::figure::Verdict::{Inconclusive, NotReproduced, Reproduced};
use crate::figure::{Figure, Finding, Plan, RunSummary};

/// Schemes `a`, `b` and `c` at 10, 20 and 30 nodes, with one claim on their throughput.
fn plan(claim: &str, seeds: u64) -> Result<Plan, hopcache_sim::Error> {
    let figure = Figure::from_toml(&format!(
        r#"preset = "lim"
        x = "nodes"
        at = [10, 20, 30]
        y = ["throughput_pct"]
        series = [
            {{ name = "a", label = "A", set = {{ gamma = 1 }} }},
            {{ name = "b", label = "B", set = {{ gamma = 2 }} }},
            {{ name = "c", label = "C", set = {{ gamma = 3 }} }},
        ]
        claims = [{{ text = "{{a}} wins", {claim} }}]"#
    ))?;
    Plan::new(figure.clone(), figure.scenario()?, (0..seeds).collect())
}

/// Tests a claim on `value(scheme, nodes, seed)`, where NaN is a run without a value.
fn find(claim: &str, seeds: u64, value: impl Fn(usize, f64, usize) -> f64) -> Finding {
    let plan = plan(claim, seeds).unwrap();
    let summary = |run| {
        let get = |key| plan.scenario(run).get(key).unwrap().number().unwrap();
        let value = value(get("gamma") as usize - 1, get("nodes"), get("seed") as usize);
        let measures = vec![Some(value).filter(|it| !it.is_nan()); measures().len()];
        Some(RunSummary { measures, nodes: 1, ..RunSummary::default() })
    };
    plan.results(&(0..plan.runs()).map(summary).collect::<Vec<_>>()).claims.remove(0)
}

/// Each seed's luck dwarfs the gaps between schemes, as in the real figures.
const LUCK: [f64; 5] = [30.0, 55.0, 10.0, 70.0, 35.0];
/// Mean 0, with a 95% margin of 0.196.
const NOISE: [f64; 5] = [-0.2, 0.1, 0.0, 0.2, -0.1];

/// `a` leads `b` by `lead` give or take the noise, and `c` is half of `b`.
fn with_lead(claim: &str, lead: f64) -> Finding {
    find(claim, 5, |scheme, _, seed| {
        [LUCK[seed] + lead + NOISE[seed], LUCK[seed], LUCK[seed] / 2.0][scheme]
    })
}

#[test]
fn an_ordering_gives_each_verdict_although_the_curves_intervals_overlap() {
    let verdict = |lead| with_lead(r#"tests = ["a > b"], at = [10]"#, lead).verdict;
    assert_eq!(
        [0.2, 0.19, -0.19, -0.2].map(verdict),
        [Reproduced, Inconclusive, Inconclusive, NotReproduced]
    );
}

#[test]
fn a_finding_says_what_was_measured() {
    let finding = with_lead(r#"tests = ["a > b"], at = [20]"#, 1.0);
    assert_eq!(finding.claim, "A wins");
    assert_eq!(finding.deciding.subject, "Throughput: A − B at nodes 20");
    assert_eq!(finding.deciding.measured, "+1.00 ± 0.20 points");
    assert_eq!(finding.deciding.expected, "above 0");
}

#[test]
fn identical_results_do_not_reproduce_a_lead_but_do_reproduce_an_equality() {
    let verdict = |test| find(test, 5, |_, _, seed| LUCK[seed]).verdict;
    assert_eq!(verdict(r#"tests = ["a > b"]"#), NotReproduced);
    assert_eq!(verdict(r#"tests = ["a < b"]"#), NotReproduced);
    assert_eq!(verdict(r#"tests = ["a vs b within -5..5"]"#), Reproduced);
}

#[test]
fn a_magnitude_fails_when_exceeded_as_well_as_when_missed() {
    let verdict = |lead| with_lead(r#"tests = ["a - b within 3..5"], at = [10]"#, lead).verdict;
    assert_eq!(
        [2.0, 3.1, 4.0, 5.1, 6.0].map(verdict),
        [NotReproduced, Inconclusive, Reproduced, Inconclusive, NotReproduced]
    );
}

#[test]
fn noise_does_not_reproduce_an_equality() {
    let noisy = |scheme, _, seed: usize| if scheme == 0 { LUCK[seed] } else { 40.0 };
    assert_eq!(find(r#"tests = ["a vs b within -5..5"]"#, 5, noisy).verdict, Inconclusive);
}

#[test]
fn a_ratio_is_that_of_the_means() {
    let values = [[9.0, 10.0, 11.0], [0.0, 5.0, 10.0], [0.0; 3]];
    let finding = find(r#"tests = ["a / b > 1"]"#, 3, |scheme, _, seed| values[scheme][seed]);
    // The residuals a - 2b are 9, 0 and -9: a standard error of 9 / √3, over b's mean of 5.
    let effect = finding.deciding.effect.unwrap();
    assert_eq!(effect.mean, 2.0);
    assert!((effect.margin.unwrap() - 4.302653 * 9.0 / 3f64.sqrt() / 5.0).abs() < 1e-5);
}

#[test]
fn a_claim_is_as_good_as_its_worst_comparison() {
    let chain = |lead| with_lead(r#"tests = ["a > b > c"]"#, lead);
    assert_eq!(
        [1.0, 0.0, -1.0].map(|lead| chain(lead).verdict),
        [Reproduced, Inconclusive, NotReproduced]
    );
    assert_eq!(chain(-1.0).reason, "Comparisons: 3 for, 3 against, 0 undecided.");
    assert!(chain(-1.0).deciding.subject.contains("A − B"));
}

#[test]
fn one_narrow_miss_among_many_comparisons_does_not_refute() {
    assert_eq!(with_lead(r#"tests = ["a > b"], at = [10]"#, -0.22).verdict, NotReproduced);
    assert_eq!(with_lead(r#"tests = ["a > b > c"]"#, -0.22).verdict, Inconclusive);
}

#[test]
fn fewer_than_three_seeds_decide_nothing() {
    let verdict = |seeds| find(r#"tests = ["a < b"]"#, seeds, |scheme, _, _| scheme as f64).verdict;
    assert_eq!([1, 2, 3].map(verdict), [Inconclusive, Inconclusive, Reproduced]);
}

#[test]
fn a_seed_with_nothing_to_average_is_left_out_on_both_sides() {
    let value = |scheme, _, seed: usize| match (scheme, seed) {
        (0, 1) => f64::NAN,
        _ => LUCK[seed] + scheme as f64,
    };
    let finding = find(r#"tests = ["a:hops < b:hops"], on_average = true"#, 5, value);
    assert_eq!((finding.verdict, finding.deciding.effect.unwrap().mean), (Reproduced, -1.0));
    assert!(finding.deciding.subject.ends_with("(4 of 5 seeds)"), "{finding:?}");
}

#[test]
fn a_run_in_which_nobody_dies_leaves_lifetimes_undecided() {
    let value = |scheme, _, seed| if seed == 4 { f64::NAN } else { scheme as f64 };
    let finding = find(r#"tests = ["a:first_death_s < b:first_death_s"]"#, 5, value);
    assert_eq!((finding.verdict, finding.deciding.measured.as_str()), (Inconclusive, "unknown"));
}

#[test]
fn an_average_can_hold_where_one_point_does_not() {
    let value = |scheme, nodes, _| if scheme == 0 { nodes } else { 15.0 };
    assert_eq!(find(r#"tests = ["a > b"]"#, 3, value).verdict, NotReproduced);
    let average = find(r#"tests = ["a > b"], on_average = true"#, 3, value);
    assert_eq!((average.verdict, average.deciding.effect.unwrap().mean), (Reproduced, 5.0));
}

#[test]
fn lists_and_trends_spell_out_their_comparisons() {
    let effects = |claim| {
        let checks = find(claim, 3, |scheme, nodes, _| (scheme + 1) as f64 * nodes).checks;
        checks.iter().map(|check| check.effect.unwrap().mean).collect::<Vec<_>>()
    };
    assert_eq!(effects(r#"tests = ["all@next > same"]"#), [10.0, 20.0, 30.0, 10.0, 20.0, 30.0]);
    assert_eq!(effects(r#"tests = ["b > others"], at = [10]"#), [10.0, -10.0]);
    assert_eq!(effects(r#"tests = ["b,c@30 - a@30 > same@10 - a@10"]"#), [20.0, 40.0]);
}

#[test]
fn a_faulty_test_is_explained() {
    for (test, words) in [
        ("a", "nothing is compared"),
        ("a > d", "\"d\" is not the name of one series"),
        ("a@15 > b", "not on the axis; use 10, 20, 30"),
        ("a:hopz > b", "did you mean hops?"),
        ("a within 5..1", "lower end first"),
        ("a + b > c", "not understood"),
        ("a:live_pct > b", "needs time or served"),
        ("a > b >", "not understood"),
    ] {
        let error = plan(&format!("tests = [\"{test}\"]"), 3).unwrap_err().to_string();
        assert!(error.contains(words), "{test}: {error}");
    }
}

#[test]
fn a_claim_is_judged_at_the_papers_values_and_says_if_only_ours_break_it() {
    // `a` leads by 1, but trails by 1 at 10 nodes.
    let value = |scheme, nodes, seed: usize| match scheme {
        0 => LUCK[seed] + NOISE[seed] + if nodes == 10.0 { -1.0 } else { 1.0 },
        _ => LUCK[seed],
    };
    let at = |given: &str| find(&format!(r#"tests = ["a > b"], paper_at = [{given}]"#), 5, value);
    let theirs = at("20, 30");
    assert_eq!((theirs.verdict, theirs.checks.len()), (Reproduced, 2));
    let words = "Only values that we chose contradict it: Throughput: A − B at nodes 10 is −1.00";
    assert!(theirs.reason.contains(words), "{}", theirs.reason);
    for broken in [at("10"), at("")] {
        assert_eq!(broken.verdict, NotReproduced);
        assert!(!broken.reason.contains("we chose"));
    }
    // One value shows no trend, so ours must serve.
    assert_eq!(find(r#"tests = ["a@next > a"], paper_at = [20]"#, 5, value).checks.len(), 2);
}
