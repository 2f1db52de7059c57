//! One node's interface queue, the packet that it is sending, and its part in an exchange.

use std::collections::VecDeque;

use super::timing::{CLEARED_ATTEMPTS, MAX_PAYLOAD_BYTES, MAX_WINDOW, MIN_WINDOW};
use super::{Cargo, Packet};
use crate::NodeId;
use crate::channel::clock::Nanos;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Broadcast,
    Rts,
    Cts,
    Data,
    Ack,
}

/// A step in an exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// In no exchange: contending if there is a job, else idle.
    Free,
    /// Waiting a SIFS to send this frame.
    Pausing(Kind),
    Sending(Kind),
    Awaiting(Kind),
}

/// The packet at the head of the queue.
#[derive(Clone, Copy)]
pub struct Job {
    pub packet: Packet,
    /// Bytes not yet acknowledged.
    left: u32,
    window: u32,
    failed_openings: u8,
    failed_after_cts: u8,
    /// The neighbour has the packet, whether or not its acknowledgement got through. This stands
    /// for the sequence numbers by which a receiver knows a repeat.
    pub arrived: bool,
}

impl Job {
    fn new(packet: Packet, left: u32) -> Self {
        Self {
            packet,
            left,
            window: MIN_WINDOW,
            failed_openings: 0,
            failed_after_cts: 0,
            arrived: false,
        }
    }

    /// The payload of the next data frame. A long packet goes in fragments.
    pub fn fragment(&self) -> u32 {
        self.left.min(MAX_PAYLOAD_BYTES)
    }

    /// What remains once the fragment is acknowledged.
    pub fn rest(&self) -> Option<Self> {
        (self.left > MAX_PAYLOAD_BYTES)
            .then(|| Self::new(self.packet, self.left - MAX_PAYLOAD_BYTES))
    }

    pub fn widen_window(&mut self) {
        self.window = (2 * self.window + 1).min(MAX_WINDOW);
    }

    pub fn note_cts(&mut self) {
        self.failed_openings = 0;
    }

    /// Counts a failed attempt, and returns whether another is allowed. `attempts` are those at the
    /// frame that opens an exchange: the RTS, or the data where there is none.
    pub fn may_retry(&mut self, after_cts: bool, attempts: u8) -> bool {
        self.widen_window();
        self.failed_after_cts += u8::from(after_cts);
        self.failed_openings += u8::from(!after_cts);
        self.failed_after_cts < CLEARED_ATTEMPTS.min(attempts) && self.failed_openings < attempts
    }
}

/// The exchange that a station is in, as sender or receiver.
#[derive(Clone, Copy)]
pub struct Exchange {
    pub peer: NodeId,
    pub packet: Packet,
    /// The air time of the data frame.
    pub data_time: Nanos,
    /// What was left of a receiver's own backoff, which goes on afterwards.
    pub saved_slots: Option<u32>,
}

#[derive(Clone)]
pub struct Station {
    pub phase: Phase,
    pub job: Option<Job>,
    /// Set in every phase but `Free`.
    pub exchange: Option<Exchange>,
    queue: VecDeque<Packet>,
}

impl Station {
    pub fn new() -> Self {
        Self { phase: Phase::Free, job: None, exchange: None, queue: VecDeque::new() }
    }

    /// Queues a packet, routing packets first. Returns the last one if more than `limit` now wait.
    pub fn enqueue(&mut self, packet: Packet, limit: usize) -> Option<Packet> {
        match packet.cargo {
            _ if self.job.is_none() => self.job = Some(Job::new(packet, packet.bytes)),
            Cargo::Control(_) => self.queue.push_front(packet),
            Cargo::Letter(..) => self.queue.push_back(packet),
        }
        if self.queue.len() > limit { self.queue.pop_back() } else { None }
    }

    pub fn recall(&mut self, neighbour: NodeId) -> Option<Packet> {
        let place = self.queue.iter().position(|packet| packet.to == Some(neighbour))?;
        self.queue.remove(place)
    }

    /// Ends the job and takes up the next.
    pub fn next_job(&mut self) -> Option<Job> {
        let next = self.queue.pop_front().map(|packet| Job::new(packet, packet.bytes));
        std::mem::replace(&mut self.job, next)
    }

    /// A backoff is drawn from this many slots.
    pub fn window(&self) -> u32 {
        self.job.as_ref().map_or(MIN_WINDOW, |job| job.window)
    }
}
