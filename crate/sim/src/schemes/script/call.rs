//! What one handler does to its node, and what it is refused.

use std::sync::Arc;

use hopcache_engine::Oracle;
use hopcache_engine::prelude::*;
use rhai::Dynamic;
use rustc_hash::FxHashSet;

use super::Scripted;
use super::letter::{self, Cargo, Contents, Letter, Post};
use super::limits::{Allowance, Memory, Pace};
use super::mind::Mind;
use super::sight::{Said, Sight};
use crate::schemes::carry::courier::Resume;

/// The longest line that `print` adds to a story, in characters.
const LONGEST_NOTE: usize = 200;

/// Of those within one timeout after which a request's allowance is renewed.
const MOST_PAUSES: f64 = 100_000.0;

pub(super) type Done = Result<(), String>;

#[derive(Clone)]
pub(super) enum Timer {
    /// Starts the node, unless it has begun.
    Start,
    Courier(Resume),
    /// With the allowance of the request that waits; None if it was scheduled.
    Own(Dynamic, Option<Arc<Allowance>>, Memory),
}

/// What a node keeps for its script, beside the script's own state.
#[derive(Clone, Default)]
pub(super) struct Books {
    pub unanswered: Pending,
    pub pace: Pace,
    /// The requests that the running handler has left to the courier, with their copies.
    pub to_carry: Vec<(Request, u32)>,
}

/// What a call needs of the script that makes it.
pub(super) trait Running {
    /// The words in its text.
    fn names(&self) -> &FxHashSet<String>;

    fn memory(&self) -> &Memory;

    /// Tells the policy what happened in the cache while the state was in use.
    fn pass_news(&self, call: &mut Call);
}

pub(super) struct Call<'a, 'node> {
    pub node: &'a mut Node<'node, Scripted>,
    pub books: &'a mut Books,
    pub script: &'a dyn Running,
    pub allowance: &'a Arc<Allowance>,
    pub in_hand: Option<(&'a Letter, Arrival)>,
    pub relay: Relay,
    /// Whether the handler is one of the policy's.
    pub only_looks: bool,
    /// The address of the node's state, by which it is told from any other `this`.
    pub home: usize,
}

impl Call<'_, '_> {
    pub fn flood(&mut self, hops: u32, message: Dynamic, seeks: Option<ItemId>) -> Done {
        self.allowance.order(hops > 1)?;
        let letter = self.write(message, seeks)?;
        self.node.flood(hops, letter);
        Ok(())
    }

    pub fn send(&mut self, to: Destination, message: Dynamic) -> Done {
        if to == Destination::Node(self.node.id()) {
            return Err("a node cannot send to itself; compare with me() first".into());
        }
        if to == Destination::Source && self.node.is_source() {
            return Err("this node is a source itself; test is_source() first".into());
        }
        self.allowance.order(false)?;
        let letter = self.write(message, None)?;
        self.node.send(to, letter);
        Ok(())
    }

    pub fn hand(&mut self, peer: NodeId, message: Dynamic) -> Done {
        self.allowance.order(false)?;
        let letter = self.write(message, None)?;
        self.node.hand(peer, letter);
        Ok(())
    }

    pub fn carry(&mut self, request: Request, copies: u32) -> Done {
        if request.node != self.node.id() {
            return Err("only the node that asked can start to carry a request".into());
        }
        self.allowance.order(false)?;
        self.books.to_carry.push((request, copies));
        Ok(())
    }

    pub fn reply(&mut self, message: Dynamic) -> Done {
        self.in_hand.ok_or("there is no message to answer here; use send")?;
        self.allowance.order(false)?;
        let letter = self.write(message, None)?;
        self.node.send_back(letter);
        Ok(())
    }

    pub fn deliver(&mut self, request: Request) -> Done {
        if request.node != self.node.id() {
            return Err("only the node that asked can deliver; send it the item first".into());
        }
        let arrival = self.arrival_of(request)?;
        self.books.unanswered.take(self.node, request);
        self.node.deliver(request, arrival);
        Ok(())
    }

    /// Whether the policy stored it.
    pub fn offer(&mut self, request: Request) -> Result<bool, String> {
        Ok(self.node.offer(request, self.arrival_of(request)?.hops).is_some())
    }

