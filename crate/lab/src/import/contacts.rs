//! What the contact formats share: who was linked to whom, and when.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use hopcache_sim::recording::{Contact, MovementTrace};

use super::error::{Result, refuse};
use super::limits::{CONTACTS, MAGNITUDE};
use super::nodes::Nodes;
use super::reading::Reading;
use super::summary::Notes;
use super::wording::seconds;
use super::{Choice, Content, Options, Trace, scans, time};

/// How long a contact lasts that ends when it starts: a device that answered one scan.
const INSTANT: f64 = 1.0;
/// The side of the drawing.
const SIZE: f64 = 1000.0;
const MOST_ON_A_RING: usize = 120;

/// What one row says about two nodes.
#[derive(Clone, Copy)]
pub(super) enum Meeting {
    Until(f64),
    /// They saw each other in the scan that ended now.
    Sighting,
    Up,
    Down,
}

#[derive(Default)]
pub(super) struct Contacts {
    nodes: Nodes<()>,
    spans: Vec<Contact>,
    /// These end when they start, and have the node that saw the other first.
    sightings: Vec<Contact>,
    /// A time, a pair, and whether its link goes up.
    events: Vec<(f64, [u32; 2], bool)>,
}

impl Contacts {
    pub fn is_begun(&self) -> bool {
        !self.nodes.entries.is_empty()
    }

    pub fn add(
        &mut self,
        pair: [&str; 2],
        start: f64,
        what: Meeting,
        notes: &mut Notes,
    ) -> Result<()> {
        CONTACTS.allow(self.spans.len() + self.sightings.len() + self.events.len() + 1)?;
        let [a, b] = [self.nodes.number(pair[0])?, self.nodes.number(pair[1])?];
        let nodes = [a.min(b), a.max(b)];
        match what {
            _ if a == b => notes.skip("contacts of a node with itself", 1),
            Meeting::Until(end) if end < start => {
                refuse!("the contact ends before it starts; correct the row, or choose the columns")
            }
            Meeting::Until(end) => self.spans.push(Contact { nodes, start, end }),
            Meeting::Sighting => self.sightings.push(Contact { nodes: [a, b], start, end: start }),
            Meeting::Up => self.events.push((start, nodes, true)),
            Meeting::Down => self.events.push((start, nodes, false)),
        }
        Ok(())
    }

    pub fn finish(self, options: &Options, notes: &mut Notes) -> Result<Reading> {
        let Self { nodes, spans: mut contacts, sightings, events } = self;
        for more in [pair_up(events, notes), join_sightings(sightings, options, notes)?] {
            // A file has only one of the three, which need not be copied.
            if contacts.is_empty() { contacts = more } else { contacts.extend(more) }
        }
        if contacts.is_empty() {
            refuse!("the file has no contacts between two nodes; check that it was saved in full");
        }
        let origin = time::origin(contacts.iter().map(|it| it.start).fold(f64::MAX, f64::min));
        if origin != 0.0 {
            notes.warn(time::shifted(origin));
        }
        let nodes = nodes.sorted(notes);
        let mut places = vec![0; nodes.len()];
        nodes.iter().zip(0..).for_each(|((_, number, ()), place)| places[*number as usize] = place);
        let (mut instants, mut duration) = (0, 0.0f64);
        for contact in &mut contacts {
            let [a, b] = contact.nodes.map(|number| places[number as usize]);
            let [start, mut end] = [contact.start, contact.end].map(|it| time::elapsed(origin, it));
            duration = duration.max(end);
            if end <= start {
                (end, instants) = (start + INSTANT, instants + 1);
            }
            *contact = Contact { nodes: [a.min(b), a.max(b)], start, end };
        }
        if !contacts.iter().all(|it| it.end <= MAGNITUDE) {
            refuse!("the contacts span more than {MAGNITUDE:e} s; check the times and their unit");
        }
        notes.warn_of(instants, "contact", &format!("had no length and got {}.", seconds(INSTANT)));
        let count = contacts.len();
        join(&mut contacts, 0.0);
        let what = "overlapped another of the same two nodes; they replay as one link.";
        notes.warn_of(count - contacts.len(), "contact", what);
        contacts.sort_unstable_by(|a, b| a.start.total_cmp(&b.start).then(a.nodes.cmp(&b.nodes)));
        let content = Content::Movement {
            nodes: nodes.len(),
            waypoints: 0,
            origin: [0.0; 2],
            width: 0.0,
            height: 0.0,
            contacts: Some((count, contacts[0].start)),
        };
        let drawing = (0..places.len()).map(|index| place_in_drawing(index, places.len()));
        let nodes = nodes.into_iter().map(|(label, ..)| label).zip(drawing).collect();
        let trace = Trace::Movement(Arc::new(MovementTrace::of_contacts(SIZE, nodes, &contacts)));
        Ok(Reading { trace, extras: Default::default(), content, duration })
    }
}

