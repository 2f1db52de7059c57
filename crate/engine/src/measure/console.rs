//! What a scheme has to say beside its work: lines for its author, measures of its own, and faults.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeMap;

use serde::Serialize;

use crate::{Error, NodeId};

/// Lines beyond these are dropped until the earlier ones are taken.
const MOST_LINES: usize = 10_000;

/// One line that a scheme has printed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Printed {
    /// Seconds since the start.
    pub time: f64,
    /// Who printed it.
    pub node: NodeId,
    /// What it says.
    pub text: String,
    /// Whether it comes from a breakpoint.
    pub pauses: bool,
}

/// What all nodes have said. Policies speak too, so it is written through shared references.
#[derive(Clone, Default)]
pub(crate) struct Log {
    /// Whether anybody reads the lines.
    pub is_on: bool,
    /// Set while a scheme is only asked what it would do.
    pub is_muted: Cell<bool>,
    lines: RefCell<Vec<Printed>>,
    pause: OnceCell<()>,
    counts: RefCell<BTreeMap<String, f64>>,
    fault: OnceCell<Box<Error>>,
}

impl Log {
    pub fn console(&self, node: NodeId, time: f64) -> Console<'_> {
        Console { log: self, node, time }
    }

    #[cold]
    pub fn abort(&self, fault: Error) {
        self.fault.get_or_init(|| Box::new(fault));
    }

    #[inline]
    pub fn fault(&self) -> Option<&Error> {
        self.fault.get().map(|fault| &**fault)
    }

    /// Whether a breakpoint is among the lines.
    #[inline]
    pub fn is_paused(&self) -> bool {
        self.pause.get().is_some()
    }

    pub fn take_lines(&mut self) -> Vec<Printed> {
        self.pause.take();
        self.lines.take()
    }

    pub fn counts(&self) -> BTreeMap<String, f64> {
        self.counts.borrow().clone()
    }

    /// The names stay, so that what was counted only in the warm-up reads 0.
    pub fn restart_counts(&mut self) {
        self.counts.get_mut().values_mut().for_each(|total| *total = 0.0);
    }
}

/// Where one node's protocol or policy speaks to its author.
#[derive(Clone, Copy)]
pub struct Console<'a> {
    log: &'a Log,
    node: NodeId,
    time: f64,
}

impl Console<'_> {
    /// Prints a line. `text` is called only if somebody [listens](crate::Run::set_listening).
    pub fn print(self, text: impl FnOnce() -> String) {
        if self.is_heard() && self.log.lines.borrow().len() < MOST_LINES {
            self.add(text(), false);
        }
    }

    /// Prints a line, and makes [`Run::run_for`](crate::Run::run_for) return after the present event.
    pub fn pause(self, text: impl FnOnce() -> String) {
        let is_first = self.is_heard() && self.log.pause.set(()).is_ok();
        if is_first || (self.is_heard() && self.log.lines.borrow().len() < MOST_LINES) {
            self.add(text(), true);
        }
    }

    /// Adds to a measure of the scheme's own, which is a total in
    /// [`Metrics::counts`](crate::Metrics::counts). Gives the number of such measures.
    pub fn count(self, name: &str, amount: f64) -> usize {
        let mut counts = self.log.counts.borrow_mut();
        match counts.get_mut(name) {
            _ if self.log.is_muted.get() => {}
            Some(total) => *total += amount,
            None => _ = counts.insert(name.to_owned(), amount),
        }
        counts.len()
    }

    /// Ends the run without a result, after the present event. The first fault is the one that
    /// [`Run::check`](crate::Run::check) gives.
    pub fn abort(self, fault: Error) {
        if !self.log.is_muted.get() {
            self.log.abort(fault);
        }
    }

    /// Whether the run has been aborted.
    pub fn is_aborted(self) -> bool {
        self.log.fault().is_some()
    }

    fn is_heard(self) -> bool {
        self.log.is_on && !self.log.is_muted.get()
    }

    fn add(self, text: String, pauses: bool) {
        let Self { log, node, time } = self;
        log.lines.borrow_mut().push(Printed { time, node, text, pauses });
    }
}
