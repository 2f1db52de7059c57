//! A protocol, a policy and a consistency scheme as a user of 0.2.0 could write them. Between them
//! they call every method of `Node`, `View`, `Oracle` and `Keeper`, and must go on getting the answers
//! that the release gave.
//!
//! `0.2.0-schemes.txt` has, for each case, each answer's count and sum, and the run's measures.
//! Neither file ever changes.
#![allow(deprecated)]

use std::cell::RefCell;
use std::collections::BTreeMap;

use hopcache_sim::engine::prelude::*;
use hopcache_sim::engine::scheme::{Detours, ones};
use hopcache_sim::engine::{Error, Oracle};
use hopcache_sim::metrics::measures;
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation};

thread_local! {
    static ANSWERS: RefCell<BTreeMap<&'static str, (u64, f64)>> = RefCell::default();
}

/// Books an answer. Nothing, or infinity, counts as -1.
fn saw(name: &'static str, value: impl Into<f64>) {
    let value = Some(value.into()).filter(|it| it.is_finite()).unwrap_or(-1.0);
    ANSWERS.with_borrow_mut(|answers| {
        let (count, sum) = answers.entry(name).or_default();
        (*count, *sum) = (*count + 1, *sum + value);
    });
}

fn maybe(value: Option<impl Into<f64>>) -> f64 {
    value.map_or(-1.0, Into::into)
}

/// One number for a list, which depends on its order.
fn weighed(ids: impl IntoIterator<Item = u32>) -> f64 {
    ids.into_iter().zip(1..).map(|(id, place)| f64::from((id + 1) * place)).sum()
}

fn consult(oracle: Oracle, other: NodeId, item: ItemId, now: f64) {
    saw("Oracle::popularity", oracle.popularity(other, item));
    saw("Oracle::rank", oracle.rank(item));
    saw("Oracle::favourites", weighed(oracle.favourites().take(3)));
    let uses = oracle.uses(other, item);
    saw("Oracle::uses", f64::from(uses.count()) + uses.rate(2, now));
    saw("Oracle::tastes_agree", oracle.tastes_agree());
    saw("Oracle::peers", weighed(oracle.peers().iter().copied()));
    saw("Oracle::source_in_range", maybe(oracle.source_in_range()));
    saw("Oracle::closeness", oracle.closeness(other));
    saw("Oracle::hops_to", maybe(oracle.hops_to(other, 3)));
    saw("Oracle::hops_to_source", maybe(oracle.hops_to_source()));
    saw("Oracle::neighbour_holds", oracle.neighbour_holds(other, item));
    saw("Oracle::copies_nearby", oracle.copies_nearby(item));
    saw("Oracle::answers_first", oracle.answers_first(other, item));
}

settings! {
    struct Habits {
        "Scheme" {
            patience: f64 = "curious.patience", "0.04", "s", number(0.0, 1.0);
                "Patience", "How long the neighbours have to answer.";
            gives_up: f64 = "curious.gives_up", "1e6", "s", number(0.0, 1e6);
                "Gives up", "When it aborts the run.";
        }
    }
}

static CURIOUS: ProtocolKind = ProtocolKind::new(Choice::new("curious", "Curious", ""), |values| {
    let habits = Habits::read(values);
    Protocols::new(move || Curious { habits: habits.clone(), pending: Pending::default() })
})
.reading(&[Habits::SETTINGS])
.with_policy(&THRIFTY)
.weighing_distance()
.flooding(|_| Some(2))
.taking(500.0);

/// Searches two hops and then asks a source, announces what it stores, and now and then plants a replica.
#[derive(Clone)]
struct Curious {
    habits: Habits,
    pending: Pending,
}

#[derive(Clone)]
enum Talk {
    Search(Request),
    Ask(Request),
    Data(Request),
    Gained(ItemId),
    Order(ItemId),
    Replica(ItemId),
}

