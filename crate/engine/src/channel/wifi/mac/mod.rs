//! The 802.11 distributed coordination function: it takes a packet one hop, or says why not.
//!
//! Signals travel in no time. Frames that end at an instant do so before others start at it.

mod backoff;
mod ending;
mod exchange;
mod medium;
mod radio;
mod station;
#[cfg(test)]
mod tests;
mod timing;

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use self::medium::Medium;
use self::station::{Phase, Station};
use self::timing::AirTimes;
use super::clock::{NEVER, Nanos};
use super::settings::Access;
use crate::NodeId;
use crate::measure::Cause;
use crate::random::{Purpose, Stream};

/// What the MAC needs of the world, as it is at the time of the event in hand.
pub trait Surroundings {
    fn is_alive(&self, node: NodeId) -> bool;
    /// The nodes that can read `node`'s frames.
    fn in_range(&self, node: NodeId) -> &[NodeId];
    /// The nodes that sense `node`'s frames, and a measure of the distance between any two nodes.
    fn in_sense_range(&mut self, node: NodeId) -> (&[NodeId], impl FnMut(NodeId, NodeId) -> f64);
    /// Makes `node` pay for its part in a frame with `bytes` of `packet`.
    fn charge(&mut self, node: NodeId, effort: Effort, bytes: u32, packet: &Packet);
}

/// A node's part in a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// A data frame, with the RTS, CTS and ACK around it.
    Send,
    /// A data frame, with the RTS, CTS and ACK around it.
    Receive,
    Broadcast,
    Hear,
    Overhear,
    /// An RTS that led to no data frame.
    VainRts,
    /// A CTS that led to no data frame.
    VainCts,
}

/// A handle on what a packet carries, which the layers above keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cargo {
    /// A routing message.
    Control(u32),
    /// A letter, and the step of its way at which this copy is.
    Letter(u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Packet {
    pub from: NodeId,
    /// A neighbour, or `None` for all of them.
    pub to: Option<NodeId>,
    pub bytes: u32,
    pub cargo: Cargo,
    /// What its energy is booked to.
    pub cause: Cause,
}

/// How a packet that got past the queue's limit ended. Each ends once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// This neighbour has it.
    Arrived(NodeId),
    /// It was broadcast, and those in [`Mac::hearers`] have it.
    Aired,
    /// The retries ran out on this neighbour.
    Unanswered(NodeId),
    SenderDead,
}

#[derive(Clone)]
pub struct Mac {
    /// Who read the latest broadcast. The caller may use it as scratch space.
    pub hearers: Vec<NodeId>,
    medium: Medium,
    stations: Vec<Station>,
    frame_ends: BinaryHeap<Reverse<(Nanos, NodeId)>>,
    reports: VecDeque<(Packet, Fate)>,
    random: Stream,
    times: AirTimes,
    rts: bool,
    queue_limit: usize,
    overhearing: bool,
}

impl Mac {
    pub fn new(access: Access, data_rate: f64, overhearing: bool, seed: u64, nodes: usize) -> Self {
        Self {
            medium: Medium::new(nodes, access.capture),
            stations: (0..nodes).map(|_| Station::new()).collect(),
            frame_ends: BinaryHeap::new(),
            reports: VecDeque::new(),
            hearers: Vec::new(),
            random: Stream::new(seed, Purpose::Backoff, 0),
            times: AirTimes::new(data_rate, access.basic_rate),
            rts: access.rts,
            queue_limit: access.queue as usize,
            overhearing,
        }
    }

    /// Queues a packet. If the queue is full, its last packet is given back.
    pub fn send(&mut self, packet: Packet, now: Nanos) -> Option<Packet> {
        let from = packet.from;
        let station = &mut self.stations[from as usize];
        let idle = station.job.is_none() && station.phase == Phase::Free;
        let dropped = station.enqueue(packet, self.queue_limit);
        if idle {
            if !self.medium.is_backing_off(from, now) {
                let slots = self.draw_slots(from);
                self.medium.back_off(from, slots, now);
            }
            self.medium.contend(from);
        }
        dropped
    }

    /// Takes back a packet for `neighbour` that `node` has not begun to send.
    pub fn recall(&mut self, node: NodeId, neighbour: NodeId) -> Option<Packet> {
        self.stations[node as usize].recall(neighbour)
    }

    /// When [`Self::step`] must next be called.
    pub fn due(&self) -> Nanos {
        self.next_frame_end().min(self.medium.alarms.earliest())
    }

    /// Handles one event. `now` must be [`Self::due`], and the reports so far must have been taken.
    pub fn step(&mut self, now: Nanos, around: &mut impl Surroundings) {
        let ending = self.next_frame_end() == now;
        let node = if ending {
            self.frame_ends.pop().map(|end| end.0.1)
        } else {
            self.medium.alarms.ring()
        };
        match node {
            None => {}
            Some(node) if !around.is_alive(node) => self.shut_down(node, now),
            Some(node) if ending => self.end_frame(node, now, around),
            Some(node) => self.wake(node, now, around),
        }
    }

    pub fn take_report(&mut self) -> Option<(Packet, Fate)> {
        self.reports.pop_front()
    }

    fn next_frame_end(&self) -> Nanos {
        self.frame_ends.peek().map_or(NEVER, |end| end.0.0)
    }

    fn draw_slots(&mut self, node: NodeId) -> u32 {
        self.random.below(self.stations[node as usize].window())
    }

    /// A busy station always has an event ahead, so it is enough to notice a death there.
    fn shut_down(&mut self, node: NodeId, now: Nanos) {
        self.medium.withdraw(node, now);
        let station = &mut self.stations[node as usize];
        (station.phase, station.exchange) = (Phase::Free, None);
        while station.job.is_some() {
            let lost = station.next_job().filter(|job| !job.arrived);
            self.reports.extend(lost.map(|job| (job.packet, Fate::SenderDead)));
        }
    }
}
