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
use super::settings::Access;
use crate::NodeId;
use crate::channel::clock::{NEVER, Nanos};
use crate::channel::ether::{Cargo, Effort, Packet};
use crate::channel::link::Fate;
use crate::channel::settings::Transport;
use crate::random::{Purpose, Stream};

/// What the MAC needs of the world, as it is at the time of the event in hand.
pub(crate) trait Surroundings {
    fn is_alive(&self, node: NodeId) -> bool;
    /// `node` starts a frame, of which the next three then tell.
    fn emit(&mut self, node: NodeId);
    fn readers(&self, node: NodeId) -> &[NodeId];
    fn sensers(&self, node: NodeId) -> &[NodeId];
    fn path_loss(&self, from: NodeId, to: NodeId) -> f64;
    /// `to` has not read the frame of `packet` that `from` has just ended.
    fn miss(&mut self, from: NodeId, to: NodeId, packet: &Packet);
    /// Makes `node` pay for its part in a frame with `bytes` of `packet`.
    fn charge(&mut self, node: NodeId, effort: Effort, bytes: u32, packet: &Packet);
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
    attempts: u8,
    queue_limit: usize,
    overhearing: bool,
}

impl Mac {
    pub fn new(
        access: Access,
        transport: Transport,
        overhearing: bool,
        seed: u64,
        nodes: usize,
    ) -> Self {
        Self {
            medium: Medium::new(nodes, access.capture),
            stations: (0..nodes).map(|_| Station::new()).collect(),
            frame_ends: BinaryHeap::new(),
            reports: VecDeque::new(),
            hearers: Vec::new(),
            random: Stream::new(seed, Purpose::Backoff, 0),
            times: AirTimes::new(transport.data_rate, access.basic_rate),
            rts: access.rts,
            attempts: transport.attempts as u8,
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
