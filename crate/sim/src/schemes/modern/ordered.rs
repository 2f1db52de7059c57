//! Policies that keep their items in order, and so evict without scoring the cache.

use hopcache_engine::prelude::*;
use rustc_hash::FxHashMap;

/// One node's order of eviction.
pub(super) trait Order: Clone + Default + Send + 'static {
    /// Whether it ever turns an item away.
    const MAY_REFUSE: bool = false;

    fn takes(&self, _arrival: &Entry, _view: &View) -> bool {
        true
    }

    /// An item is about to be stored, and its victims have yet to go.
    fn expect(&mut self, _arrival: &Entry) {}

    /// Lets the arrival compete, so that it may be popped itself.
    fn enter(&mut self, _arrival: &Entry) {}

    fn insert(&mut self, entry: &Entry, view: &View);

    fn touch(&mut self, item: ItemId);

    /// Takes out the next victim, and gives its weight too. There must be one.
    fn pop(&mut self, view: &View) -> (ItemId, u32);

    /// Takes out an item that has gone for another reason, if it is there.
    fn remove(&mut self, item: ItemId);
}

#[derive(Clone, Default)]
pub(super) struct Ordered<O> {
    order: O,
    /// False where the `admission` setting has taken that decision away from it.
    admits: bool,
}

fn pop_until<O: Order>(order: &mut O, need: u64, view: &View) -> Evicted {
    let (mut victims, mut freed) = (Evicted::new(), 0);
    while freed < need {
        let (item, weight) = order.pop(view);
        victims.push(item);
        freed += u64::from(weight);
    }
    victims
}

impl<O: Order> Policy for Ordered<O> {
    /// Each entry's place in the order in which they would go, from 1.
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let all = view.cache().iter().map(|entry| u64::from(entry.weight)).sum();
        let places: FxHashMap<_, u32> =
            pop_until(&mut self.order.clone(), all, view).into_iter().zip(1..).collect();
        let score = |entry: &Entry| places.get(&entry.item).map_or(f64::INFINITY, |&it| it.into());
        entries.iter().map(score).collect()
    }

    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        self.admits = true;
        if self.order.takes(arrival, view) { Decision::Stored } else { Decision::Refused }
    }

    fn may_refuse(&self) -> bool {
        O::MAY_REFUSE
    }

    fn choose_victims(&mut self, arrival: &Entry, need: u64, view: &View) -> Evicted {
        self.order.expect(arrival);
        if view.long_cache().is_none()
            && view.cache().last().is_some_and(|it| it.item == arrival.item)
        {
            self.order.insert(arrival, view);
        } else if self.admits {
            self.order.enter(arrival);
        }
        pop_until(&mut self.order, need, view)
    }

    fn on_store(&mut self, entry: &mut Entry, view: &View) {
        entry.note = entry.accesses.into();
        self.order.expect(entry);
        self.order.insert(entry, view);
    }

    fn on_hit(&mut self, entry: &mut Entry, _: Hit, _: &View) {
        // Serving another node counts only where the engine has counted it as an access.
        if f64::from(entry.accesses) > entry.note {
            entry.note = entry.accesses.into();
            self.order.touch(entry.item);
        }
    }

    fn on_evict(&mut self, entry: &Entry, _: &View) {
        self.order.remove(entry.item);
    }
}
