//! What a script may hold and copy, and that its numbers mean the same everywhere.

use crate::scripts::{fault_of, on_a_line, printed, scripted};
use crate::{run, scenario};

/// A map `m` of about 7 MB, nearly all of it keys.
const BIG: &str = "let k = \"\"; k.pad(3900, 'x'); let m = #{}; for i in 0..1900 { m[k + i] = 1; }";

fn fault_in(statements: &str) -> String {
    let helper = "fn f(m, n) { let a = m; let b = m; if n > 0 { f(m, n - 1); } }";
    fault_of(&on_a_line(&format!("{helper}\nfn on_request(r) {{ {statements} }}")))
}

#[test]
fn every_way_of_copying_is_metered() {
    let twenty = |part: &str| [part; 20].join(", ");
    for statements in [
        format!("{BIG} f(m, 9)"),
        format!("{BIG} [{}]", twenty("m")),
        format!("{BIG} this.m = m; [{}]", twenty("this.m")),
        format!("{BIG} let a = [0, m]; [{}]", twenty("a[2 - 1]")),
        format!("{BIG} let a = #{{ b: [m] }}; let i = -1; [{}]", twenty("a.b[i]")),
        format!("{BIG} [{}]", twenty("m + #{}")),
        format!("{BIG} let a = []; a.pad(20, m)"),
        "let t = \"\"; t.pad(999999, 'x'); let m = #{}; for i in 0..200 { m[t] = i; }".into(),
        "let a = []; a.pad(200, \"\"); for i in 0..200 { a[i].pad(999999, 'x'); }".into(),
        "let t = \"\"; t.pad(999999, 'x'); let a = []; a.pad(200, t.chars())".into(),
    ] {
        let fault = fault_in(&statements);
        assert!(fault.contains("line ") && fault.contains("over 120 MB"), "{statements}: {fault}");
    }
    assert!(fault_in(&format!("{BIG} m.filter(|key, value| true)")).contains("operations"));
    let squared = "let t = \"\"; t.pad(999999, 'x'); let u = t; t.replace('x', u)";
    assert!(fault_in(squared).contains("grown past"));
}

#[test]
fn reading_a_part_or_lending_a_value_is_not_a_copy_that_counts() {
    let source = format!(
        "fn first(m) {{ m.a }} fn own(m) {{ m.a }}
        fn on_request(r) {{
            {BIG} m.a = 1; this.m = m; let sum = 0;
            for i in 0..1000 {{ sum += m.a + this.m[\"a\"]; }}
            for i in 0..20 {{ if \"a\" in this.m {{ sum += first(m) + this.own(m); }} }}
            count(\"sum\", sum);
        }}"
    );
    assert_eq!(run(&on_a_line(&source)).counts["sum"], 2040.0);
}

#[test]
fn state_is_limited_over_the_run_and_constants_by_themselves() {
    let keeping = |nodes| {
        let source =
            "fn on_start() { this.bits = []; this.bits.pad(100000, 0); } fn on_request(r) {}";
        scripted(scenario("chan", &format!("duration=1&nodes={nodes}")), source)
    };
    run(&keeping(100));
    // Each takes 1.6 MB and a little.
    assert!(fault_of(&keeping(200)).contains("at node 124 and 0.000 s: all nodes together keep"));
    let constants = format!("fn on_request(r) {{}}\nconst A = {{ {BIG} m }};\nconst B = A;");
    assert!(fault_of(&on_a_line(&constants)).contains("line 3: the constants take over 10 MB"));
}

#[test]
fn numbers_compare_exactly() {
    let holds = [
        "3.0 < 1.0 / 0.0",
        "-1.0 / 0.0 < 3",
        "1.0 / 0.0 == 1.0 / 0.0",
        "1.0 / 0.0 >= 1.0 / 0.0",
        "exp(-40) > 0",
        "0 != exp(-40)",
        "0.1 + 0.2 > 0.3",
        "0.0 / 0.0 != 0.0 / 0.0",
        "!(0.0 / 0.0 <= 1.0)",
        "2 == 2.0",
        "min(1.0 / 0.0, 3.0) == 3.0",
        "{ let a = [0.0, exp(-40)]; a.dedup(); a.len() == 2 }",
    ];
    for test in holds {
        assert_eq!(printed(&format!("print({test})")), "true", "{test}");
    }
}

#[test]
fn what_would_depend_on_the_word_size_is_refused() {
    for statements in [
        "\"abcdef\"[0..4294967298]",
        "let t = \"abcdef\"; t[4294967296..=4294967298] = \"x\"",
        "let end = 4294967298; let range = 0..end; \"abcdef\"[range]",
        "let all = [[0..4294967298]]; all.len()",
        "let all = [\"abcdef\"]; all[0][0..4294967298].len()",
        "range(1, 4294967298)",
    ] {
        assert!(fault_in(statements).contains("a range beyond"), "{statements}");
    }
    assert!(fault_in("\"abc\".sub_string(-4294967298)").contains("too far into a text"));
    let harmless = "let end = 5000000000; for i in 7..end { print([i in 0..5000000000, \"abc\"[1..]]); break; }";
    assert_eq!(printed(harmless), "[true, \"bc\"]");
    assert_eq!(
        printed("print([\"aéc\".chars(-2), \"abc\".chars(0..=1), \"a\".chars])"),
        "[['é', 'c'], ['a', 'b'], ['a']]"
    );
}