    /// [`offer`](Self::offer), during which the policy's handlers hold the node's state.
    pub fn offer_with(&mut self, state: &mut Dynamic, request: Request) -> Result<bool, String> {
        if std::ptr::from_ref(state).addr() != self.home {
            return Err(
                "the policy needs the node's state; call this function as this.name(…)".into()
            );
        }
        self.node.memo::<Mind>().state = Some(state.take());
        self.script.pass_news(self);
        let is_stored = self.offer(request);
        *state = self.node.memo::<Mind>().state.take().unwrap_or_default();
        is_stored
    }

    pub fn wait(&mut self, seconds: f64, value: Dynamic) -> Done {
        self.allowance.order(false)?;
        let memory = self.hold(&value)?;
        // So that a request can be tried again until its deadline, but not without end.
        let is_pause = seconds * MOST_PAUSES >= self.node.timeout()
            && self.allowance.request.is_some_and(|it| self.node.is_open(it));
        let renewed = is_pause.then(|| self.allowance.renewed(self.node.population())).flatten();
        let allowance = renewed.unwrap_or_else(|| self.allowance.clone());
        self.node.wait(seconds, Timer::Own(value, Some(allowance), memory));
        Ok(())
    }

    pub fn schedule(&mut self, seconds: f64, value: Dynamic) -> Done {
        let (now, memory) = (self.node.now(), self.hold(&value)?);
        self.books.pace.schedule(now)?;
        self.node.schedule(now + seconds, Timer::Own(value, None, memory));
        Ok(())
    }

    /// The whole way of the request's item, if the message in hand carries it.
    fn arrival_of(&self, request: Request) -> Result<Arrival, String> {
        let carried = self.in_hand.and_then(|(letter, mut arrival)| {
            let cargo = letter.0.cargo.filter(|cargo| cargo.item == request.item)?;
            (arrival.origin, arrival.hops) = (cargo.provider, cargo.hops + arrival.hops);
            Some(arrival)
        });
        carried.ok_or_else(|| {
            format!("item {} has not reached this node; wait for its data message", request.item)
        })
    }

    /// The node's own copy, or else the one in hand.
    fn load(&mut self, request: Request) -> Result<Cargo, String> {
        let item = request.item;
        if !self.node.has(item) {
            let lacking = |_| format!("this node does not have item {item}; test has(…) first");
            let Arrival { origin, hops, .. } = self.arrival_of(request).map_err(lacking)?;
            return Ok(Cargo { item, provider: origin, hops });
        }
        if let Some((_, arrival)) = self.in_hand {
            self.node.serve(request, arrival);
        }
        Ok(Cargo { item, provider: self.node.id(), hops: 0 })
    }

    fn write(&mut self, fields: Dynamic, seeks: Option<ItemId>) -> Result<Post, String> {
        let _memory = self.hold(&fields)?;
        let (header, request) = letter::read(&fields, self.script.names())?;
        let request = request.filter(|_| header.kind == MessageKind::Data);
        let cargo = request.map(|request| self.load(request)).transpose()?;
        let allowance = self.allowance.clone();
        Ok(Post::Own(Letter(Arc::new(Contents {
            fields,
            header,
            seeks,
            cargo,
            allowance,
            _memory,
        }))))
    }

    fn hold(&self, value: &Dynamic) -> Result<Memory, String> {
        let mut memory = self.script.memory().share();
        memory.hold(value).map(|()| memory)
    }
}

impl Sight for Call<'_, '_> {
    fn id(&self) -> NodeId {
        self.node.id()
    }

    fn node_count(&self) -> u32 {
        self.node.population() + self.node.sources()
    }

    fn item_count(&self) -> u32 {
        self.node.item_count()
    }

    fn is_source(&self) -> bool {
        self.node.is_source()
    }

    fn has(&self, item: ItemId) -> bool {
        self.node.has(item)
    }

    fn cache(&self) -> &[Entry] {
        self.node.cache()
    }

    fn size(&self, item: ItemId) -> u32 {
        self.node.size(item)
    }

    fn now(&self) -> f64 {
        self.node.now()
    }

    fn charge(&self) -> f64 {
        self.node.charge()
    }

    fn random(&mut self) -> f64 {
        self.node.random().unit()
    }

    fn oracle(&self) -> Oracle<'_> {
        self.node.oracle()
    }

    fn say(&mut self, said: Said) -> Done {
        if let Said::Line(text) = &said {
            self.node.note(self.allowance.request, || text.chars().take(LONGEST_NOTE).collect());
        }
        said.tell(self.node.console())
    }
}
