//! The timed channel's link: a hop takes its air time, and nothing collides.
//!
//! A node sends one frame at a time to each neighbour, and one to all. A link that breaks loses the
//! frame on it and those that wait for it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::clock::{NEVER, Nanos, to_nanos};
use super::ether::{Around, Effort, Packet};
use super::link::{Fate, Link};
use super::settings::Transport;
use crate::NodeId;
use crate::network::Network;

/// The packets that can wait for one link. It keeps an overloaded run's memory in bounds.
const LONGEST_QUEUE: usize = 100_000;

/// A link that is in use, in one direction.
#[derive(Clone)]
struct Lane {
    /// On the air since `began`.
    packet: Packet,
    began: Nanos,
    /// The number of that frame in the run.
    frame: u64,
    attempts: u32,
    /// The nodes that came into range of a broadcast after it began.
    latecomers: Vec<NodeId>,
    queue: VecDeque<Packet>,
}

#[derive(Clone)]
pub struct Timed {
    transport: Transport,
    /// By sender.
    lanes: Vec<Vec<Lane>>,
    /// When each frame ends, its number and its sender. One whose lane has gone is passed over.
    ends: BinaryHeap<Reverse<(Nanos, u64, NodeId)>>,
    frames: u64,
    reports: VecDeque<(Packet, Fate)>,
    hearers: Vec<NodeId>,
}

impl Timed {
    pub fn new(transport: Transport, network: &mut Network) -> Self {
        network.watch_links();
        let (ends, reports, hearers) = Default::default();
        let lanes = vec![Vec::new(); network.all() as usize];
        Self { transport, lanes, ends, frames: 0, reports, hearers }
    }

    /// Starts a frame and gives its number. One for a node that is out of reach ends at once.
    fn start(&mut self, packet: &Packet, now: Nanos, around: &Around) -> u64 {
        let is_futile =
            packet.to.is_some_and(|to| !around.radio.could_reach(around.network, packet.from, to));
        let seconds = f64::from(packet.bytes) * 8.0 / self.transport.data_rate;
        let ends = if is_futile { now } else { now + to_nanos(seconds).max(1) };
        self.frames += 1;
        self.ends.push(Reverse((ends, self.frames, packet.from)));
        self.frames
    }

    fn place(&self, from: NodeId, to: Option<NodeId>) -> Option<usize> {
        self.lanes[from as usize].iter().position(|lane| lane.packet.to == to)
    }

    /// Closes a lane whose link or sender has gone. What was sent of its frame is paid for.
    fn cut(&mut self, from: NodeId, place: usize, now: Nanos, around: &mut Around) {
        let Lane { packet, began, queue, .. } = self.lanes[from as usize].swap_remove(place);
        let sent = (now - began) as f64 * self.transport.data_rate / 8e9;
        if let Some(to) = packet.to.filter(|_| sent > 0.0) {
            around.charge(from, Effort::Send, packet.bytes.min(sent as u32), &packet);
            around.charge(to, Effort::Receive, packet.bytes.min(sent as u32), &packet);
        }
        let (first, rest) = match packet.to.filter(|_| around.network.is_up(from)) {
            Some(to) => (Fate::Unanswered(to), Fate::Stranded(to)),
            None => (Fate::SenderDead, Fate::SenderDead),
        };
        self.reports.push_back((packet, first));
        self.reports.extend(queue.into_iter().map(|packet| (packet, rest)));
    }

    /// Lists those who are up and read the frame that `from` ends now.
    fn find_hearers(&mut self, from: NodeId, around: &mut Around) {
        around.radio.emit(around.network, from);
        let readers = around.radio.readers(around.network, from).iter();
        self.hearers.clear();
        self.hearers.extend(readers.filter(|&&node| around.network.is_up(node)));
    }

    fn end_broadcast(&mut self, packet: &Packet, place: usize, around: &mut Around) {
        self.find_hearers(packet.from, around);
        for late in self.lanes[packet.from as usize][place].latecomers.drain(..) {
            self.hearers.retain(|&node| node != late);
        }
        around.charge(packet.from, Effort::Broadcast, packet.bytes, packet);
        for &node in &self.hearers {
            around.charge(node, Effort::Hear, packet.bytes, packet);
        }
    }