impl Message for Talk {
    fn header(&self) -> Header {
        match self {
            Self::Search(request) => Header::about(request, MessageKind::Search),
            Self::Ask(request) => {
                Header::about(request, MessageKind::Request).carrying(Payload::Control(4))
            }
            Self::Data(request) => Header::data(request).plus(8),
            Self::Gained(_) => Header::upkeep(MessageKind::Index, Payload::Control(4)),
            Self::Order(_) => Header::upkeep(MessageKind::ReplicaRequest, Payload::Control(0)),
            Self::Replica(item) => Header::upkeep(MessageKind::Replica, Payload::Item(*item)),
        }
    }

    fn seeks(&self) -> Option<ItemId> {
        if let Self::Search(request) = self { Some(request.item) } else { None }
    }
}

#[derive(Clone)]
enum Reminder {
    Unanswered(Request),
    Tidy,
}

impl Curious {
    fn look_around(node: &mut Node<Self>, item: ItemId) {
        saw("Node::id", node.id());
        saw("Node::now", node.now());
        saw("Node::timeout", node.timeout());
        saw("Node::population", node.population());
        saw("Node::sources", node.sources());
        saw("Node::contends", node.contends());
        let prices = *node.prices();
        saw("Node::prices", prices.hop(100) + prices.broadcast.of(10) + prices.hear.per_frame);
        saw("Node::message_size", node.message_size());
        saw("Node::random", node.random().unit() + f64::from(node.random().below(9)));
        saw("Node::is_source", node.is_source());
        saw("Node::charge", node.charge());
        saw("Node::has", node.has(0));
        saw("Node::item_count", node.item_count());
        saw("Node::size", node.size(item));
        saw("Node::size_range", weighed(<[u32; 2]>::from(node.size_range())));
        saw("Node::lifetime", node.lifetime());
        saw("Node::had_expired", node.had_expired(item));
        saw("Node::cache", weighed(node.cache().iter().map(|entry| entry.item)));
        saw("Node::capacity", node.capacity() as f64);
        saw("Node::weight", node.weight(item) as f64);
        saw("Node::victims_of", maybe(node.victims_of(item).map(weighed)));
        saw("Node::may_refuse", node.may_refuse());
        saw("Node::is_aborted", node.is_aborted());
        saw("Table::hops_to_source", maybe(node.table().hops_to_source()));
        saw("Table::nearest", maybe(node.table().nearest(&[1, 5, 9], 3).map(|it| it.1)));
        node.table().visit(2, |other, hops| {
            saw("Table::visit", other * hops);
            true
        });
        consult(node.oracle(), (node.id() + 1) % node.population(), item, node.now());
    }

    fn keep(node: &mut Node<Self>, request: Request, arrival: Arrival) {
        saw("Node::deadline", node.deadline(request.item));
        let evicted = if arrival.at_destination {
            node.offer(request, arrival.hops)
        } else {
            node.appraise(|entry| f64::from(entry.accesses * entry.hops));
            node.offer_worth(request, arrival.hops, Some(2.0))
        };
        if evicted.is_some() {
            node.broadcast(Talk::Gained(request.item));
        }
        let name = if arrival.at_destination { "Node::offer" } else { "Node::offer_worth" };
        saw(name, maybe(evicted.map(weighed)));
    }
}

impl Protocol for Curious {
    type Message = Talk;
    type Timer = Reminder;

    fn clones_apart(&self) -> bool {
        true
    }

