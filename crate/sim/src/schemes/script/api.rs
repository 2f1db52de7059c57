//! The functions that a handler can call. The editor's help and the manual's table follow this list.

use hopcache_engine::prelude::*;
use rhai::{Array, Dynamic};
use serde::Serialize;

use super::call::Call;
use super::letter::fields_of;
use super::library::number;
use super::sight::{Said, Sight};
use super::text::brief;
use crate::schemes::carry::courier::UNLIMITED;

pub(super) type Outcome = Result<Dynamic, String>;
type Act = fn(&mut Call, &[Dynamic]) -> Outcome;
type Look = fn(&mut dyn Sight, &[Dynamic]) -> Outcome;

#[derive(Clone, Copy)]
pub(super) enum Action {
    /// Only a protocol's handlers can.
    Act(Act),
    Look(Look),
}

/// A function that a script can call or define.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Word {
    /// Its name and its parameters, as in `send(node, message)`.
    pub usage: &'static str,
    /// What it does.
    pub help: &'static str,
    /// None if the language has it, or the script defines it.
    #[serde(skip)]
    pub(super) action: Option<Action>,
}

impl Word {
    /// The part of its usage before the parameters.
    pub fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }

    pub(super) fn parameters(&self) -> usize {
        self.usage.matches(',').count() + usize::from(!self.usage.ends_with("()"))
    }

    pub(super) fn is_handler(&self) -> bool {
        self.usage.starts_with("on_")
    }
}

/// The handlers, and then the functions.
pub fn words() -> &'static [Word] {
    WORDS
}

const fn given(usage: &'static str, help: &'static str) -> Word {
    Word { usage, help, action: None }
}

const fn word(usage: &'static str, help: &'static str, act: Act) -> Word {
    Word { usage, help, action: Some(Action::Act(act)) }
}

const fn look(usage: &'static str, help: &'static str, look: Look) -> Word {
    Word { usage, help, action: Some(Action::Look(look)) }
}