    /// Whether `to` has read it.
    fn end_unicast(&mut self, packet: &Packet, to: NodeId, around: &mut Around) -> bool {
        let is_read = if around.network.overhearing {
            self.find_hearers(packet.from, around);
            for &node in self.hearers.iter().filter(|&&node| node != to) {
                around.charge(node, Effort::Overhear, packet.bytes, packet);
            }
            self.hearers.contains(&to)
        } else {
            around.radio.reaches(around.network, packet.from, to)
        };
        around.charge(packet.from, Effort::Send, packet.bytes, packet);
        match is_read {
            true => around.charge(to, Effort::Receive, packet.bytes, packet),
            false => around.note_miss(packet, true),
        }
        is_read
    }
}

impl Link for Timed {
    fn send(&mut self, packet: Packet, now: Nanos, around: Around) -> Option<Packet> {
        if let Some(place) = self.place(packet.from, packet.to) {
            let queue = &mut self.lanes[packet.from as usize][place].queue;
            queue.push_back(packet);
            return if queue.len() > LONGEST_QUEUE { queue.pop_back() } else { None };
        }
        let (frame, (latecomers, queue)) = (self.start(&packet, now, &around), Default::default());
        let lane = Lane { packet, began: now, frame, attempts: 1, latecomers, queue };
        self.lanes[packet.from as usize].push(lane);
        None
    }

    fn recall(&mut self, node: NodeId, neighbour: NodeId) -> Option<Packet> {
        let place = self.place(node, Some(neighbour))?;
        self.lanes[node as usize][place].queue.pop_front()
    }

    fn due(&self) -> Nanos {
        self.ends.peek().map_or(NEVER, |end| end.0.0)
    }

    fn step(&mut self, now: Nanos, mut around: Around) {
        let Some(Reverse((_, frame, from))) = self.ends.pop() else { return };
        let lanes = &self.lanes[from as usize];
        let Some(place) = lanes.iter().position(|lane| lane.frame == frame) else { return };
        let Lane { packet, began, attempts, .. } = lanes[place];
        let is_up = |node| around.network.is_up(node);
        if began == now || !is_up(from) || !packet.to.is_none_or(is_up) {
            return self.cut(from, place, now, &mut around);
        }
        let fate = match packet.to {
            None => {
                self.end_broadcast(&packet, place, &mut around);
                Some(Fate::Aired)
            }
            Some(to) if self.end_unicast(&packet, to, &mut around) => Some(Fate::Arrived(to)),
            Some(to) => (attempts >= self.transport.attempts).then_some(Fate::Unanswered(to)),
        };
        self.reports.extend(fate.map(|fate| (packet, fate)));
        let next = match fate {
            Some(_) => self.lanes[from as usize][place].queue.pop_front().map(|it| (it, 1)),
            None => Some((packet, attempts + 1)),
        };
        let Some((packet, attempts)) = next else {
            return drop(self.lanes[from as usize].swap_remove(place));
        };
        let frame = self.start(&packet, now, &around);
        let lane = &mut self.lanes[from as usize][place];
        (lane.packet, lane.began, lane.frame, lane.attempts) = (packet, now, frame, attempts);
    }

    fn take_report(&mut self) -> Option<(Packet, Fate)> {
        self.reports.pop_front()
    }

    fn hearers(&mut self) -> &mut Vec<NodeId> {
        &mut self.hearers
    }

    fn relink(&mut self, [a, b]: [NodeId; 2], up: bool, now: Nanos, mut around: Around) {
        for (from, to) in [(a, b), (b, a)] {
            let Some(place) = self.place(from, Some(to).filter(|_| !up)) else { continue };
            if up {
                self.lanes[from as usize][place].latecomers.push(to);
            } else if !around.radio.could_reach(around.network, from, to) {
                self.cut(from, place, now, &mut around);
            }
        }
    }
}
