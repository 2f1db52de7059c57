//! What the nodes start with: empty caches, a policy for each, and what keeps copies consistent.

use super::{Caching, Setup};
use crate::cache::{CacheSize, Caches, History, Room};
use crate::channel::is_wifi;
use crate::scheme::{Consistencies, Copies, Doubting, Keepers, Messages, Serving, Stores, Terms};
use crate::world::{Items, Updates, Updating, World};

pub(super) fn fit_out(setup: &Setup, world: &World, items: Items) -> (Stores, Option<Keepers>) {
    let (values, seed) = (setup.values(), world.blueprint.course.seed);
    let (size, policies) = match setup.caching {
        Caching::Off => (CacheSize::Items(0), Vec::new()),
        Caching::Replicas => (Room::read(values).size, Vec::new()),
        Caching::Policy(kind) => {
            let policies = (setup.filter)(values, (kind.start)(values));
            (Room::read(values).size, (0..world.nodes).map(|_| policies.make()).collect())
        }
    };
    let terms =
        Terms { seed, message_size: Messages::read(values).size, contention: is_wifi(values) };
    let mut caches = Caches::new(size, &items, world.all());
    if matches!(setup.caching, Caching::Policy(kind) if (kind.remembers)(values)) {
        caches.history = Some(History::default());
    }
    let (copies, keepers) = consistency(setup, world, items.count()).unzip();
    let serving = Serving::read(values);
    (
        Stores {
            items,
            caches,
            policies,
            serving,
            terms,
            memos: Default::default(),
            streams: Vec::new(),
            copies,
        },
        keepers,
    )
}

/// None if no copy can be stale and no scheme acts, so that such runs pay nothing.
fn consistency(setup: &Setup, world: &World, items: u32) -> Option<(Box<Copies>, Keepers)> {
    let values = setup.values();
    let updates =
        Updates::new(Updating::read(values), &world.blueprint.course, items, setup.writes());
    if matches!(setup.caching, Caching::Off)
        || !(updates.ever_come() || setup.consistency.is_some())
    {
        return None;
    }
    let scheme = setup.consistency.map_or_else(Consistencies::none, |kind| (kind.start)(values));
    let copies = Copies::new(updates, world.nodes, scheme.lifetime, scheme.memory);
    Some((Box::new(copies), Keepers::new(&scheme, Doubting::read(values), world.all())))
}
