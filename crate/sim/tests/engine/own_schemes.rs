//! Schemes from outside the crate, which get no more than any user's do.

use std::collections::BTreeSet;

use hopcache_sim::engine::prelude::*;
use hopcache_sim::{Scenario, Simulation, run_together};

use crate::drawing::*;
use crate::{run, scenario};

/// Evicts the oldest entry that has had no hit since the last eviction.
#[derive(Clone, Default)]
struct Sparing {
    spared: BTreeSet<ItemId>,
}

static SPARING: PolicyKind =
    PolicyKind::new(Choice::new("sparing", "Sparing", ""), |_| Policies::new(Sparing::default));

impl Policy for Sparing {
    fn scores(&self, entries: &[Entry], _: &View) -> Scores {
        entries
            .iter()
            .map(|entry| entry.note + f64::from(self.spared.contains(&entry.item)))
            .collect()
    }

    fn on_store(&mut self, entry: &mut Entry, _: &View) {
        // Only the note is the policy's to change.
        (entry.note, entry.weight) = (10.0, 0);
    }

    fn on_hit(&mut self, entry: &mut Entry, _: Hit, _: &View) {
        self.spared.insert(entry.item);
    }

    fn on_evict(&mut self, _: &Entry, _: &View) {
        self.spared.clear();
    }
}

settings! {
    struct Habit {
        "Scheme" {
            keeps: bool = "plain.keeps", "true", "", Kind::Switch;
                "Keeps", "Whether the requester keeps a copy.";
            chance: f64 = "plain.chance", "1", "", number(0.0, 1.0), if |all| all.get("plain.keeps");
                "Chance", "How likely it is to.";
        }
    }
}

/// With its defaults, it is `direct`.
#[derive(Clone)]
struct Plain(Habit);

const fn plain(name: &'static str) -> ProtocolKind {
    ProtocolKind::new(Choice::new(name, "Plain", ""), |values| {
        let habit = Habit::read(values);
        Protocols::new(move || Plain(habit.clone()))
    })
    .reading(&[Habit::SETTINGS])
}

static PLAIN: ProtocolKind = plain("plain");

impl Protocol for Plain {
    type Message = Fetch;
    type Timer = ();

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        node.send(Destination::Source, Fetch::Request(request));
    }

    fn on_message(&mut self, node: &mut Node<Self>, message: &Fetch, arrival: Arrival) -> Relay {
        match *message {
            _ if !arrival.at_destination => {}
            Fetch::Request(request) => {
                node.send(Destination::Node(request.node), Fetch::Data(request))
            }
            Fetch::Data(request) => {
                node.deliver(request, arrival);
                if self.0.keeps && node.random().unit() < self.0.chance {
                    node.offer(request, arrival.hops);
                }
            }
        }
        Relay::Forward
    }

    fn shares(&self, _item: ItemId) -> bool {
        false
    }
}

fn small(changes: &str) -> Scenario {
    scenario(
        "young",
        &format!("nodes=20&warmup=0&duration=300&items.count=40&cache.size=3&{changes}"),
    )
}

// 0 - 1 - S(2). Node 1's hits must not spare node 0's entries.
#[test]
fn a_policy_keeps_state_for_its_own_node_and_hears_of_hits_stores_and_evictions() {
    let asks = "1:ask:0:1;2:ask:0:2;3:ask:0:1;4:ask:1:2;5:ask:1:2;6:ask:0:3;7:ask:0:4";
    let drawn = draw(&line(2), &format!("protocol=direct&cache.size=2&events={asks}"));
    let mut run = Run::new(&drawn.with_policy(&SPARING).unwrap());
    run.at(5.0);
    let node = run.node(0);
    let scores: Vec<_> = node.cache.iter().map(|entry| entry.score).collect();
    assert_eq!((scores, node.next_victim, node.used), (vec![Some(11.0), Some(10.0)], Some(2), 2));
    assert!(run.at(6.0).ends_with("Stored at 0 for 2"));
    assert!(run.at(7.0).ends_with("Stored at 0 for 1"));
}

