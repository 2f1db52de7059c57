//! Protocols written as scripts: the examples beside the built-in protocols, and the fences.

use hopcache_sim::script::{pack, words};
use hopcache_sim::{Scenario, Simulation, run_together};

use crate::drawing::{BROADCAST, HEAR, Run, draw, line};
use crate::{assert_close, run, scenario};

pub fn example(name: &str) -> String {
    let path = format!("{}/../../examples/scripts/{name}.rhai", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

pub fn scripted(scenario: Scenario, source: &str) -> Scenario {
    scenario.with("protocol", "script").unwrap().with("script.source", source).unwrap()
}

/// `0 - 1 - 2 - S(3)`, where node 0 asks for item 7 after a second.
pub fn on_a_line(source: &str) -> Scenario {
    scripted(draw(&line(3), "events=1:ask:0:7"), source)
}

pub fn fault_of(scenario: &Scenario) -> String {
    let ran = Simulation::new(scenario).and_then(|mut simulation| {
        simulation.run();
        simulation.check()
    });
    ran.unwrap_err().to_string()
}

/// What node 0 prints.
pub fn printed(statements: &str) -> String {
    let source = format!("fn on_request(request) {{ {statements} }}");
    let story = Run::new(&on_a_line(&source)).at(1.0);
    story.replace("0 says ", "").rsplit_once("; failed").expect(&story).0.to_owned()
}

#[test]
fn the_first_three_examples_give_the_runs_of_the_built_in_protocols() {
    let worlds = [
        ("lim", "policy=tds-d&duration=6000&warmup=0&workload.zipf=0.9&gamma=2"),
        ("chan", "policy=ecorp-greedy&duration=900"),
        ("leu", "policy=lfu&duration=60&battery=0.5&updates.interval=50&consistency=validate"),
        ("young", "policy=lru&duration=260&warmup=200&workload.zipf=1"),
    ];
    for name in ["direct", "simple-search", "zone"] {
        assert!(example(name).lines().count() < 60);
        for (preset, changes) in worlds {
            let built_in = scenario(preset, &format!("{changes}&protocol={name}"));
            let [ours, mut scripts] = [run(&built_in), run(&scripted(built_in, &example(name)))];
            if name == "direct" {
                // Only the built-in one can say that its copies are not for others.
                assert_eq!(ours.fail_partition, scripts.fail_partition + scripts.fail_overlooked);
                (scripts.fail_partition, scripts.fail_overlooked) = (ours.fail_partition, 0);
            }
            assert!(ours.served > 0);
            assert_eq!(ours, scripts, "{name} in {preset}");
        }
    }
}

#[test]
fn the_expanding_ring_doubles_until_somebody_answers() {
    let story = Run::new(&on_a_line(&example("expanding-ring"))).at(1.0);
    let rings: Vec<_> = story.split("; ").filter_map(|it| it.strip_prefix("0 says ")).collect();
    assert_eq!(rings, ["My ring is 1 wide.", "My ring is 2 wide.", "My ring is 4 wide."]);
    assert!(story.contains("Source in 3"), "{story}");
}

#[test]
fn a_declared_setting_is_checked_used_and_dropped_with_its_script() {
    let base = on_a_line(&example("simple-search"));
    let with = |key, value| base.clone().with(key, value).unwrap();
    assert_eq!(base.get("script.hop_limit").unwrap().to_string(), "5");
    assert_eq!([2, 3].map(|hops| run(&with("script.hop_limit", hops)).served), [0, 1]);
    assert!(fault_of(&with("script.hop_limit", 0)).ends_with("use a whole number from 1 to 100"));
    assert!(fault_of(&with("script.hops", 2)).ends_with("no such setting; use script.hop_limit"));

    let mut edited = with("script.hop_limit", 2);
    assert!(edited.uses("script.hop_limit"));
    edited.edit([("script.source", example("zone").as_str())]).unwrap();
    assert!(edited.validate().is_ok() && edited.declared_keys().count() == 0);
}

#[test]
fn the_order_in_which_a_scripts_keys_are_set_does_not_matter() {
    let ring = scripted(scenario("lim", ""), &example("expanding-ring"));
    let one = scripted(
        scenario("lim", "script.last=4&script.first=2"),
        &pack(&example("expanding-ring")),
    );
    assert_eq!(one, ring.with("script.first", 2).unwrap().with("script.last", 4).unwrap());
}

#[test]
fn a_message_pays_for_its_fields_and_for_names_that_the_script_does_not_hold() {
    for (fields, bytes) in [
        ("", 0.0),
        ("count: 7, share: 0.5, on: true", 13.0),
        ("items: [1, 2, 3], word: \"abc\"", 18.0),
        ("set: #{ \"1234\": () }", 7.0),
    ] {
        let source = format!("fn on_request(r) {{ broadcast(#{{ kind: \"index\", {fields} }}); }}");
        let (energy, _) = Run::new(&on_a_line(&source)).cost_at(1.0);
        assert_close(energy, BROADCAST + HEAR + bytes * (1.9 + 0.5));
    }
}

#[test]
fn an_item_that_a_relay_sends_on_keeps_its_provider_and_its_hops() {
    let source = "
        fn on_request(r) { send_to_source(#{ kind: \"request\", request: r }); }
        fn on_message(m) {
            if is_source() { send(1, #{ kind: \"data\", request: m.request }); }
            else if me() == 1 { send(0, m); }
            else { deliver(m.request); }
        }";
    assert!(Run::new(&on_a_line(source)).at(1.0).ends_with("Data 1>0; Source in 3"));
}

#[test]
fn each_node_has_its_own_state_timers_and_random_numbers() {
    let source = "
        const STEP = 10;
        fn on_start() { this.ticks = 0; schedule(STEP + me(), ()); }
        fn on_timer(nothing) { this.ticks += 1; schedule(STEP + me(), ()); }
        fn on_request(r) { print(this.ticks); print(random()); }";
    let scenario = scripted(draw(&line(3), "events=0:ask:0:1;115:ask:0:1;116:ask:2:1"), source);
    let stories = |scenario: &Scenario| {
        let mut run = Run::new(scenario);
        [0.0, 115.0, 116.0].map(|time| run.at(time))
    };
    let [start, first, third] = stories(&scenario);
    assert!(start.starts_with("0 says 0;") && first.starts_with("0 says 11;"), "{first}");
    assert!(third.starts_with("2 says 9;"), "{third}");
    assert_eq!(stories(&scenario)[1], first);
    assert_ne!(stories(&scenario.with("seed", 2).unwrap())[1], first);
}

#[test]
fn the_library_works_as_its_names_say() {
    for (statements, expected) in [
        ("print(pow(2, 10) + sqrt(9) + ln(exp(0)))", "1027.0"),
        ("let a = [3, 1.5, 2]; a.sort(); print(a)", "[1.5, 2, 3]"),
        ("print([1, 3, 2].order(|a, b| b - a))", "[3, 2, 1]"),
        ("print([[1], #{ a: 2 }] == [[1], #{ a: 2 }] && 2 in [1, 2])", "true"),
        ("print(`${request} at ${now()}`)", "node 0's request for item 7 at 1.0"),
        ("print([oracle_neighbours(), hops_to_source(), oracle_hops_to(3, 2)])", "[[1], 3, ()]"),
        ("let a = []; a.pad(99, 1); a.sort(|a, b| random() - 0.5); print(a.len())", "99"),
        (
            "let a = []; for i in 0..1900 { a = [a]; } print([a == a, `${a}`.len() < 99])",
            "[false, true]",
        ),
    ] {
        assert_eq!(printed(statements), expected, "{statements}");
    }
}

#[test]
fn a_fault_names_the_line_the_node_and_the_time() {
    let data = "#{ kind: \"data\", request: request }";
    for (statement, words) in [
        ("loop {}", "endless loop"),
        ("this.on_request(request)", "endless recursion"),
        ("let a = [1]; loop { a += a; }", "copied over"),
        ("let a = [1, 1]; loop { a[0] = a; a[1] = a; }", "copied over"),
        ("let m = #{}; loop { m.a = m; m.b = m; }", "copied over"),
        ("let t = \"a\"; loop { t += t; }", "grown past"),
        ("let a = []; a.pad(9223372036854775807, 0)", "copied over"),
        ("loop { [1].map(|x| x); }", "endless loop"),
        ("loop { wait(1, 1); }", "too many messages and timers"),
        ("loop { search(9, request); }", "too many floods"),
        ("loop { schedule(1, 1); }", "too many timers"),
        ("deliver(request)", "item 7 has not reached this node"),
        ("offer(request)", "item 7 has not reached this node"),
        (&format!("send(1, {data})"), "does not have item 7"),
        ("serve(request)", "no message to answer"),
        ("send(4, #{ kind: \"index\" })", "4 is not a node"),
        ("send(0, #{ kind: \"index\" })", "cannot send to itself"),
        ("broadcast(#{ kind: \"hello\" })", "\"hello\" is no kind of message"),
        ("broadcast(#{ kind: \"ack\" })", "needs its request"),
        ("broadcast(#{ kind: \"index\", f: |x| x })", "holds only numbers"),
        ("has(1000)", "1000 is not an item"),
        ("wait(0.0 / 0.0, 1)", "out of range"),
        ("flod(1, 2)", "did you mean flood(hops, message)"),
        ("sleep(9)", "no function sleep"),
        ("timestamp()", "no function timestamp"),
        ("setting(\"a\", true, \"\")", "at the top"),
    ] {
        let fault = fault_of(&on_a_line(&format!("\nfn on_request(request) {{\n{statement};\n}}")));
        let place = "script.source: line 3, at node 0 and 1.000 s: ";
        assert!(fault.starts_with(place) && fault.contains(words), "{statement}: {fault}");
    }
}

#[test]
fn a_broken_script_is_refused_at_its_line_before_it_runs() {
    for (second_line, words) in [
        ("fn f() { let = 1; }", "Expecting name"),
        ("fn f() { nonsense }", "nonsense is not known"),
        ("fn f() { 2.0 ** 0.5 }", "write pow"),
        ("fn f() { eval(\"1\") }", "eval"),
        ("import \"/etc/passwd\" as file;", "import"),
        ("let count = 1;", "cannot share a variable"),
        ("fn on_mesage(m) {}", "did you mean on_message"),
        ("fn on_timer() {}", "did you mean on_timer(value)"),
        ("const A = me();", "needs a node"),
        ("const A = setting(\"a\", 9, 1, 5, \"\");", "the default 9 does not fit"),
        ("const A = setting(\"file\", true, \"\");", "cannot name a setting"),
        ("loop {}", "endless loop"),
    ] {
        let scenario = on_a_line(&format!("fn on_request(r) {{}}\n{second_line}"));
        let fault = scenario.validate().unwrap_err().to_string();
        assert!(fault.starts_with("script.source: line 2: ") && fault.contains(words), "{fault}");
    }
}

#[test]
fn storms_and_hoards_stop_the_run_on_both_channels() {
    let hello = "broadcast(#{ kind: \"index\" })";
    let hoard =
        "let m = #{}; m.text = \"\"; m.text.pad(3999, 'x'); for i in 0..400 { m[`${i}`] = #{}; }";
    for (source, words) in [
        (
            format!("fn on_request(r) {{ {hello} }} fn on_message(m) {{ {hello} }}"),
            "too many messages",
        ),
        (
            "fn on_request(r) { wait(0, 1) } fn on_timer(t) { wait(0, 1) }".into(),
            "too many messages",
        ),
        ("fn on_request(r) { schedule(0, 1) } fn on_timer(t) { schedule(0, 1) }".into(), "timers"),
        (
            format!(
                "fn on_start() {{ {hoard} for i in 0..99 {{ schedule(9, m) }} }} fn on_request(r) {{}}"
            ),
            "200 MB",
        ),
    ] {
        for channel in ["ideal", "wifi"] {
            let scenario = scripted(scenario("chan", &format!("channel={channel}")), &source);
            let fault = run_together(&[scenario]).unwrap_err().to_string();
            assert!(fault.contains(words), "{source} on {channel}: {fault}");
        }
    }
}

#[test]
fn the_manual_lists_every_function_with_its_help() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/scripts.md"));
    let manual = manual.unwrap();
    for word in words() {
        let row = format!("| `{}` | {} |", word.usage, word.help);
        assert!(manual.contains(&row), "docs/scripts.md lacks {row}");
    }
}
