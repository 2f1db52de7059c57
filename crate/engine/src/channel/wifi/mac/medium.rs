//! The shared air: every node's radio and backoff, and the one walk over them that a frame costs.

use super::Surroundings;
use super::backoff::Backoff;
use super::radio::{Radio, Signal};
use crate::NodeId;
use crate::channel::clock::{Alarms, NEVER, Nanos};

/// The part of a station that other stations' frames touch.
#[derive(Clone, Copy, Default)]
struct Listener {
    radio: Radio,
    backoff: Backoff,
    /// The number of the last frame sent from within reading range.
    near_frame: u64,
    /// A packet waits for the backoff. Without one the backoff runs all the same, but rings no alarm.
    contending: bool,
}

#[derive(Clone)]
pub struct Medium {
    /// Rings when a station's backoff, gap or wait for an answer is over.
    pub alarms: Alarms,
    listeners: Vec<Listener>,
    capture: f64,
    frames: u64,
    /// Room for two lists of nodes.
    lists: [Vec<NodeId>; 2],
}

impl Medium {
    pub fn new(nodes: usize, capture: f64) -> Self {
        Self {
            alarms: Alarms::new(nodes),
            listeners: vec![Listener::default(); nodes],
            capture,
            frames: 0,
            lists: [vec![0; nodes], vec![0; nodes]],
        }
    }

    pub fn radio(&mut self, node: NodeId) -> &mut Radio {
        &mut self.listeners[node as usize].radio
    }

    /// Puts a frame on the air, and freezes the backoffs around it until it is over.
    pub fn transmit(&mut self, signal: Signal, now: Nanos, around: &mut impl Surroundings) {
        let from = signal.from;
        self.radio(from).send(now, signal.ends);
        self.frames += 1;
        let (frame, listeners) = (self.frames, self.listeners.as_mut_slice());
        around.emit(from);
        for &node in around.readers(from) {
            listeners[node as usize].near_frame = frame;
        }
        let sensing = around.sensers(from);
        let [locked, counting] = &mut self.lists;
        let (locked, counting) =
            lock_free_radios(listeners, sensing, (signal, frame), now, locked, counting);
        for &node in locked {
            let listener = &mut listeners[node as usize];
            let signal = Signal { readable: listener.near_frame == frame, ..signal };
            let losses = [listener.radio.locked_on, from].map(|it| around.path_loss(it, node));
            listener.radio.overlap(signal, now, self.capture, losses);
        }
        for &node in counting {
            let listener = &mut listeners[node as usize];
            listener.backoff.freeze(now, listener.radio.busy_until());
            if listener.contending {
                self.alarms.set(node, listener.backoff.ends());
            }
        }
    }

    pub fn is_backing_off(&self, node: NodeId, now: Nanos) -> bool {
        self.listeners[node as usize].backoff.left(now).is_some()
    }

    /// Starts to count `slots` down once the medium is idle.
    pub fn back_off(&mut self, node: NodeId, slots: u32, now: Nanos) {
        let listener = &mut self.listeners[node as usize];
        listener.backoff = Backoff::new(slots, listener.radio.busy_until().max(now));
    }

    /// Makes the node's alarm ring when its backoff ends.
    pub fn contend(&mut self, node: NodeId) {
        let listener = &mut self.listeners[node as usize];
        listener.contending = true;
        self.alarms.set(node, listener.backoff.ends());
    }

    /// Stops the node's backoff and alarm, and returns the slots that were left.
    pub fn withdraw(&mut self, node: NodeId, now: Nanos) -> Option<u32> {
        let listener = &mut self.listeners[node as usize];
        listener.contending = false;
        self.alarms.set(node, NEVER);
        std::mem::take(&mut listener.backoff).left(now)
    }
}

/// Lists the radios that were locked already, and those that are backing off. Every frame runs
/// this for all who sense it, so the rarer work is left to loops of their own.
#[inline(never)]
fn lock_free_radios<'a>(
    listeners: &mut [Listener],
    sensing: &[NodeId],
    (signal, frame): (Signal, u64),
    now: Nanos,
    locked: &'a mut [NodeId],
    counting: &'a mut [NodeId],
) -> (&'a [NodeId], &'a [NodeId]) {
    let (mut are_locked, mut are_counting) = (0, 0);
    for &node in sensing {
        let listener = &mut listeners[node as usize];
        counting[are_counting] = node;
        are_counting += usize::from(listener.backoff.ends() > now);
        if listener.radio.is_locked(now) {
            locked[are_locked] = node;
            are_locked += 1;
        } else {
            listener.radio.lock(Signal { readable: listener.near_frame == frame, ..signal }, now);
        }
    }
    (&locked[..are_locked], &counting[..are_counting])
}