    fn start(&mut self, node: &mut Node<Self>) {
        if !node.is_source() {
            node.schedule(20.0 + f64::from(node.id()), Reminder::Tidy);
        }
    }

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        if node.now() >= self.habits.gives_up {
            node.abort(Error::at("curious.gives_up", "it has had enough"));
            return assert!(node.is_aborted());
        }
        Self::look_around(node, request.item);
        node.note(Some(request), || format!("wants {}", request.item));
        self.pending.add(node, request);
        node.flood(2, Talk::Search(request));
        node.wait(self.habits.patience, Reminder::Unanswered(request));
    }

    fn on_local_hit(&mut self, item: ItemId) {
        saw("Protocol::on_local_hit", item);
    }

    fn on_message(&mut self, node: &mut Node<Self>, message: &Talk, arrival: Arrival) -> Relay {
        match *message {
            Talk::Search(request) | Talk::Ask(request) if node.has(request.item) => {
                saw("Arrival", weighed([arrival.origin, arrival.previous, arrival.hops]));
                node.serve(request, arrival);
                node.send_back(Talk::Data(request));
                return Relay::Stop;
            }
            Talk::Data(request) if !arrival.at_destination => Self::keep(node, request, arrival),
            Talk::Data(request) if self.pending.take(node, request) => {
                node.deliver(request, arrival);
                Self::keep(node, request, arrival);
            }
            Talk::Gained(item) => node.count_copy(item, 1),
            Talk::Order(item) if arrival.at_destination => {
                node.send(Destination::Node(arrival.origin), Talk::Replica(item));
            }
            Talk::Replica(item) if arrival.at_destination => {
                node.place_replica(None, item, arrival.hops, item % 4 != 0);
            }
            _ => {}
        }
        Relay::Forward
    }

    fn on_timer(&mut self, node: &mut Node<Self>, timer: Reminder) {
        match timer {
            Reminder::Unanswered(request) if self.pending.has(request) => {
                node.send(Destination::Source, Talk::Ask(request));
            }
            Reminder::Unanswered(_) => {}
            Reminder::Tidy => {
                node.retain(|item| item % 7 != 3);
                let items = node.item_count();
                let item = node.random().below(items);
                if !node.has(item) {
                    node.send(Destination::Source, Talk::Order(item));
                }
                node.schedule(node.now() + 50.0, Reminder::Tidy);
            }
        }
    }

    fn index(&self) -> Vec<(ItemId, NodeId)> {
        vec![(1, 2)]
    }

    fn shares(&self, _item: ItemId) -> bool {
        true
    }
}

static THRIFTY: PolicyKind =
    PolicyKind::new(Choice::new("thrifty", "Thrifty", ""), |_| Policies::new(|| Thrifty))
        .remembering(|_| true)
        .taking(10.0, 1.0);

/// Evicts what is little used and common. It books only where it may change, since the engine may
/// ask for scores as often as it likes.
#[derive(Clone)]
struct Thrifty;

impl Policy for Thrifty {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let uses = |entry| f64::from(view.uses(entry).count());
        entries.iter().map(|it| it.note + uses(it) - f64::from(it.announced_copies)).collect()
    }

    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        saw("View::node", view.node);
        saw("View::now", view.now);
        saw("View::cache", weighed(view.cache().iter().map(|entry| entry.item)));
        let long = view.long_cache();
        saw("View::long_cache", maybe(long.as_ref().map(|it| it.count() as f64)));
        saw("LongCache::get", maybe(long.and_then(|it| it.get(0)).map(|it| it.1.accesses)));
        saw("View::uses", view.uses(arrival).count());
        saw("View::capacity", view.capacity() as f64);
        saw("View::mean_weight", view.mean_weight());
        saw("View::shortfall", view.shortfall(arrival) as f64);
        saw("View::charge", view.charge());
        saw("View::prices", view.prices().send.per_byte + view.prices().receive.of(7));
        saw("View::message_size", view.message_size());
        saw("View::random", view.random().unit());
        saw("View::oracle", view.oracle.copies_nearby(arrival.item));
        let batch = &view.cache()[..view.cache().len().min(Detours::BATCH)];
        if !batch.is_empty() {
            let mut hops = 0;
            let add = |entries, far| hops += ones(entries).count() as u32 * far;
            view.oracle.detours(batch).of(view.node, add);
            saw("Oracle::detours", hops);
        }
        if arrival.item % 11 == 5 { Decision::Refused } else { Decision::Stored }
    }

    fn may_refuse(&self) -> bool {
        true
    }

    fn on_store(&mut self, entry: &mut Entry, _: &View) {
        saw("Policy::on_store", weighed([entry.item, entry.size, entry.weight, entry.hops]));
        entry.note = f64::from(entry.hops) / 4.0;
    }

    fn on_hit(&mut self, entry: &mut Entry, hit: Hit, _: &View) {
        let served = match hit {
            Hit::Served { requester, hops, redirected, .. } => {
                weighed([requester, hops, redirected.into()])
            }
            _ => 0.0,
        };
        saw("Policy::on_hit", served + entry.last_access() + f64::from(entry.uses().count()));
        entry.note += 0.5;
    }

    fn on_evict(&mut self, entry: &Entry, _: &View) {
        saw("Policy::on_evict", entry.stored + entry.note + f64::from(entry.announced_copies));
    }

    fn on_appraisal(&mut self, entry: &mut Entry, worth: f64) {
        saw("Policy::on_appraisal", worth);
        entry.note = worth / 2.0;
    }

    fn make_room(&mut self, _arrival: &Entry, need: u64, view: &View) -> Evicted {
        saw("Policy::make_room", need as f64);
        let entries = view.cache();
        let places: Places = self.victims(entries, need, view);
        places.into_iter().map(|place| entries[place].item).collect()
    }
}