/// Joins each pair's contacts that are at most `gap` apart.
fn join(contacts: &mut Vec<Contact>, gap: f64) {
    contacts.sort_unstable_by(|a, b| a.nodes.cmp(&b.nodes).then(a.start.total_cmp(&b.start)));
    contacts.dedup_by(|later, earlier| {
        let touches = later.nodes == earlier.nodes && later.start <= earlier.end + gap;
        if touches {
            earlier.end = earlier.end.max(later.end);
        }
        touches
    });
}

/// A link that is up already stays up, as in The ONE.
fn pair_up(mut events: Vec<(f64, [u32; 2], bool)>, notes: &mut Notes) -> Vec<Contact> {
    if events.first().zip(events.last()).is_some_and(|(first, last)| first.0 > last.0) {
        events.reverse();
    }
    events.sort_by(|a, b| a.0.total_cmp(&b.0));
    let end = events.last().map_or(0.0, |it| it.0);
    let (mut contacts, mut open, mut idle) = (Vec::new(), BTreeMap::new(), 0);
    for (time, nodes, up) in events {
        match (up, open.get(&nodes).copied()) {
            (true, None) => drop(open.insert(nodes, time)),
            (false, Some(start)) => {
                open.remove(&nodes);
                contacts.push(Contact { nodes, start, end: time });
            }
            _ => idle += 1,
        }
    }
    notes.skip("events that change no link", idle);
    notes.warn_of(open.len(), "link", "never went down; a link lasts until the last event.");
    contacts.extend(open.into_iter().map(|(nodes, start)| Contact { nodes, start, end }));
    contacts
}

/// As in SocioPatterns, a sighting stands for the scan before it.
fn join_sightings(
    mut sightings: Vec<Contact>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Vec<Contact>> {
    let Some(first) = sightings.iter().map(|it| it.start).reduce(f64::min) else {
        return Ok(sightings);
    };
    notes.heed(Choice::ScanLength);
    let scan = match options.scan_length {
        Some(scan) if scan > 0.0 && scan <= MAGNITUDE => scan,
        Some(_) => refuse!("the scan length must be a number of seconds above 0, such as 20"),
        None => scans::length(&mut sightings).unwrap_or(INSTANT),
    };
    let remedy = if options.scan_length.is_none() { " Set the scan length if not." } else { "" };
    notes.warn(format!(
        "Each row was taken for a link during the {} before its time; rows in a run are one \
         contact.{remedy}",
        seconds(scan)
    ));
    // Starting before 0 would shift all times.
    let earliest = if first > 0.0 { 0.0 } else { f64::MIN };
    for Contact { nodes, start, .. } in &mut sightings {
        *start = (*start - scan).max(earliest);
        nodes.sort_unstable();
    }
    // A scan may come late, but one that missed the other node leaves a gap of its whole length.
    join(&mut sightings, scan * 0.4);
    Ok(sightings)
}

/// On a ring, which no one takes for a map, or for many nodes on a sunflower's spiral.
fn place_in_drawing(index: usize, count: usize) -> [f64; 2] {
    let share = index as f64 / count as f64;
    let (radius, angle) = if count <= MOST_ON_A_RING {
        (1.0, TAU * share)
    } else {
        (share.sqrt(), index as f64 * PI * (3.0 - 5f64.sqrt()))
    };
    [libm::sin(angle), libm::cos(angle)].map(|it| SIZE * (0.5 + 0.43 * radius * it))
}
