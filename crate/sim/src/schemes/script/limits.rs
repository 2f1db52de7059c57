//! What a script may use. Limits count work and not time, so a script that passes them here passes
//! them everywhere.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use hopcache_engine::prelude::Request;
use rhai::Dynamic;

use super::{copies, size, width};

pub(super) const HANDLER_OPERATIONS: u64 = 100_000;
pub(super) const CALL_DEPTH: usize = 12;
pub(super) const VARIABLES: usize = 128;
/// The texts in one value together.
pub(super) const TEXT_BYTES: usize = 1_000_000;
/// What all nodes' states, messages and timers may take together.
const MEMORY_BYTES: u64 = 200_000_000;
/// Reading a constant copies it whole.
pub(super) const CONSTANT_BYTES: u64 = 10_000_000;

/// For all that follows from one request or scheduled timer: so many, and so many more for each node.
const OPERATIONS: [u64; 2] = [2_000_000, 400];
const ORDERS: [u64; 2] = [1000, 4];
const FLOODS: [u64; 2] = [100, 0];
/// What starting a handler counts as.
const CALL_OPERATIONS: u64 = 40;

/// One node's scheduled timers: in a burst, and for each second in the long run.
const SCHEDULED: f64 = 100.0;
const SCHEDULED_A_SECOND: f64 = 20.0;

thread_local! {
    /// The operations left to the handler that is running.
    static FUEL: Cell<u64> = const { Cell::new(0) };
}

/// Takes some operations from the running handler. False if it had fewer.
pub(super) fn burn(operations: u64) -> bool {
    let left = FUEL.get().checked_sub(operations);
    FUEL.set(left.unwrap_or(0));
    left.is_some()
}

/// What is left to one request, or to one scheduled timer, and to all that it causes.
pub(super) struct Allowance {
    pub request: Option<Request>,
    operations: AtomicU64,
    orders: AtomicU64,
    floods: AtomicU64,
    is_renewed: AtomicBool,
}

impl Allowance {
    pub fn new(request: Option<Request>, nodes: u32) -> Arc<Self> {
        let [operations, orders, floods] = [OPERATIONS, ORDERS, FLOODS]
            .map(|[fixed, each]| AtomicU64::new(fixed + each * u64::from(nodes)));
        Arc::new(Self { request, operations, orders, floods, is_renewed: false.into() })
    }

    /// A full one, the first time only, so that what follows from it cannot branch.
    pub fn renewed(&self, nodes: u32) -> Option<Arc<Self>> {
        (!self.is_renewed.swap(true, Relaxed)).then(|| Self::new(self.request, nodes))
    }

    /// What is left, to be spent apart from this.
    pub fn split_off(&self) -> Arc<Self> {
        let [operations, orders, floods] =
            [&self.operations, &self.orders, &self.floods].map(|it| it.load(Relaxed).into());
        let is_renewed = self.is_renewed.load(Relaxed).into();
        Arc::new(Self { request: self.request, operations, orders, floods, is_renewed })
    }

    /// Runs a handler on as much fuel as it may have. A policy's handler within a protocol's burns
    /// that one's fuel too.
    pub fn fuel<T>(&self, handler: impl FnOnce() -> T) -> T {
        let left = self.operations.load(Relaxed);
        let given = left.min(HANDLER_OPERATIONS);
        let outer = FUEL.replace(given);
        let result = copies::metered(|| width::apart(handler));
        let used = given - FUEL.get() + CALL_OPERATIONS;
        FUEL.set(outer.saturating_sub(used));
        self.operations.store(left.saturating_sub(used), Relaxed);
        result
    }

    /// Why a handler ran out of fuel.
    pub fn exhaustion(&self) -> String {
        match self.operations.load(Relaxed) {
            0 => self.storm("operations"),
            _ => format!(
                "the handler took over {HANDLER_OPERATIONS} operations; is there an endless loop?"
            ),
        }
    }

    /// Counts a message or a timer.
    pub fn order(&self, is_flood: bool) -> Result<(), String> {
        let take = |left: &AtomicU64| left.fetch_update(Relaxed, Relaxed, |it| it.checked_sub(1));
        if is_flood && take(&self.floods).is_err() {
            return Err(self.storm("floods"));
        }
        take(&self.orders).map(drop).map_err(|_| self.storm("messages and timers"))
    }

    fn storm(&self, what: &str) -> String {
        match self.request {
            Some(_) => format!("one request caused too many {what}; do nodes answer for ever?"),
            None => format!("one timer caused too many {what}; for periodic work, use schedule"),
        }
    }
}

/// Holds one node's scheduled timers to their pace.
#[derive(Clone, Default)]
pub(super) struct Pace {
    /// The timers set lately, as of `time`. They are forgotten at the allowed pace.
    recent: f64,
    time: f64,
}

impl Pace {
    pub fn schedule(&mut self, now: f64) -> Result<(), String> {
        self.recent = (self.recent - (now - self.time) * SCHEDULED_A_SECOND).max(0.0) + 1.0;
        self.time = now;
        if self.recent <= SCHEDULED {
            return Ok(());
        }
        Err(format!(
            "the node schedules too many timers; keep to {SCHEDULED} at once and \
             {SCHEDULED_A_SECOND} a second"
        ))
    }
}

/// A share of the run's memory, which is given back when it is dropped.
#[derive(Default)]
pub(super) struct Memory {
    total: Arc<AtomicU64>,
    own: u64,
}

impl Memory {
    /// Another share of the same memory, which holds nothing yet.
    pub fn share(&self) -> Self {
        Self { total: self.total.clone(), own: 0 }
    }

    /// Makes this share the size of `value`.
    pub fn hold(&mut self, value: &Dynamic) -> Result<(), String> {
        let bytes = size::kept(value)?;
        let total = self.total.load(Relaxed) - self.own + bytes;
        self.total.store(total, Relaxed);
        self.own = bytes;
        if total <= MEMORY_BYTES {
            return Ok(());
        }
        let most = MEMORY_BYTES / 1_000_000;
        Err(format!("all nodes together keep over {most} MB; remove what is no longer needed"))
    }
}

/// A checkpoint's share counts only once the run goes on from it and holds something anew.
impl Clone for Memory {
    fn clone(&self) -> Self {
        self.share()
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        self.total.fetch_sub(self.own, Relaxed);
    }
}