static CAREFUL: ConsistencyKind =
    ConsistencyKind::new(Choice::new("careful", "Careful", ""), |_| Consistencies::new(|| Careful))
        .confirming();

/// Trusts a young copy and asks a source about an old one. Sources also flood what has changed.
#[derive(Clone)]
struct Careful;

#[derive(Clone)]
enum Notice {
    Question(Request, f64),
    Current(Request, f64),
    Newer(Request),
    Changed(Vec<(ItemId, f64)>),
}

impl Message for Notice {
    fn header(&self) -> Header {
        match self {
            Self::Question(request, _) | Self::Current(request, _) => {
                Header::about(request, MessageKind::Validation)
            }
            Self::Newer(request) => Header::data(request),
            Self::Changed(items) => {
                Header::upkeep(MessageKind::Report, Payload::Control(8 * items.len() as u32))
            }
        }
    }
}

impl Consistency for Careful {
    type Message = Notice;
    type Timer = ();

    fn lifetime(&self) -> f64 {
        60.0
    }

    fn memory(&self) -> f64 {
        40.0
    }

    fn start(&mut self, keeper: &mut Keeper<Self>) {
        if keeper.is_source() {
            keeper.schedule(25.0, ());
        }
    }

    fn on_copy(&mut self, keeper: &mut Keeper<Self>, copy: Held) {
        saw("Keeper::id", keeper.id());
        saw("Keeper::now", keeper.now());
        saw("Keeper::as_of", maybe(keeper.as_of(copy.request.item)));
        saw("Keeper::waiting", weighed(keeper.waiting().iter().map(|it| it.request.item)));
        saw("Held", copy.asked + copy.as_of + f64::from(copy.provider));
        if keeper.now() - copy.as_of < 10.0 {
            keeper.accept(copy.request);
        } else {
            keeper.send(Destination::Source, Notice::Question(copy.request, copy.as_of));
        }
    }

    fn on_message(&mut self, keeper: &mut Keeper<Self>, notice: &Notice, from: Arrival) -> Relay {
        match *notice {
            _ if !from.at_destination => {}
            Notice::Question(request, as_of) => {
                let has_changed = keeper.has_changed(request.item, as_of);
                saw("Keeper::has_changed", has_changed);
                let current = Notice::Current(request, keeper.now());
                let answer = if has_changed { Notice::Newer(request) } else { current };
                keeper.send(Destination::Node(request.node), answer);
            }
            Notice::Current(request, time) => {
                keeper.renew(request.item, time);
                keeper.confirm(request);
            }
            Notice::Newer(request) => keeper.replace(request, from),
            Notice::Changed(ref changes) => {
                for (item, as_of) in keeper.cached() {
                    saw("Keeper::cached", f64::from(item) + as_of);
                    if changes.iter().any(|change| change.0 == item && change.1 > as_of) {
                        keeper.invalidate(item);
                    } else if keeper.now() - as_of > 50.0 {
                        keeper.distrust(item);
                    }
                }
            }
        }
        Relay::Forward
    }

