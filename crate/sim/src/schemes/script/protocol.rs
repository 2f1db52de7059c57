//! Runs a script's handler for each event of one node.

use std::sync::Arc;

use hopcache_engine::prelude::*;
use rhai::Dynamic;

use super::Scripted;
use super::call::{Books, Call, Timer};
use super::letter::Letter;
use super::limits::Allowance;
use super::mind::Mind;
use super::program::{Handler, Program};

impl Protocol for Scripted {
    type Message = Letter;
    type Timer = Timer;

    /// Clones of a message under way would draw on one allowance.
    fn clones_apart(&self) -> bool {
        !self.lingers
    }

    fn start(&mut self, node: &mut Node<Self>) {
        self.lingers = node.air_time(1) > 0.0;
        node.schedule(0.0, Timer::Start);
    }

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        self.books.unanswered.add(node, request);
        let allowance = Allowance::new(Some(request), node.population());
        self.handle(node, "on_request", &allowance, None, || Dynamic::from(request));
    }

    fn on_message(&mut self, node: &mut Node<Self>, letter: &Letter, arrival: Arrival) -> Relay {
        if letter.seeks().is_some_and(|item| !node.has(item)) {
            return Relay::Forward;
        }
        let event = if arrival.at_destination { "on_message" } else { "on_relay" };
        let fields = || letter.0.fields.clone();
        self.handle(node, event, &letter.0.allowance, Some((letter, arrival)), fields)
    }

    fn on_timer(&mut self, node: &mut Node<Self>, timer: Timer) {
        let Timer::Own(value, allowance, _memory) = timer else { return self.begin(node) };
        let allowance = allowance.unwrap_or_else(|| {
            self.books.pace.ring();
            Allowance::new(None, node.population())
        });
        self.handle(node, "on_timer", &allowance, None, || value);
    }
}

impl Scripted {
    pub(super) fn new(program: Arc<Program>) -> Self {
        Self { program, books: Books::default(), has_begun: false, lingers: false }
    }

    /// A request can come at time 0, ahead of the timer that starts the node.
    fn begin(&mut self, node: &mut Node<Self>) {
        if !std::mem::replace(&mut self.has_begun, true) {
            node.memo::<Mind>().memory = Some(self.program.memory.share());
            self.program.open_counts(node.console());
            let allowance = Allowance::new(None, node.population());
            self.handle(node, "on_start", &allowance, None, || Dynamic::UNIT);
        }
    }

    fn handle(
        &mut self,
        node: &mut Node<Self>,
        name: &str,
        allowance: &Arc<Allowance>,
        in_hand: Option<(&Letter, Arrival)>,
        argument: impl FnOnce() -> Dynamic,
    ) -> Relay {
        self.begin(node);
        let (Self { program, books, .. }, relay) = (self, Relay::Forward);
        let mut call =
            Call { node, books, program, allowance, in_hand, relay, only_looks: false, home: 0 };
        if let Some(handler) = program.handler(name) {
            let arrival = in_hand.map(|(_, arrival)| Dynamic::from(arrival));
            Self::run(&mut call, handler, [argument()].into_iter().chain(arrival));
        }
        if program.is_policy {
            Self::pass_news(&mut call);
        }
        if call.node.console().is_aborted() { Relay::Stop } else { call.relay }
    }

    /// Tells the policy what happened in the cache while the state was in use.
    pub(super) fn pass_news(call: &mut Call) {
        let (waiting, home) = (std::mem::take(&mut call.node.memo::<Mind>().news), call.home);
        call.only_looks = true;
        for (name, entry) in waiting.into_iter().map(|news| news.call()) {
            if let Some(handler) = call.program.handler(name) {
                Self::run(call, handler, [entry]);
            }
        }
        (call.only_looks, call.home) = (false, home);
    }

    fn run(call: &mut Call, handler: Handler, arguments: impl IntoIterator<Item = Dynamic>) {
        if call.node.console().is_aborted() {
            return;
        }
        let (program, allowance) = (call.program, call.allowance);
        let mut state = call.node.memo::<Mind>().state.take().unwrap_or_default();
        call.home = std::ptr::from_ref(&state).addr();
        let ran = program.run(handler, call, allowance, &mut state, arguments);
        let kept = call.node.memo::<Mind>().restore(state).map_err(|text| handler.fault(text));
        if let Err(fault) = ran.and(kept) {
            call.node.console().abort(program.error(fault, call.node.id(), call.node.now()));
        }
    }
}
