//! The versions of all copies, and those that wait to be confirmed. It exists only in runs in which that matters.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::changes::Changes;
use super::claim::{self, Claim, Doubting, Unconfirmed};
use super::version::{Freshness, Stamp, Version};
use crate::measure::Request;
use crate::measure::trace::CopyNews;
use crate::network::Traffic;
use crate::world::Updates;
use crate::{ItemId, NodeId, RequestId};

/// How many copies that it lost to time or to an update a node remembers.
const MOST_LAPSED: usize = 64;

/// A copy that a node no longer has, why, and when it was last known to be current.
type Lapse = (ItemId, CopyNews, f64);

#[derive(Clone)]
struct Shelf {
    versions: FxHashMap<ItemId, Version>,
    /// The latest last.
    lapsed: VecDeque<Lapse>,
    /// When the node's timer for expiry goes off.
    alarm: f64,
    /// The copies that wait, each with its place in the order in which they came.
    claims: FxHashMap<RequestId, (u64, Claim)>,
}

#[derive(Clone)]
pub(crate) struct Copies {
    pub updates: Updates,
    pub changes: Changes,
    /// The seconds from a version's `as_of` until its copies expire.
    pub lifetime: f64,
    /// Of the message that a node is being shown.
    pub in_hand: Option<Stamp>,
    pub serves_unconfirmed: bool,
    /// By mobile node.
    shelves: Vec<Shelf>,
    claimed: u64,
}

impl Copies {
    pub fn new(
        updates: Updates,
        nodes: u32,
        [lifetime, memory]: [f64; 2],
        at_timeout: Doubting,
    ) -> Self {
        let (versions, lapsed, claims) = Default::default();
        Self {
            updates,
            changes: Changes::new(memory),
            lifetime,
            in_hand: None,
            serves_unconfirmed: at_timeout.unconfirmed == Unconfirmed::Serve,
            shelves: vec![Shelf { versions, lapsed, alarm: f64::INFINITY, claims }; nodes as usize],
            claimed: 0,
        }
    }

    pub fn add_claim(&mut self, claim: Claim) {
        let Request { id, node, .. } = claim.request;
        self.claimed += 1;
        self.shelves[node as usize].claims.insert(id, (self.claimed, claim));
    }

    pub fn claim(&self, Request { id, node, .. }: Request) -> Option<Claim> {
        self.shelves[node as usize].claims.get(&id).map(|(_, claim)| *claim)
    }

    pub fn take_claim(&mut self, Request { id, node, .. }: Request) -> Option<Claim> {
        self.shelves[node as usize].claims.remove(&id).map(|(_, claim)| claim)
    }

    /// In the order in which they came.
    pub fn claims(&self, node: NodeId) -> Vec<Claim> {
        let shelf = self.shelves.get(node as usize);
        let mut claims: Vec<_> = shelf.into_iter().flat_map(|it| it.claims.values()).collect();
        claims.sort_unstable_by_key(|(place, _)| place);
        claims.into_iter().map(|(_, claim)| *claim).collect()
    }

    pub fn version(&self, node: NodeId, item: ItemId) -> Option<Version> {
        self.shelves.get(node as usize)?.versions.get(&item).copied()
    }

    /// In no set order.
    pub fn held_by(&self, node: NodeId) -> impl Iterator<Item = (ItemId, Version)> {
        let versions = self.shelves.get(node as usize).into_iter().flat_map(|it| &it.versions);
        versions.map(|(item, version)| (*item, *version))
    }

    pub fn deadline(&self, version: Version) -> f64 {
        version.as_of + self.lifetime
    }

    pub fn freshness(&self, node: NodeId, item: ItemId) -> Freshness {
        let at_hand = self.arriving(item).map(|it| it.version).or_else(|| self.version(node, item));
        Freshness {
            lifetime: self.lifetime,
            expires: at_hand.map_or(f64::INFINITY, |version| self.deadline(version)),
            has_expired: self.lapse(node, item).is_some_and(|(_, why, _)| why == CopyNews::Expired),
        }
    }

