//! Runs a script's handlers for one node's cache.

use std::sync::Arc;

use hopcache_engine::Oracle;
use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Stream;
use rhai::{Array, Dynamic};

use super::fault::Fault;
use super::language::Reach;
use super::limits::Allowance;
use super::mind::{Mind, News, fields_of};
use super::program::Program;
use super::sight::{Said, Sight};
use super::text::brief;

/// One node's instance.
#[derive(Clone)]
pub(super) struct Keeping {
    program: Arc<Program>,
    /// Whether the script is the protocol too, and so starts the node.
    is_started_by_protocol: bool,
    stream: Option<Stream>,
    /// What came of the last choice of victims. A choice may be only foretold, so it takes effect
    /// when its first victim goes.
    choice: Option<Box<Choice>>,
}

#[derive(Clone)]
struct Choice {
    state: Result<Dynamic, Fault>,
    said: Vec<Said>,
}

impl Keeping {
    pub fn new(program: Arc<Program>, is_started_by_protocol: bool) -> Self {
        Self { program, is_started_by_protocol, stream: None, choice: None }
    }

    /// Runs a handler on the node's state. None if the script lacks it, or the run has a fault.
    fn handle(&mut self, view: &View, name: &str, argument: Dynamic) -> Option<Dynamic> {
        let handler = self.program.handler(name).filter(|_| !view.console().is_aborted())?;
        let taken = view.memo::<Mind>().state.take();
        let ran = taken.ok_or_else(|| handler.fault(BUSY.into())).and_then(|mut state| {
            let mut look = Look { view, stream: &mut self.stream, held_back: None };
            let ran = self.program.run(
                handler,
                &mut look,
                &Allowance::new(None, 0),
                &mut state,
                [argument],
            );
            let kept = view.memo::<Mind>().restore(state).map_err(|text| handler.fault(text));
            ran.and_then(|result| kept.map(|()| result))
        });
        ran.map_err(|fault| self.abort(view, fault)).ok()
    }

    fn abort(&self, view: &View, fault: Fault) {
        view.console().abort(self.program.error(fault, view.node, view.now));
    }

    fn begin(&mut self, view: &View) {
        if !self.is_started_by_protocol && view.memo::<Mind>().memory.is_none() {
            view.memo::<Mind>().memory = Some(self.program.memory.share());
            self.program.open_counts(view.console());
            self.handle(view, "on_start", Dynamic::UNIT);
        }
    }

    fn hear(&mut self, view: &View, news: News) {
        self.begin(view);
        let mut mind = view.memo::<Mind>();
        // Those that wait go first.
        if mind.state.is_none() || mind.memory.is_none() || !mind.news.is_empty() {
            return mind.news.push(news);
        }
        drop(mind);
        let (name, entry) = news.call();
        self.handle(view, name, entry);
    }

    /// Asks `on_full` for one victim after another, on a copy of the state. Without it, or after a
    /// fault, the least recently used go.
    fn choose(&mut self, entries: &[Entry], need: u64, view: &View) -> (Evicted, Option<Choice>) {
        let handler = self.program.handler("on_full").filter(|_| !view.console().is_aborted());
        let mut choice = handler.map(|handler| {
            let state = view.memo::<Mind>().state.clone().ok_or_else(|| handler.fault(BUSY.into()));
            Choice { state, said: Vec::new() }
        });
        let (mut left, mut victims, mut freed) = (entries.to_vec(), Evicted::new(), 0);
        while freed < need && !left.is_empty() {
            let chosen =
                handler.zip(choice.as_mut()).and_then(|(handler, Choice { state, said })| {
                    let mut look = Look { view, stream: &mut self.stream, held_back: Some(said) };
                    let shown = left.iter().filter(|_| handler.parameters > 0);
                    let shown = [shown.map(|it| fields_of(it).into()).collect::<Array>().into()];
                    let allowance = Allowance::new(None, 0);
                    let answer = self.program.run(
                        handler,
                        &mut look,
                        &allowance,
                        state.as_mut().ok()?,
                        shown,
                    );
                    let place =
                        answer.and_then(|it| place_of(&it, &left).map_err(|it| handler.fault(it)));
                    place.map_err(|fault| *state = Err(fault)).ok()
                });
            let victim = left.remove(chosen.unwrap_or_else(|| least_recent(&left)));
            victims.push(victim.item);
            freed += u64::from(victim.weight);
        }
        (victims, choice)
    }