    fn on_timer(&mut self, keeper: &mut Keeper<Self>, (): ()) {
        let changes = keeper.changes_since(keeper.now() - 30.0);
        saw("Keeper::changes_since", weighed(changes.iter().map(|change| change.0)));
        keeper.flood(3, Notice::Changed(changes));
        keeper.schedule(keeper.now() + 25.0, ());
    }
}

fn scenario(changes: &str) -> Scenario {
    let world = "nodes=16 area.width=900 area.height=500 sources.count=2 duration=200 warmup=20 \
                 mobility.pause=10 workload.interval=5 workload.zipf=0.8 items.count=40 \
                 items.size_min=200 items.size_max=1200 cache.size=5 channel=ideal policy=auto";
    let own = Scenario::preset("young").unwrap().with_policy(&THRIFTY).unwrap();
    let own = own.with_protocol(&CURIOUS).unwrap().with_consistency(&CAREFUL).unwrap();
    let pairs = world.split_whitespace().chain(["consistency=none"]).chain(changes.split(' '));
    let pairs = pairs.map(|pair| pair.split_once('=').unwrap());
    pairs.fold(own, |scenario, (key, value)| scenario.with(key, value).unwrap())
}

const CASES: [(&str, &str); 6] = [
    ("ideal", "battery=3"),
    ("bytes", "cache.size=3000B workload.pattern=per-node"),
    ("long", "items.count=400 cache.size=100 workload.interval=1 duration=120"),
    ("updates", "consistency=careful updates.interval=100"),
    ("dsdv", "channel=wifi routing=dsdv duration=100 consistency=careful updates.interval=100"),
    ("aodv", "channel=wifi routing=aodv duration=100"),
];

/// A line for each answer and each measure.
fn lines_of(case: &str, changes: &str) -> Vec<String> {
    let metrics = Simulation::new(&scenario(changes)).unwrap().run();
    let answers = ANSWERS.take().into_iter();
    let answers = answers.map(|(name, (count, sum))| format!("{case} {name} {count} {sum}"));
    let measured = measures().iter().filter_map(|it| Some((it.key, (it.value)(&metrics)?)));
    answers.chain(measured.map(|(key, value)| format!("{case} {key} {value}"))).collect()
}

#[test]
fn outside_schemes_get_the_answers_and_results_of_the_release() {
    let now: Vec<_> = CASES.iter().flat_map(|(case, changes)| lines_of(case, changes)).collect();
    let frozen: Vec<_> = include_str!("0.2.0-schemes.txt").lines().collect();
    assert!(frozen.len() > 600, "{}", now.join("\n"));
    let name = |line: &str| Vec::from_iter(line.split(' ').take(2)).join(" ");
    let changed = frozen.into_iter().filter(|then| !now.iter().any(|line| line == then));
    let told = changed
        .map(|then| format!("{then}, now {:?}", now.iter().find(|line| name(line) == name(then))));
    let told: Vec<_> = told.collect();
    assert!(told.is_empty(), "{}", told.join("\n"));
}

#[test]
fn its_notes_and_index_are_shown_and_a_checkpoint_goes_on_alike() {
    let mut simulation = Simulation::new(&scenario(CASES[3].1)).unwrap();
    simulation.set_tracing(true);
    simulation.run_until(50.0);
    let is_note = |it: &_| matches!(it, TraceEvent::Note { text, .. } if text == "wants 0");
    assert!(simulation.take_trace().iter().any(is_note));
    let index = simulation.inspect(0).unwrap().index;
    assert_eq!(Vec::from_iter(index.iter().map(|it| (it.item, it.holder))), [(1, 2)]);
    assert_eq!(simulation.checkpoint().unwrap().run(), simulation.run());
}

#[test]
fn it_can_abort_a_run() {
    let mut simulation = Simulation::new(&scenario("curious.gives_up=30")).unwrap();
    simulation.run();
    assert_eq!(simulation.check().unwrap_err().to_string(), "curious.gives_up: it has had enough");
    assert!((30.0..35.0).contains(&simulation.now()));
}
