//! Scripts as policies and as whole schemes, and what they tell their authors.

use hopcache_sim::{Scenario, Simulation};

use crate::drawing::{Run, draw, line};
use crate::scripts::{example, fault_of, on_a_line, scripted};
use crate::{run, scenario};

const FIFO: &str = "
    fn on_start() { this.queue = []; }
    fn on_store(entry) { this.queue.push(entry.item); }
    fn on_full() { this.queue.shift() }
    fn on_evict(entry) { if entry.item in this.queue { this.queue.remove(this.queue.index_of(entry.item)); } }";

fn as_policy(scenario: Scenario, source: &str) -> Scenario {
    scenario.with("policy", "script").unwrap().with("script.source", source).unwrap()
}

/// What is printed over the whole run, without the times.
fn console(scenario: &Scenario) -> String {
    let mut simulation = Simulation::new(scenario).unwrap();
    simulation.set_listening(true);
    simulation.try_run().unwrap();
    let lines = simulation.take_printed().into_iter().map(|it| format!("{} {}", it.node, it.text));
    Vec::from_iter(lines).join("; ")
}

#[test]
fn scripted_policies_give_the_runs_of_the_built_in_ones() {
    let by_use = "fn on_full(all) { all.reduce(|a, b| if a == () || b.used < a.used { b } else { a }).item }";
    let far = "fn on_admit(entry) { entry.hops >= 2 }";
    for world in [
        "",
        "protocol=ixp",
        "channel=timed",
        "channel=wifi&updates.interval=50&consistency=ttl&consistency.ttl=99",
    ] {
        let base =
            |changes| scenario("chan", &format!("duration=600&cache.size=3&{world}&{changes}"));
        for (built_in, source) in [
            ("policy=fifo", FIFO),
            ("policy=lru", by_use),
            ("policy=lru&admission=gamma&gamma=2", far),
        ] {
            assert_eq!(
                run(&as_policy(base(""), source)),
                run(&base(built_in)),
                "{built_in} {world}"
            );
        }
        let competing = as_policy(base("admission=compete"), by_use);
        assert_eq!(run(&competing), run(&base("admission=compete&policy=lru")), "{world}");
        let filtered = as_policy(base("admission=tinylfu"), FIFO);
        assert_eq!(run(&filtered), run(&base("admission=tinylfu&policy=fifo")), "{world}");
    }
}

#[test]
fn a_script_with_a_policy_runs_it_unless_another_is_chosen() {
    for changes in ["", "updates.interval=20&consistency=validate"] {
        let base = scenario("chan", &format!("duration=600&cache.size=3&policy=auto&{changes}"));
        let whole = scripted(base.clone(), &(example("zone") + FIFO));
        let built_in = |policy| {
            run(&base.clone().with("protocol", "zone").unwrap().with("policy", policy).unwrap())
        };
        assert_eq!(run(&whole), built_in("fifo"));
        let overruled = whole.with("policy", "lfu").unwrap();
        assert_eq!((run(&overruled), overruled.warnings().len()), (built_in("lfu"), 1));
    }
}