    fn commit(&mut self, view: &View) {
        let Some((choice, handler)) = self.choice.take().zip(self.program.handler("on_full"))
        else {
            return;
        };
        let told = choice.said.into_iter().try_for_each(|said| said.tell(view.console()));
        let kept = choice.state.and_then(|state| {
            told.and(view.memo::<Mind>().restore(state)).map_err(|text| handler.fault(text))
        });
        kept.unwrap_or_else(|fault| self.abort(view, fault));
    }
}

const BUSY: &str =
    "the policy cannot decide while another handler holds this; write offer(request)";

fn place_of(answer: &Dynamic, entries: &[Entry]) -> Result<usize, String> {
    let item = answer.as_int().ok();
    entries.iter().position(|entry| Some(entry.item.into()) == item).ok_or_else(|| {
        let answer = brief(answer, 60);
        format!("on_full gave {answer}, which is not left in the cache; give an entry's .item")
    })
}

fn least_recent(entries: &[Entry]) -> usize {
    let by_use =
        |a: &usize, b: &usize| entries[*a].last_access().total_cmp(&entries[*b].last_access());
    (0..entries.len()).min_by(by_use).unwrap_or_default()
}

impl Policy for Keeping {
    /// A script names its victims and scores nothing, so the next has 0 and the others 1.
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        if self.program.handler("on_full").is_none() {
            return entries.iter().map(Entry::last_access).collect();
        }
        let (next, _) = self.clone().choose(entries, 1, view);
        entries.iter().map(|entry| f64::from(!next.contains(&entry.item))).collect()
    }

    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        self.begin(view);
        let Some(handler) = self.program.handler("on_admit") else { return Decision::Stored };
        let answer = self.handle(view, handler.name, fields_of(arrival).into());
        match answer.as_ref().map(|it| it.as_bool().map_err(|_| brief(it, 60))) {
            Some(Ok(true)) => return Decision::Stored,
            Some(Err(answer)) => {
                self.abort(
                    view,
                    handler.fault(format!("on_admit gave {answer}; give true or false")),
                );
            }
            _ => {}
        }
        Decision::Refused
    }

    fn may_refuse(&self) -> bool {
        self.program.handler("on_admit").is_some()
    }

    fn choose_victims(&mut self, _: &Entry, need: u64, view: &View) -> Evicted {
        let (victims, choice) = self.choose(view.cache(), need, view);
        self.choice = choice.map(Box::new);
        victims
    }

    fn on_store(&mut self, entry: &mut Entry, view: &View) {
        self.hear(view, News::Stored(*entry));
    }

    fn on_hit(&mut self, entry: &mut Entry, hit: Hit, view: &View) {
        self.hear(view, News::Hit(*entry, hit == Hit::Local));
    }

    fn on_evict(&mut self, entry: &Entry, view: &View) {
        self.commit(view);
        self.hear(view, News::Evicted(*entry));
    }
}

/// A node as its policy sees it.
struct Look<'a, 'view> {
    view: &'a View<'view>,
    stream: &'a mut Option<Stream>,
    /// Where what it says waits, if the handler may be only foretelling.
    held_back: Option<&'a mut Vec<Said>>,
}

impl Reach for Look<'_, '_> {}

impl Sight for Look<'_, '_> {
    fn id(&self) -> NodeId {
        self.view.node
    }

    fn node_count(&self) -> u32 {
        self.view.node_count()
    }

    fn item_count(&self) -> u32 {
        self.view.item_count()
    }

    fn is_source(&self) -> bool {
        false
    }

    fn has(&self, item: ItemId) -> bool {
        self.cache().iter().any(|entry| entry.item == item)
    }

    fn cache(&self) -> &[Entry] {
        self.view.cache()
    }

    fn size(&self, item: ItemId) -> u32 {
        self.view.size(item)
    }

    fn now(&self) -> f64 {
        self.view.now
    }

    fn charge(&self) -> f64 {
        self.view.charge()
    }

    fn random(&mut self) -> f64 {
        self.stream.get_or_insert_with(|| self.view.random()).unit()
    }

    fn oracle(&self) -> Oracle<'_> {
        self.view.oracle
    }

    fn say(&mut self, said: Said) -> Result<(), String> {
        match &mut self.held_back {
            Some(waiting) => waiting.push(said),
            None => said.tell(self.view.console())?,
        }
        Ok(())
    }
}
