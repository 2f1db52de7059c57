//! What the nodes start with: empty caches, a policy for each, and what keeps copies consistent.

use super::{Caching, Setup};
use crate::cache::{CacheSize, Caches, History, Room};
use crate::channel;
use crate::scheme::{
    Beaconing, Beacons, Consistencies, Copies, Doubting, Equipment, Layer, Messages, Serving,
    Stores, Terms,
};
use crate::world::{Items, Updates, Updating, World};

pub(super) fn fit_out(setup: &Setup, world: &World, items: Items) -> Equipment {
    let (values, seed) = (setup.values(), world.blueprint.course.seed);
    let mut sizes = world.classes.each(values, world.nodes, |it| Room::read(it).size);
    sizes.resize(world.all() as usize, Room::read(values).size);
    let mut policies = Vec::new();
    match setup.caching {
        Caching::Off => sizes.fill(CacheSize::Items(0)),
        Caching::Replicas => {}
        Caching::Policy(kind) => {
            let maker = (setup.filter)(values, (kind.start)(values));
            policies.resize_with(world.nodes as usize, || maker.make());
        }
    }
    let terms = Terms {
        seed,
        message_size: Messages::read(values).size,
        contention: channel::contends(values),
        byte_time: channel::byte_time(values),
    };
    let mut caches = Caches::new(&sizes, &items);
    if matches!(setup.caching, Caching::Policy(kind) if (kind.remembers)(values)) {
        caches.history = Some(History::default());
    }
    let (copies, keepers) = consistency(setup, world, items.count()).unzip();
    let (serving, (memos, streams)) = (Serving::read(values), Default::default());
    let stores = Stores { items, caches, policies, serving, terms, memos, streams, copies };
    let hears_links = setup.hears_links();
    let beacons = hears_links.then(|| Beacons::new(Beaconing::read(values), seed, world.all()));
    Equipment { stores, keepers, beacons: beacons.flatten(), hears_links }
}

/// None if no copy can be stale and no scheme acts, so that such runs pay nothing.
fn consistency(setup: &Setup, world: &World, items: u32) -> Option<(Box<Copies>, Box<dyn Layer>)> {
    let values = setup.values();
    let updates =
        Updates::new(Updating::read(values), &world.blueprint.course, items, setup.writes());
    if matches!(setup.caching, Caching::Off)
        || !(updates.ever_come() || setup.consistency.is_some())
    {
        return None;
    }
    let scheme = setup.consistency.map_or_else(Consistencies::none, |kind| (kind.start)(values));
    let spans = [scheme.lifetime, scheme.memory];
    let copies = Copies::new(updates, world.nodes, spans, Doubting::read(values));
    Some((Box::new(copies), (scheme.make)(world.all())))
}