#[rustfmt::skip]
static WORDS: &[Word] = &[
    given("on_request(request)", "This node wants an item that is not in its cache. The request has .item, .node and .id."),
    given("on_message(message, arrival)", "A message or a flood has reached this node. The arrival has .origin, .previous and .hops, and may be left out."),
    given("on_relay(message, arrival)", "A message for another node passes through this one."),
    given("on_timer(value)", "A timer of this node goes off."),
    given("on_link(peer, up)", "A link to another node has come (true) or gone. It needs channel=timed or wifi."),
    given("on_share(bundle, peer)", "With carry: gives the number of a bundle's copies that a peer gets, or 0. A bundle has .request, .copies and .is_item. Without this handler, half."),
    given("on_start()", "Runs once on each node, before anything else."),
    given("on_admit(entry)", "As the policy: whether to keep an item that has arrived. An entry has .item, .size, .hops, .uses, and the times .stored and .used."),
    given("on_full(entries)", "As the policy: gives the item to evict, and is called until there is room. The entries may be left out."),
    given("on_store(entry)", "As the policy: an item is stored."),
    given("on_hit(entry)", "As the policy: a cached item was used. The entry's .local tells whether by this node."),
    given("on_evict(entry)", "As the policy: an item has left the cache, for whatever reason."),
    given("setting(name, default, least, most, help)", "At the top, as in const HOPS = setting(…): declares the setting script.NAME and gives its value. A switch has no least and most."),

    word("send(node, message)", "Sends a message to one node, over as many hops as it takes.",
        |call, it| call.send(Destination::Node(other(call, &it[0])?), it[1].clone()).map(From::from)),
    word("send_to_source(message)", "Sends a message to the nearest source.",
        |call, it| call.send(Destination::Source, it[0].clone()).map(From::from)),
    word("reply(message)", "Sends a message back the way that the one in hand came.",
        |call, it| call.reply(it[0].clone()).map(From::from)),
    word("hand(node, message)", "Sends a message straight to a neighbour, past any routing.",
        |call, it| call.hand(other(call, &it[0])?, it[1].clone()).map(From::from)),
    word("carry(request, copies)", "Has up to so many nodes carry this node's request to a holder, and the item back. With () for the copies, they never run out.",
        |call, it| {
            let copies = if it[1].is_unit() { UNLIMITED } else { within(&it[1], "a number of copies", 1, 1_000_000)? };
            call.carry(request(&it[0])?, copies).map(From::from)
        }),
    word("broadcast(message)", "Sends a message to every neighbour at once.",
        |call, it| call.flood(1, it[0].clone(), None).map(From::from)),
    word("flood(hops, message)", "Sends a message to every node within so many hops.",
        |call, it| call.flood(hops(&it[0])?, it[1].clone(), None).map(From::from)),
    word("search(hops, request)", "Floods a message of kind search. All nodes pass it on and pay, but only those with the item are shown it.",
        |call, it| {
            let request = request(&it[1])?;
            call.flood(hops(&it[0])?, fields_of("search", request), Some(request.item)).map(From::from)
        }),
    word("stop()", "Keeps the message in hand from going on.",
        |call, _| {
            call.relay = Relay::Stop;
            Ok(Dynamic::UNIT)
        }),
    word("serve(request)", "Replies with the item, in a message of kind data. The node must have it.",
        |call, it| call.reply(fields_of("data", request(&it[0])?)).map(From::from)),
    word("deliver(request)", "Hands the item in the message in hand to this node's user, which ends the request.",
        |call, it| call.deliver(request(&it[0])?).map(From::from)),
    word("offer(request)", "Offers the item in the message in hand to this node's cache. True if the policy stores it.",
        |call, it| call.offer(request(&it[0])?).map(From::from)),
    word("evict(item)", "Drops this node's copy of the item, if it has one.",
        |call, it| {
            let item = item(call, &it[0])?;
            call.node.evict(item);
            Ok(Dynamic::UNIT)
        }),
    word("claim(request)", "True the first time only, for a request of this node that is not yet delivered or timed out.",
        |call, it| Ok(call.books.unanswered.take(call.node, request(&it[0])?).into())),
    word("is_unclaimed(request)", "Whether this node's request is neither claimed nor delivered, and has time left.",
        |call, it| request(&it[0]).map(|it| (call.books.unanswered.has(it) && call.node.is_open(it)).into())),
    word("wait(seconds, value)", "Calls on_timer(value) later, as part of this request. On the ideal channel, that is once no message is left.",
        |call, it| call.wait(seconds(&it[0], 3600.0)?, it[1].clone()).map(From::from)),
    word("schedule(seconds, value)", "Calls on_timer(value) after that long on the run's clock, for periodic work or a later try.",
        |call, it| call.schedule(seconds(&it[0], 1e9)?, it[1].clone()).map(From::from)),

    given("print(value)", "Writes a line to the console or standard error, and to the request's story."),
    given("breakpoint()", "Pauses the page at this node and time, and prints the variables."),
    look("count(name, amount)", "Adds to the measure count.NAME: a total over all nodes, after the warm-up.",
        |node, it| {
            let name = it[0].clone().into_string().map_err(|_| "a count's name is a text, as in count(\"retries\", 1)")?;
            node.say(Said::count(name, number(&it[1])?)?).map(From::from)
        }),

    look("me()", "This node's number.", |node, _| Ok(whole(node.id()))),
    look("is_source()", "Whether this node is a source.", |node, _| Ok(node.is_source().into())),
    look("has(item)", "Whether this node is a source or has a copy.",
        |node, it| Ok(node.has(item(node, &it[0])?).into())),
    look("cached()", "The items in this node's cache, the earliest stored first.",
        |node, _| Ok(list(node.cache().iter().map(|entry| entry.item)))),
    look("size(item)", "The item's bytes.", |node, it| Ok(whole(node.size(item(node, &it[0])?)))),
    look("now()", "Simulated seconds since the start.", |node, _| Ok(node.now().into())),
    look("charge()", "The share of this node's battery that is left, from 0 to 1.",
        |node, _| Ok(node.charge().into())),
    look("random()", "A number from 0 to below 1, which follows from the seed.",
        |node, _| Ok(node.random().into())),
    word("hops_to_source()", "The length of this node's route to a source, or () if it has none.",
        |call, _| Ok(perhaps(call.node.table().hops_to_source()))),

    look("oracle_neighbours()", "The mobile nodes in range.",
        |node, _| Ok(list(node.oracle().peers().iter().copied()))),
    look("oracle_source_in_range()", "A source that is one hop away, or ().",
        |node, _| Ok(perhaps(node.oracle().source_in_range()))),
    look("oracle_hops_to(node, limit)", "The hops to another node, or () if there are more than the limit.",
        |node, it| Ok(perhaps(node.oracle().hops_to(other(node, &it[0])?, hops(&it[1])?)))),
    look("oracle_neighbour_has(node, item)", "Whether that node is in range and has a copy.",
        |node, it| Ok(node.oracle().neighbour_holds(other(node, &it[0])?, item(node, &it[1])?).into())),
    look("oracle_answers_first(request)", "Whether no neighbour of the requester with a lower number has a copy.",
        |node, it| request(&it[0]).map(|it| node.oracle().answers_first(it.node, it.item).into())),
    look("oracle_popularity(item)", "The true chance that a request of this node is for the item; 0 at a source.",
        |node, it| {
            let item = item(node, &it[0])?;
            Ok(if node.is_source() { 0.0 } else { node.oracle().popularity(node.id(), item) }.into())
        }),
];

pub(super) fn whole(number: u32) -> Dynamic {
    i64::from(number).into()
}

fn perhaps(number: Option<u32>) -> Dynamic {
    number.map_or(Dynamic::UNIT, whole)
}

fn list(numbers: impl Iterator<Item = u32>) -> Dynamic {
    numbers.map(whole).collect::<Array>().into()
}

pub(super) fn request(value: &Dynamic) -> Result<Request, String> {
    let request = value.read_lock::<Request>().as_deref().copied();
    request.ok_or_else(|| {
        format!("{} is not a request; pass one, such as message.request", brief(value, 60))
    })
}

fn within(value: &Dynamic, what: &str, least: u32, most: u32) -> Result<u32, String> {
    let number = value.as_int().ok().and_then(|it| u32::try_from(it).ok());
    number.filter(|it| (least..=most).contains(it)).ok_or_else(|| {
        format!("{} is not {what}; use a whole number from {least} to {most}", brief(value, 60))
    })
}

fn other(node: &dyn Sight, value: &Dynamic) -> Result<NodeId, String> {
    within(value, "a node", 0, node.node_count() - 1)
}

fn item(node: &dyn Sight, value: &Dynamic) -> Result<ItemId, String> {
    within(value, "an item", 0, node.item_count() - 1)
}

fn hops(value: &Dynamic) -> Result<u32, String> {
    within(value, "a number of hops", 1, 1_000_000)
}

fn seconds(value: &Dynamic, most: f64) -> Result<f64, String> {
    let seconds = Some(number(value)?).filter(|it| (0.0..=most).contains(it));
    seconds.ok_or_else(|| format!("{} is out of range; use 0 to {most} seconds", brief(value, 60)))
}
