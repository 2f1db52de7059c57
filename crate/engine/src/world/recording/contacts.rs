//! Recordings of who met whom, which have links and no positions.
//!
//! Programs build [`MovementTrace`]s field by field, so the type cannot gain one. A contact trace
//! therefore lives in its tracks, and only this file knows how. Each track opens with its node's
//! place in the drawing, at a time of minus infinity, which no real movement may have. Each further
//! waypoint is a contact with a later node: the start as its time, the end as x and the node as y.

use super::{MovementTrace, Track, Waypoint};

/// A time during which two nodes are linked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    /// Two indices into [`MovementTrace::tracks`], the lower first.
    pub nodes: [u32; 2],
    /// In seconds. The link is up from this instant.
    pub start: f64,
    /// In seconds. The link is down from this instant.
    pub end: f64,
}

impl MovementTrace {
    /// A contact trace. Each node has a label, and a place in a square of side `size` that serves
    /// only for drawing. The contacts come in order of their starts, and those of one pair do not
    /// touch.
    ///
    /// # Panics
    ///
    /// If a contact's first node is not among the `nodes`.
    pub fn of_contacts(size: f64, nodes: Vec<(String, [f64; 2])>, contacts: &[Contact]) -> Self {
        let track = |(label, [x, y]): (String, [f64; 2])| Track {
            label,
            waypoints: vec![Waypoint { time: f64::NEG_INFINITY, x, y }],
        };
        let mut tracks: Vec<_> = nodes.into_iter().map(track).collect();
        let mut counts = vec![0; tracks.len()];
        contacts.iter().for_each(|contact| counts[contact.nodes[0] as usize] += 1);
        tracks
            .iter_mut()
            .zip(counts)
            .for_each(|(track, count)| track.waypoints.reserve_exact(count));
        for &Contact { nodes: [a, b], start, end } in contacts {
            tracks[a as usize].waypoints.push(Waypoint { time: start, x: end, y: b.into() });
        }
        Self { origin: [0.0; 2], width: size, height: size, tracks }
    }

    /// Whether this is a contact trace. Its waypoints are then no path.
    pub fn is_contacts(&self) -> bool {
        self.tracks.first().is_some_and(is_marked)
    }

    /// A contact trace's contacts, by their first node and then their start. None for movement.
    pub fn contacts(&self) -> impl Iterator<Item = Contact> {
        let nodes = if self.is_contacts() { self.tracks.len() as u32 } else { 0 };
        (0..nodes).flat_map(move |node| (0..).map_while(move |index| self.contact(node, index)))
    }

    /// The label of the first node among those with the most contacts. None for movement.
    pub fn busiest(&self) -> Option<&str> {
        let mut counts = vec![0u32; self.tracks.len()];
        let ends = self.contacts().flat_map(|contact| contact.nodes);
        ends.for_each(|node| counts.get_mut(node as usize).into_iter().for_each(|it| *it += 1));
        let (track, _) = self.tracks.iter().zip(counts).rev().max_by_key(|it| it.1)?;
        self.is_contacts().then_some(&track.label)
    }

    /// One of the contacts that `node` has with later nodes.
    pub(crate) fn contact(&self, node: u32, index: usize) -> Option<Contact> {
        let at = self.tracks[node as usize].waypoints.get(index + 1)?;
        Some(Contact { nodes: [node, at.y as u32], start: at.time, end: at.x })
    }

    pub(super) fn check_contacts(&self) -> Result<(), &'static str> {
        // For each node, its latest partner and when they parted.
        let mut parted = vec![(u32::MAX, 0.0); self.tracks.len()];
        let follows = |Contact { nodes: [a, b], start, end }| {
            let last = parted.get_mut(b as usize).map(|it| std::mem::replace(it, (a, end)));
            last.is_some_and(|(partner, time)| partner != a || time < start)
                && a < b
                && (0.0..end).contains(&start)
        };
        if self.tracks.iter().all(is_marked) && self.contacts().all(follows) {
            Ok(())
        } else {
            Err("each contact needs two nodes, the lower first, and must end before their next")
        }
    }
}

fn is_marked(track: &Track) -> bool {
    track.waypoints.first().is_some_and(|at| at.time == f64::NEG_INFINITY)
}
