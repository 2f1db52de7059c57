//! Policies: what a cache admits, and what it evicts to make room.

use dyn_clone::DynClone;
use smallvec::SmallVec;

use super::View;
use crate::cache::Entry;
use crate::measure::trace::Decision;
use crate::{ItemId, NodeId};

/// The items that make room for another. Make it with `collect`.
pub type Evicted = SmallVec<[ItemId; 4]>;

/// One number for each entry of a cache. Make it with `collect`.
pub type Scores = SmallVec<[f64; 32]>;

/// The places of some entries in a cache.
#[doc(hidden)]
pub type Places = SmallVec<[usize; 8]>;

/// How a cached item was used.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Hit {
    /// By the node's own user.
    Local,
    /// It was sent to another node.
    #[non_exhaustive]
    Served {
        /// Who gets it.
        requester: NodeId,
        /// How far the message that asked for it came.
        hops: u32,
        /// Whether that message came from a relay, and so counted its hops from there.
        redirected: bool,
    },
}

/// Makes each node's own instance of a policy.
pub struct Policies(Box<dyn Fn() -> Box<dyn Policy>>);

impl View<'_> {
    /// What `policy` would evict for `arrival`. Neither it nor the node's memo changes, and nothing is
    /// printed or counted.
    pub fn foretell(&self, policy: &dyn Policy, arrival: &Entry, need: u64) -> Evicted {
        let (log, memo) = (&self.oracle.network.log, self.memos.copy(self.node));
        let was_muted = log.is_muted.replace(true);
        let victims = dyn_clone::clone_box(policy).choose_victims(arrival, need, self);
        log.is_muted.set(was_muted);
        self.memos.restore(self.node, memo);
        victims
    }

    /// [`foretell`](Self::foretell), were the arrival in the cache already.
    pub fn foretell_among(&self, policy: &dyn Policy, arrival: &Entry, need: u64) -> Evicted {
        let rivals = [self.cache(), std::slice::from_ref(arrival)].concat();
        View { supposed: Some(&rivals), ..*self }.foretell(policy, arrival, need)
    }
}

impl Policies {
    /// `make` is called once for each node.
    pub fn new<P: Policy>(make: impl Fn() -> P + 'static) -> Self {
        Self(Box::new(move || Box::new(make())))
    }

    /// One more instance, for a policy that builds on another.
    pub fn make(&self) -> Box<dyn Policy> {
        self.0()
    }
}

/// One node's rules for its cache.
///
/// Victims are found in one way: by [`choose_victims`](Self::choose_victims). Most policies leave that to
/// their [`scores`](Self::scores), the only method that is required. To foretell a victim for the
/// inspector or a protocol, a clone of the policy is [asked](View::foretell).
///
/// It must be `Clone`, so that a run can be [copied](crate::Run::checkpoint).
pub trait Policy: DynClone + Send + 'static {
    /// What each entry is worth, as the inspector shows it. Unless `choose_victims` is overridden, the
    /// lowest goes first, and of equals the earliest stored, which is the order of the entries.
    fn scores(&self, entries: &[Entry], view: &View) -> Scores;

    /// Whether to keep an item that has just arrived and can fit, and if not, why not. Override
    /// [`may_refuse`](Self::may_refuse) with it.
    fn admit(&mut self, _arrival: &Entry, _view: &View) -> Decision {
        Decision::Stored
    }

    /// Whether [`admit`](Self::admit) ever turns an item away, so that no protocol promises a copy
    /// before it is stored.
    fn may_refuse(&self) -> bool {
        false
    }

    /// The entry is about to be stored, after its victims have gone. Changes to its `hops` and its
    /// `note` are kept.
    fn on_store(&mut self, _entry: &mut Entry, _view: &View) {}

    /// The entry has been used. Changes to its `hops` and its `note` are kept.
    fn on_hit(&mut self, _entry: &mut Entry, _hit: Hit, _view: &View) {}

    /// The entry has left the cache.
    fn on_evict(&mut self, _entry: &Entry, _view: &View) {}

    /// The protocol has [said](crate::Node::appraise) what keeping the entry is worth. Changes to its
    /// `note` are kept.
    fn on_appraisal(&mut self, _entry: &mut Entry, _worth: f64) {}

    /// The items of [`View::cache`] to evict so that at least `need` is freed for `arrival`. Naming
    /// the arrival itself turns it away. Override it to choose a set, or to keep an order of your own.
    ///
    /// Where the arrival has to [compete](View::foretell_among), it is the last entry of the cache.
    fn choose_victims(&mut self, arrival: &Entry, need: u64, view: &View) -> Evicted {
        match view.oracle.network.log.is_muted.get() {
            true => by_victims(self, need, view),
            false => self.make_room(arrival, need, view),
        }
    }

    /// Released as the way to evict. An override of it is still followed.
    #[doc(hidden)]
    fn make_room(&mut self, _arrival: &Entry, need: u64, view: &View) -> Evicted {
        by_victims(self, need, view)
    }

    /// Released as the way to foretell. An override of it is still followed.
    #[doc(hidden)]
    fn victims(&self, entries: &[Entry], need: u64, view: &View) -> Places {
        lowest_scored(entries, &self.scores(entries, view), need)
    }
}

dyn_clone::clone_trait_object!(Policy);

#[inline]
fn by_victims(policy: &(impl Policy + ?Sized), need: u64, view: &View) -> Evicted {
    let entries = view.cache();
    policy.victims(entries, need, view).into_iter().map(|place| entries[place].item).collect()
}

/// The lowest score first, and of equals the lowest place, until `need` is freed.
#[inline]
fn lowest_scored(entries: &[Entry], scores: &[f64], need: u64) -> Places {
    let lowest = (1..scores.len())
        .fold(0, |best, place| if scores[place] < scores[best] { place } else { best });
    if u64::from(entries[lowest].weight) >= need {
        return smallvec::smallvec![lowest];
    }
    let mut order: Places = (0..entries.len()).collect();
    order.sort_unstable_by(|&a, &b| scores[a].total_cmp(&scores[b]).then(a.cmp(&b)));
    let mut freed = 0;
    let needed = order.iter().take_while(|&&place| {
        let short = freed < need;
        freed += u64::from(entries[place].weight);
        short
    });
    needed.copied().collect()
}