#[test]
fn a_copy_of_a_built_in_protocol_gives_its_measures_and_trace_on_both_channels() {
    for changes in ["channel=ideal", "channel=wifi", "policy=tds-n&gamma=2&battery=0.2"] {
        let own = small(changes).with_protocol(&PLAIN).unwrap();
        let pair = [own.clone(), own.with("protocol", "direct").unwrap()];
        let [own, built_in] = pair.each_ref().map(|scenario| {
            let mut simulation = Simulation::new(scenario).unwrap();
            simulation.set_tracing(true);
            (simulation.run(), simulation.take_trace())
        });
        assert!(own.0.local_hits > 0 && own == built_in, "{changes}");
        assert_eq!(run_together(&pair).unwrap(), [own.0, built_in.0]);
    }
}

/// Uses only copies that are under a minute old.
#[derive(Clone)]
struct Wary;

static WARY: ConsistencyKind =
    ConsistencyKind::new(Choice::new("wary", "Wary", ""), |_| Consistencies::new(|| Wary))
        .confirming();

impl Consistency for Wary {
    type Message = ();
    type Timer = ();

    fn on_copy(&mut self, keeper: &mut Keeper<Self>, copy: Held) {
        if keeper.now() - copy.as_of < 60.0 {
            keeper.accept(copy.request);
        }
    }
}

#[test]
fn a_consistency_scheme_decides_which_copies_are_used_on_both_channels() {
    for channel in ["ideal", "wifi"] {
        let events = "1:ask:0:1;5:update:1;30:ask:0:1;70:ask:0:1";
        let changes = format!("protocol=direct&channel={channel}&duration=100&events={events}");
        let metrics = run(&draw(&line(1), &changes).with_consistency(&WARY).unwrap());
        assert_eq!((metrics.served, metrics.stale_hits, metrics.fail_unconfirmed), (2, 1, 1));
        assert_eq!(metrics.stale_age_s, Some(25.0));
    }
}

#[test]
fn its_settings_are_checked_and_count_only_while_they_are_read() {
    let own = small("channel=ideal").with_protocol(&PLAIN).unwrap().with_policy(&SPARING).unwrap();
    let with = |key, value| own.clone().with(key, value);
    assert!(own.uses("plain.chance") && own.get("cache.size").unwrap().number() == Some(3.0));
    assert!(!with("plain.keeps", "off").unwrap().uses("plain.chance"));
    assert!(!with("protocol", "zone").unwrap().uses("plain.keeps"));
    assert_eq!(with("plain.chance", "2").unwrap_err().key.as_deref(), Some("plain.chance"));
    assert!(with("protocol", "plane").unwrap_err().message.contains("did you mean plain?"));
    assert!(small("").with("protocol", "plain").is_err());

    let [never, half, always] = ["0", "0.5", "1"].map(|it| run(&with("plain.chance", it).unwrap()));
    assert_eq!((never.local_hits, never.requests), (0, always.requests));
    assert!(half.local_hits > 0 && half != always);
}

#[test]
fn a_name_or_a_key_that_is_taken_is_refused() {
    settings! {
        struct Clash {
            "Scheme" {
                gamma: u32 = "gamma", "1", "", integer(0, 9);
                    "Mine", "Not the built-in one.";
            }
        }
    }
    static TAKEN: ProtocolKind = plain("bbs");
    static UNTYPABLE: ProtocolKind = plain("My_Own");
    static CLASHING: ProtocolKind = plain("clashing").reading(&[Clash::SETTINGS]);
    let fault = |kind| small("").with_protocol(kind).unwrap_err().to_string();
    assert_eq!(fault(&TAKEN), "protocol: the name bbs is taken; choose another");
    assert!(fault(&UNTYPABLE).contains("use a to z, digits and hyphens"));
    assert_eq!(fault(&CLASHING), "gamma: two settings have this key; rename one");
}
