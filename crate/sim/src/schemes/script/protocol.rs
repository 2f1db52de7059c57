//! Runs a script's handler for each event of one node.

use std::sync::Arc;

use hopcache_engine::prelude::*;
use rhai::{CallFnOptions, Dynamic, Map, Scope};

use super::Scripted;
use super::call::{Books, Call, Timer};
use super::fault::Fault;
use super::language::lending;
use super::letter::Letter;
use super::limits::Allowance;
use super::program::Program;

/// In the order of [`Program::handlers`].
#[derive(Clone, Copy)]
enum Event {
    Request,
    Message,
    Relay,
    Timer,
    Start,
}

impl Protocol for Scripted {
    type Message = Letter;
    type Timer = Timer;

    /// Clones of a message under way would draw on one allowance.
    fn clones_apart(&self) -> bool {
        !self.lingers
    }

    fn start(&mut self, node: &mut Node<Self>) {
        self.lingers = node.contends();
        node.schedule(0.0, Timer::Start);
    }

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        self.books.unanswered.add(node, request);
        let allowance = Allowance::new(Some(request), node.population());
        self.handle(node, Event::Request, &allowance, None, || Dynamic::from(request));
    }

    fn on_message(&mut self, node: &mut Node<Self>, letter: &Letter, arrival: Arrival) -> Relay {
        if letter.seeks().is_some_and(|item| !node.has(item)) {
            return Relay::Forward;
        }
        let event = if arrival.at_destination { Event::Message } else { Event::Relay };
        let fields = || letter.0.fields.clone();
        self.handle(node, event, &letter.0.allowance, Some((letter, arrival)), fields)
    }

    fn on_timer(&mut self, node: &mut Node<Self>, timer: Timer) {
        let Timer::Own(value, allowance, _memory) = timer else { return self.begin(node) };
        let allowance = allowance.unwrap_or_else(|| {
            self.books.pace.ring();
            Allowance::new(None, node.population())
        });
        self.handle(node, Event::Timer, &allowance, None, || value);
    }
}

impl Scripted {
    pub(super) fn new(program: Arc<Program>) -> Self {
        let books = Books { memory: program.memory.share(), ..Books::default() };
        Self { program, books, state: Map::new().into(), has_begun: false, lingers: false }
    }

    /// A request can come at time 0, ahead of the timer that starts the node.
    fn begin(&mut self, node: &mut Node<Self>) {
        if !std::mem::replace(&mut self.has_begun, true) {
            let allowance = Allowance::new(None, node.population());
            self.handle(node, Event::Start, &allowance, None, || Dynamic::UNIT);
        }
    }

    fn handle(
        &mut self,
        node: &mut Node<Self>,
        event: Event,
        allowance: &Arc<Allowance>,
        in_hand: Option<(&Letter, Arrival)>,
        argument: impl FnOnce() -> Dynamic,
    ) -> Relay {
        self.begin(node);
        let Self { program, books, state, .. } = self;
        if node.is_aborted() {
            return Relay::Stop;
        }
        let Some(handler) = program.handlers[event as usize] else { return Relay::Forward };
        let arrival = in_hand.into_iter().map(|(_, arrival)| Dynamic::from(arrival));
        let arguments =
            Vec::from_iter([argument()].into_iter().chain(arrival).take(handler.parameters));
        let options = CallFnOptions::new().eval_ast(false).bind_this_ptr(state);
        let run = || {
            let Program { engine, tree, .. } = &**program;
            engine.call_fn_with_options(options, &mut Scope::new(), tree, handler.name, arguments)
        };
        let names = &program.names;
        let mut call = Call { node, books, names, allowance, in_hand, relay: Relay::Forward };
        let (ran, relay) = (allowance.fuel(|| lending(&mut call, run)), call.relay);
        let line = handler.line;
        let fault = match ran {
            Ok(Dynamic { .. }) => books.memory.hold(state).err().map(|text| Fault { line, text }),
            Err(error) => Some(Fault::of_run(&error, allowance)),
        };
        let Some(fault) = fault else { return relay };
        let when = format!(", at node {} and {:.3} s", node.id(), node.now());
        node.abort(fault.into_error(&program.file, &when));
        Relay::Stop
    }
}