#[test]
fn the_protocol_and_the_policy_share_this_and_hear_of_things_in_order() {
    let source = "
        fn on_request(r) { send_to_source(#{ kind: \"request\", request: r }); }
        fn on_message(m) { if is_source() { serve(m.request); } else { this.take(m.request); } }
        fn take(r) {
            deliver(r);
            this.wanted = r.item != 3;
            if r.item == 4 { evict(2); }
            print(`é ${offer(r)} after ${this.last}`);
        }
        fn on_admit(e) { this.wanted }
        fn on_full(entries) { print(entries.map(|e| e.item)); entries[0].item }
        fn on_store(e) { this.last = e.item; }
        fn on_hit(e) { print(`hit ${e.item} ${e.local} ${e.uses}`); }
        fn on_evict(e) { print(`out ${e.item}`); }";
    let events = "1:ask:0:1;2:ask:0:1;3:ask:0:2;4:ask:0:3;5:ask:0:4";
    let scenario =
        scripted(draw(&line(1), &format!("policy=auto&cache.size=1&events={events}")), source);
    assert_eq!(
        console(&scenario),
        "0 é true after 1; 0 hit 1 true 2; 0 [1]; 0 out 1; 0 é true after 2; 0 é false after 2; \
         0 out 2; 0 é true after 4"
    );
    let unseen = scripted(scenario, &source.replace("this.take(m.request)", "#{}.take(m.request)"));
    assert!(
        fault_of(&unseen)
            .contains("line 8, at node 0 and 1.000 s: the policy needs the node's state")
    );
}

#[test]
fn looking_at_a_node_or_going_on_from_a_checkpoint_changes_nothing() {
    let scenario = as_policy(
        scenario("chan", "duration=600&cache.size=3&workload.zipf=1.2"),
        &example("second-chance"),
    );
    let mut simulation = Simulation::new(&scenario).unwrap();
    for time in 1..30 {
        simulation.run_until(f64::from(time) * 10.0);
        (0..50).for_each(|node| drop(simulation.inspect(node)));
    }
    let (mut copy, expected) = (simulation.checkpoint().unwrap(), run(&scenario));
    assert!(expected.counts["spared"] > 0.0);
    assert_eq!([simulation.run(), copy.run()], [expected.clone(), expected]);
}

#[test]
fn the_inspector_shows_this_and_the_next_victim() {
    let events = "protocol=direct&cache.size=2&events=1:ask:0:5;2:ask:0:6;3:ask:0:5";
    let mut run = Run::new(&as_policy(draw(&line(1), events), &example("second-chance")));
    run.at(3.0);
    assert_eq!(run.node(0).state.as_deref(), Some("queue: [5, 6]\nused: #{ 5: true }"));
    assert_eq!(run.node(0).next_victim, Some(6));
}

#[test]
fn a_policys_fault_names_the_line_the_node_and_the_time() {
    for (handler, words) in [
        ("fn on_full() { 99 }", "2.000 s: on_full gave 99, which is not left"),
        ("fn on_full() { loop {} }", "2.000 s: the handler took over"),
        ("fn on_admit(e) { 1 }", "1.000 s: on_admit gave 1"),
        ("fn on_store(e) { schedule(1, 1) }", "1.000 s: a policy's handler cannot"),
        ("fn on_store(e) { count(\"A b\", 1) }", "1.000 s: \"A b\" cannot name a count"),
        ("fn on_store(e) { count(\"a\", 0.0 / 0.0) }", "1.000 s: NaN cannot be counted"),
        (
            "fn on_store(e) { for i in 0..21 { count(`a${i}`, 1) } }",
            "1.000 s: a script has at most 20",
        ),
    ] {
        let world = draw(&line(1), "protocol=direct&cache.size=1&events=1:ask:0:1;2:ask:0:2");
        let fault = fault_of(&as_policy(world, &format!("\n{handler}")));
        assert!(fault.contains(&format!("line 2, at node 0 and {words}")), "{fault}");
    }
}

#[test]
fn a_count_is_a_total_after_the_warm_up_and_is_there_if_never_added_to() {
    let source = "fn on_request(r) { count(\"asked\", 0.5); if false { count(\"never\", 1); } }";
    let scenario = scripted(scenario("chan", "warmup=100&duration=300"), source);
    let metrics = run(&scenario);
    assert_eq!(scenario.script_counts(), ["asked", "never"]);
    assert_eq!(Vec::from_iter(metrics.counts.into_values()), [metrics.requests as f64 / 2.0, 0.0]);
}

#[test]
fn a_breakpoint_ends_a_slice_of_work_only_for_a_listener() {
    let scenario = on_a_line("fn on_request(r) {\nlet best = [1];\nbreakpoint();\n}");
    let mut simulation = Simulation::new(&scenario).unwrap();
    simulation.set_listening(true);
    assert!(!simulation.run_for(u64::MAX, 9.0) && simulation.now() == 1.0);
    let [line] = &simulation.take_printed()[..] else { panic!("one line is printed") };
    assert_eq!((line.node, line.time, line.pauses), (0, 1.0, true));
    assert_eq!(line.text, "Breakpoint in line 3; r = node 0's request for item 7; best = [1]");
    assert_eq!(simulation.run(), run(&scenario));
    assert!(Simulation::new(&scenario).unwrap().run_for(u64::MAX, 9.0));
}

#[test]
fn two_hundred_nodes_keep_a_bloom_filter_for_each_neighbour() {
    let world = "nodes=200&area.width=1500&area.height=1500&items.count=200&cache.size=4&\
        workload.zipf=0.9&workload.interval=100&warmup=600&duration=1200&policy=auto";
    let [bloom, direct] =
        ["bloom", "direct"].map(|it| run(&scripted(scenario("lim", world), &example(it))));
    assert!(bloom.counts.len() == 3 && bloom.counts.values().all(|&total| total > 0.0));
    assert!(bloom.counts["retries"] >= bloom.counts["false_hopes"]);
    assert!(bloom.served == direct.served && bloom.source_hits < direct.source_hits * 3 / 4);
}
