//! Every protocol on every channel, routing, consistency scheme and kind of input.

use std::sync::Arc;

use hopcache_sim::engine::scheme::Stream;
use hopcache_sim::metrics::measures;
use hopcache_sim::recording::{Contact, LoggedRequest, MovementTrace, RequestTrace};
use hopcache_sim::scenario::{Kind, setting};
use hopcache_sim::world::record_movement;
use hopcache_sim::{Scenario, Simulation};

use crate::scenario;

const WORLD: &str = "nodes=6&area.width=700&area.height=300&area.wrap=false&mobility.speed_max=30&\
    mobility.pause=0&warmup=0&duration=40&workload.interval=4&items.count=8&cache.size=2&gamma=1&\
    updates.interval=20&consistency.period=3&consistency.ttl=9&relocation.period=15&timeout=8";

/// What may be added to any run. Each run gets a seeded choice of them.
const EXTRAS: [&str; 12] = [
    "retry.interval=3",
    "radio.loss=0.2",
    "radio.model=shadowing-nakagami",
    "link.beacon=2",
    "buffer.size=2",
    "battery=0.05",
    "events=9:off:1;15:on:1",
    "churn.on=20&churn.off=4",
    "class.far.count=1&class.far.range=400",
    "class.mean.count=1&class.mean.relays=false&class.mean.shares=false",
    "sources.catalogue=split&class.maker.count=1&class.maker.produces=true",
    "workload.pattern=by-place",
];

fn options(key: &str) -> impl Iterator<Item = &'static str> + use<> {
    let Kind::Choice { options } = setting(key).unwrap().kind else { panic!("{key} has none") };
    options.iter().map(|option| option.name)
}

fn inputs() -> Vec<(&'static str, Scenario)> {
    let world = |changes: &str| scenario("lim", &format!("{WORLD}&{changes}"));
    let mut moved = world("");
    moved.attach_movement("paths", Arc::new(record_movement(&moved).unwrap()));

    let mut met = world("sources.node=5");
    let contact = |turn: u32| {
        let (node, start) = (turn % 5, f64::from(turn));
        Contact { nodes: [node, node + 1 + turn / 5 % (5 - node)], start, end: start + 4.0 }
    };
    let nodes = (0..6).map(|node| (node.to_string(), [0.0; 2])).collect();
    let contacts: Vec<_> = (0..45).map(contact).collect();
    met.attach_movement("contacts", Arc::new(MovementTrace::of_contacts(1.0, nodes, &contacts)));

    let mut logged = world("");
    let line = |at: u32| LoggedRequest { time: f64::from(at) * 0.7, client: at, item: at * at % 5 };
    let log =
        RequestTrace { sizes: vec![10, 5000, 300, 1, 900], requests: (0..55).map(line).collect() };
    logged.attach_requests("log", Arc::new(log));

    let web = "workload.model=web&web.requests=60&web.documents=9&web.bytes=9000&web.size_max=3000";
    let layout = "layout.nodes=a:10:10:1,2;b:200:10;c:400:10;d:690:290&layout.sources=s:450:200";
    vec![
        ("generated", world("")),
        ("movement", moved),
        ("contacts", met),
        ("log", logged),
        ("stand-in", world(web)),
        ("layout", world(layout)),
    ]
}

/// The key in whose name the pair must be refused, if it cannot work.
fn obstacle(input: &str, changes: &str) -> Option<&'static str> {
    let has = |pair: &str| changes.split('&').any(|it| it == pair);
    let is_ideal = has("channel=ideal");
    let weighs_distance = has("protocol=dafn") || has("protocol=energy");
    let (is_mapless, fades) = (input == "contacts", has("radio.model=shadowing-nakagami"));
    let meets =
        ["wait", "epidemic", "spray", "prophet", "qcr"].map(|it| has(&format!("protocol={it}")));
    let reasons = [
        (is_ideal && !has("routing=shortest"), "routing"),
        (is_ideal && has("radio.loss=0.2"), "radio.loss"),
        (is_ideal && fades, "radio.model"),
        (is_ideal && !is_mapless && has("class.far.range=400"), "class.far.range"),
        (is_ideal && meets.contains(&true), "protocol"),
        (has("consistency=reports") && has("class.maker.produces=true"), "consistency"),
        (is_mapless && has("channel=wifi"), "channel"),
        (is_mapless && fades, "radio.model"),
        (is_mapless && has("workload.pattern=by-place"), "workload.pattern"),
        (is_mapless && weighs_distance, "protocol"),
    ];
    reasons.into_iter().find(|(holds, _)| *holds).map(|(_, key)| key)
}

fn check_it_works(scenario: &Scenario) {
    let mut simulation = Simulation::new(scenario).unwrap();
    simulation.run_until(17.3);
    let saved = simulation.checkpoint();
    let metrics = simulation.run();
    assert_eq!(simulation.check(), Ok(()));
    let causes = measures().iter().filter(|measure| measure.key.starts_with("fail_"));
    let failed: f64 = causes.filter_map(|cause| (cause.value)(&metrics)).sum();
    assert!(metrics.requests > 0 && metrics.served + failed as u64 == metrics.requests);
    assert_eq!(saved.unwrap().run(), metrics);
}

#[test]
fn each_pair_works_or_is_refused_with_its_reason() {
    let (mut random, mut working) = (Stream::seeded(24), 0);
    let mut schemes = vec![String::new()];
    for key in ["protocol", "channel", "routing", "consistency"] {
        let with_each =
            |it: &String| Vec::from_iter(options(key).map(|name| format!("{it}&{key}={name}")));
        schemes = schemes.iter().flat_map(with_each).collect();
    }
    for ((input, world), scheme) in
        inputs().iter().flat_map(|it| schemes.iter().map(move |scheme| (it, scheme)))
    {
        let extras: Vec<_> = EXTRAS.into_iter().filter(|_| random.below(6) == 0).collect();
        let changes = format!("{scheme}&{}&seed={}", extras.join("&"), random.below(1000));
        let mut scenario = world.clone();
        scenario.edit(changes.split('&').filter_map(|pair| pair.split_once('='))).unwrap();
        println!("{input}{changes}");
        match scenario.validate() {
            Ok(()) => {
                assert_eq!(obstacle(input, &changes), None);
                check_it_works(&scenario);
                working += 1;
            }
            Err(error) => {
                assert_eq!(error.key.as_deref(), obstacle(input, &changes), "{error}");
                assert!(error.message.contains("; "), "no remedy in {error}");
            }
        }
    }
    assert!(working > 3 * schemes.len());
}
