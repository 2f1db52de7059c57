//! Runs a script's handler for each event of one node.

use std::sync::Arc;

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Burden;
use rhai::Dynamic;
use rustc_hash::FxHashSet;

use super::Scripted;
use super::api::whole;
use super::call::{Books, Call, Running, Timer};
use super::letter::{Letter, Post};
use super::limits::{Allowance, Memory};
use super::mind::Mind;
use super::program::{Handler, Program};
use crate::schemes::carry::courier::Courier;

impl Protocol for Scripted {
    type Message = Post;
    type Timer = Timer;

    fn start(&mut self, node: &mut Node<Self>) {
        node.schedule(0.0, Timer::Start);
    }

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        self.books.unanswered.add(node, request);
        let allowance = Allowance::new(Some(request), node.population());
        self.handle(node, "on_request", &allowance, None, [Dynamic::from(request)]);
        // Any node's periodic timer may yet serve it, and a timer of its own keeps it open for that.
        if self.program.names.contains("schedule") {
            node.schedule(node.now(), Timer::Start);
        }
    }

    fn on_message(&mut self, node: &mut Node<Self>, post: &Post, arrival: Arrival) -> Relay {
        let letter = match post {
            Post::Own(letter) => letter,
            Post::Courier(packet) => {
                self.with_courier(node, |round| round.receive(packet, arrival));
                return Relay::Stop;
            }
        };
        if post.seeks().is_some_and(|item| !node.has(item)) {
            return Relay::Forward;
        }
        let event = if arrival.at_destination { "on_message" } else { "on_relay" };
        let allowance = inherited(node, &letter.0.allowance);
        let arguments = [letter.0.fields.clone(), Dynamic::from(arrival)];
        self.handle(node, event, &allowance, Some((letter, arrival)), arguments)
    }

    fn on_timer(&mut self, node: &mut Node<Self>, timer: Timer) {
        match timer {
            Timer::Start => self.begin(node),
            Timer::Courier(resume) => self.with_courier(node, |round| round.resume(resume)),
            Timer::Own(value, allowance, _memory) => {
                let fresh = || Allowance::new(None, node.population());
                let allowance = allowance.map_or_else(fresh, |it| inherited(node, &it));
                self.handle(node, "on_timer", &allowance, None, [value]);
            }
        }
    }

    fn on_link(&mut self, node: &mut Node<Self>, peer: NodeId, up: bool) {
        let allowance = Allowance::new(None, node.population());
        self.handle(node, "on_link", &allowance, None, [whole(peer), up.into()]);
        self.with_courier(node, |round| round.relink(peer, up));
    }

    fn on_handed(&mut self, node: &mut Node<Self>, peer: NodeId, post: &Post, arrived: bool) {
        if let Post::Courier(packet) = post {
            self.with_courier(node, |round| round.acknowledge(peer, packet, arrived));
        }
    }

    fn burdens(&self, now: f64, visit: &mut dyn FnMut(Burden)) {
        self.courier.iter().for_each(|courier| courier.burdens(now, visit));
    }
}

/// Where messages stay under way between events, a checkpoint has them too. So there each handler
/// spends from a copy, and the limits hold for each chain of cause and effect.
fn inherited(node: &Node<Scripted>, allowance: &Arc<Allowance>) -> Arc<Allowance> {
    if node.air_time(1) > 0.0 { allowance.split_off() } else { allowance.clone() }
}

impl Scripted {
    pub(super) fn new(program: Arc<Program>, courier: Option<Box<Courier>>) -> Self {
        Self { program, books: Books::default(), has_begun: false, courier }
    }

    /// A request can come at time 0, ahead of the timer that starts the node.
    fn begin(&mut self, node: &mut Node<Self>) {
        if !std::mem::replace(&mut self.has_begun, true) {
            node.memo::<Mind>().memory = Some(self.program.memory.share());
            self.program.open_counts(node.console());
            let allowance = Allowance::new(None, node.population());
            self.handle(node, "on_start", &allowance, None, []);
        }
    }

    fn handle(
        &mut self,
        node: &mut Node<Self>,
        name: &str,
        allowance: &Arc<Allowance>,
        in_hand: Option<(&Letter, Arrival)>,
        arguments: impl IntoIterator<Item = Dynamic>,
    ) -> Relay {
        self.begin(node);
        let (Self { program, books, .. }, relay) = (&mut *self, Relay::Forward);
        let mut call = Call {
            node,
            books,
            script: &**program,
            allowance,
            in_hand,
            relay,
            only_looks: false,
            home: 0,
        };
        if let Some(handler) = program.handler(name) {
            Self::run(program, &mut call, handler, arguments);
        }
        if program.is_policy {
            program.pass_news(&mut call);
        }
        let relay = call.relay;
        for (request, copies) in std::mem::take(&mut self.books.to_carry) {
            self.with_courier(node, |round| round.carry(request, copies));
        }
        if node.console().is_aborted() { Relay::Stop } else { relay }
    }

    /// Gives the handler's value, unless the run is aborted.
    pub(super) fn run(
        program: &Program,
        call: &mut Call,
        handler: Handler,
        arguments: impl IntoIterator<Item = Dynamic>,
    ) -> Option<Dynamic> {
        if call.node.console().is_aborted() {
            return None;
        }
        let allowance = call.allowance;
        let mut state = call.node.memo::<Mind>().state.take().unwrap_or_default();
        call.home = std::ptr::from_ref(&state).addr();
        let ran = program.run(handler, call, allowance, &mut state, arguments);
        let kept = call.node.memo::<Mind>().restore(state).map_err(|text| handler.fault(text));
        let abort = |fault| {
            call.node.console().abort(program.error(fault, call.node.id(), call.node.now()))
        };
        ran.and_then(|value| kept.map(|()| value)).map_err(abort).ok()
    }
}

impl Running for Program {
    fn names(&self) -> &FxHashSet<String> {
        &self.names
    }

    fn memory(&self) -> &Memory {
        &self.memory
    }

    fn pass_news(&self, call: &mut Call) {
        let (waiting, home) = (std::mem::take(&mut call.node.memo::<Mind>().news), call.home);
        call.only_looks = true;
        for (name, entry) in waiting.into_iter().map(|news| news.call()) {
            if let Some(handler) = self.handler(name) {
                Scripted::run(self, call, handler, [entry]);
            }
        }
        (call.only_looks, call.home) = (false, home);
    }
}