    /// What the node would send now: its own copy, one that it passes on, or else the original.
    pub fn stamp(&mut self, node: NodeId, item: ItemId, now: f64) -> Stamp {
        let own = self.version(node, item).map(|version| Stamp { item, version, sent: now });
        let is_source = node as usize >= self.shelves.len();
        let passed_on = self.arriving(item).filter(|_| !is_source);
        own.or(passed_on).unwrap_or_else(|| Stamp {
            item,
            version: self.hand_out(item, now),
            sent: now,
        })
    }

    pub fn arriving(&self, item: ItemId) -> Option<Stamp> {
        self.in_hand.filter(|stamp| stamp.item == item)
    }

    /// Notes that the node has stored the item. One that no message brought is the original.
    pub fn store(&mut self, node: NodeId, item: ItemId, now: f64) {
        let arriving = self.arriving(item).map(|stamp| stamp.version);
        let version = arriving.unwrap_or_else(|| self.hand_out(item, now));
        let shelf = &mut self.shelves[node as usize];
        shelf.versions.insert(item, version);
        shelf.lapsed.retain(|lapse| lapse.0 != item);
    }

    /// Puts the version that has just arrived in the place of an older one, if the node has one.
    pub fn refresh(&mut self, node: NodeId, item: ItemId) {
        let Some(Stamp { version, .. }) = self.arriving(item) else { return };
        if let Some(own) = self.version_mut(node, item).filter(|own| own.as_of < version.as_of) {
            *own = version;
        }
    }

    /// Notes that the node's copy was still current at `time`.
    pub fn renew(&mut self, node: NodeId, item: ItemId, time: f64) {
        if let Some(own) = self.version_mut(node, item) {
            own.as_of = own.as_of.max(time);
        }
    }

    pub fn forget(&mut self, node: NodeId, item: ItemId) {
        self.shelves[node as usize].versions.remove(&item);
    }

    /// Remembers why the node is about to drop its copy.
    pub fn note_lapse(&mut self, node: NodeId, item: ItemId, why: CopyNews) {
        let Some(Version { as_of, .. }) = self.version(node, item) else { return };
        let lapsed = &mut self.shelves[node as usize].lapsed;
        if lapsed.len() == MOST_LAPSED {
            lapsed.pop_front();
        }
        lapsed.push_back((item, why, as_of));
    }

    /// Tells the story of a request that finds no copy where its node once had one.
    pub fn tell_of_lapse(&self, traffic: &mut Traffic, request: Request) {
        if traffic.trace.is_on()
            && let Some((_, why, as_of)) = self.lapse(request.node, request.item)
        {
            claim::tell(traffic, request, why, traffic.network.now - as_of);
        }
    }

    fn lapse(&self, node: NodeId, item: ItemId) -> Option<Lapse> {
        self.shelves.get(node as usize)?.lapsed.iter().find(|lapse| lapse.0 == item).copied()
    }

    /// The last instant of the node's copy, if the node's timer is not set to go off by then. A
    /// node has one timer for all its copies, so that evicted ones leave none behind.
    pub fn alarm_for(&mut self, node: NodeId, item: ItemId) -> Option<f64> {
        let last = self.deadline(self.version(node, item)?).next_down();
        let alarm = &mut self.shelves[node as usize].alarm;
        (self.lifetime.is_finite() && last < *alarm).then(|| {
            *alarm = last;
            last
        })
    }

    /// Whether a timer that goes off now is the node's earliest, and not one that was overtaken.
    pub fn take_alarm(&mut self, node: NodeId, now: f64) -> bool {
        let alarm = &mut self.shelves[node as usize].alarm;
        let is_due = *alarm <= now;
        if is_due {
            *alarm = f64::INFINITY;
        }
        is_due
    }

    fn version_mut(&mut self, node: NodeId, item: ItemId) -> Option<&mut Version> {
        self.shelves.get_mut(node as usize)?.versions.get_mut(&item)
    }

    fn hand_out(&mut self, item: ItemId, now: f64) -> Version {
        let outdated_at = self.updates.next_after(item, now);
        self.changes.watch(item, outdated_at, now);
        Version { as_of: now, outdated_at }
    }
}
