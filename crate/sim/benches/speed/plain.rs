//! Lim's scheme written as plainly as possible: every request recomputes all positions and searches
//! by measuring distances. It is the benchmark's baseline and the tests' oracle.
//!
//! It shares the engine's movement and requests, and no logic. It knows the `lim` preset with one
//! access point, under LRU or TDS_D.

use hopcache_sim::recording::{LoggedRequest, MovementTrace, Waypoint};
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation};

const RANGE: f64 = 250.0;
const HOP_LIMIT: u32 = 5;
const GAMMA: u32 = 4;
const SLOTS: usize = 16;
/// Nanojoules for a 32 B broadcast, for hearing it, for a 32 B hop and for a 1000 B hop.
const BROADCAST: u64 = 326_800;
const HEAR: u64 = 72_000;
const SMALL_HOP: u64 = 886_800;
const ITEM_HOP: u64 = 3_210_000;

/// What the measured requests came to.
#[derive(Debug, Default, PartialEq)]
pub struct Totals {
    pub requests: u64,
    pub local_hits: u64,
    pub peer_hits: u64,
    pub source_hits: u64,
    pub hops: u64,
    pub nanojoules: u64,
}

impl Totals {
    pub fn of(metrics: &hopcache_sim::Metrics) -> Self {
        let total = |mean: Option<f64>, count: u64| (mean.unwrap() * count as f64).round() as u64;
        Self {
            requests: metrics.requests,
            local_hits: metrics.local_hits,
            peer_hits: metrics.neighbour_hits + metrics.remote_hits,
            source_hits: metrics.source_hits,
            hops: total(metrics.hops, metrics.served),
            nanojoules: total(metrics.energy_uj, 1000 * metrics.requests),
        }
    }
}

/// The scenario's requests, each with its node as the client.
pub fn requests(scenario: &Scenario) -> Vec<LoggedRequest> {
    let silent = scenario.clone().with("policy", "none").unwrap().with("range", 0.01).unwrap();
    let mut simulation = Simulation::new(&silent).unwrap();
    simulation.set_tracing(true);
    let mut requests = Vec::new();
    while simulation.step() {
        if let TraceEvent::Ask { time, node, item, .. } = simulation.take_trace()[0] {
            requests.push(LoggedRequest { time, client: node, item });
        }
    }
    requests
}

struct Entry {
    item: u32,
    hops: u32,
    updated: f64,
    used: f64,
}

/// The last track is the access point.
pub fn run(movement: &MovementTrace, requests: &[LoggedRequest], warmup: f64, lru: bool) -> Totals {
    let source = movement.tracks.len() - 1;
    let mut caches: Vec<Vec<Entry>> = (0..=source).map(|_| Vec::new()).collect();
    let mut legs = vec![0; source + 1];
    let (mut warming, mut measured) = (Totals::default(), Totals::default());
    for &LoggedRequest { time, client, item } in requests {
        let (asker, totals) =
            (client as usize, if time < warmup { &mut warming } else { &mut measured });
        totals.requests += 1;
        if let Some(entry) = caches[asker].iter_mut().find(|entry| entry.item == item) {
            entry.used = time;
            totals.local_hits += 1;
            continue;
        }
        let tracks = movement.tracks.iter().zip(&mut legs);
        let places: Vec<_> =
            tracks.map(|(track, leg)| position(&track.waypoints, leg, time)).collect();
        let in_range = |a: usize, b: usize| {
            let gap = |a: f64, b: f64, size: f64| (a - b).abs().min(size - (a - b).abs());
            let (x, y) = (
                gap(places[a].0, places[b].0, movement.width),
                gap(places[a].1, places[b].1, movement.height),
            );
            a != b && x * x + y * y <= RANGE * RANGE
        };
        let has =
            |node: usize| node == source || caches[node].iter().any(|entry| entry.item == item);
        let found = if in_range(asker, source) {
            Some((1, source))
        } else {
            search(asker, source, in_range, has, &mut totals.nanojoules)
        };
        let Some((hops, holder)) = found else { continue };

        totals.hops += u64::from(hops);
        totals.nanojoules += u64::from(hops) * (SMALL_HOP + ITEM_HOP);
        match caches[holder].iter_mut().find(|entry| entry.item == item) {
            None => totals.source_hits += 1,
            Some(entry) => {
                totals.peer_hits += 1;
                entry.used = time;
                if hops >= GAMMA {
                    (entry.hops, entry.updated) = (entry.hops.min(hops), time);
                }
            }
        }
        if lru || hops >= GAMMA {
            let cache = &mut caches[asker];
            if cache.len() == SLOTS {
                let score = |it: &Entry| {
                    if lru {
                        it.used
                    } else {
                        f64::from(it.hops) + 1.0 / (time - it.updated).max(1.0)
                    }
                };
                cache.remove(
                    (0..SLOTS)
                        .min_by(|&a, &b| score(&cache[a]).total_cmp(&score(&cache[b])))
                        .unwrap(),
                );
            }
            cache.push(Entry { item, hops, updated: time, used: time });
        }
    }
    measured
}

/// Floods from `asker`, paying for broadcasts and acks. Gives the nearest holder and its distance.
fn search(
    asker: usize,
    source: usize,
    in_range: impl Fn(usize, usize) -> bool,
    has: impl Fn(usize) -> bool,
    nanojoules: &mut u64,
) -> Option<(u32, usize)> {
    let mut seen = vec![false; source + 1];
    seen[asker] = true;
    let (mut senders, mut holders) = (vec![asker], Vec::new());
    for hops in 1..=HOP_LIMIT {
        for sender in std::mem::take(&mut senders) {
            *nanojoules += BROADCAST;
            for node in (0..=source).filter(|&node| in_range(sender, node)) {
                *nanojoules += HEAR;
                if std::mem::replace(&mut seen[node], true) {
                    continue;
                }
                if has(node) {
                    *nanojoules += u64::from(hops) * SMALL_HOP;
                    holders.push((hops, node));
                } else {
                    senders.push(node);
                }
            }
        }
    }
    holders.into_iter().min_by_key(|&(hops, node)| (hops, node != source, node))
}

fn position(waypoints: &[Waypoint], leg: &mut usize, time: f64) -> (f64, f64) {
    while waypoints.get(*leg + 1).is_some_and(|next| next.time <= time) {
        *leg += 1;
    }
    let from = waypoints[*leg];
    waypoints.get(*leg + 1).map_or((from.x, from.y), |to| {
        let share = (time - from.time) / (to.time - from.time);
        (from.x + share * (to.x - from.x), from.y + share * (to.y - from.y))
    })
}
