//! The course of an exchange: RTS, CTS, data and ACK, each a SIFS after the last, and the retries.

use std::cmp::Reverse;

use super::radio::Signal;
use super::station::{Exchange, Job, Kind, Phase};
use super::timing::{GRACE, SIFS};
use super::{Effort, Fate, Mac, Surroundings};
use crate::NodeId;
use crate::channel::clock::Nanos;

impl Mac {
    /// Acts on the node's alarm.
    pub(super) fn wake(&mut self, node: NodeId, now: Nanos, around: &mut impl Surroundings) {
        let busy = self.medium.radio(node).senses_busy(now);
        match self.stations[node as usize].phase {
            Phase::Free => self.open_exchange(node, now, around),
            Phase::Pausing(Kind::Cts) if busy => self.leave_exchange(node, now),
            Phase::Pausing(Kind::Data) if busy => {
                around.charge(node, Effort::VainRts, 0, &self.exchange(node).packet);
                self.job(node).widen_window();
                self.end_attempt(node, now);
            }
            Phase::Pausing(kind) => self.start_frame(node, kind, now, around),
            Phase::Awaiting(Kind::Data) => {
                around.charge(node, Effort::VainCts, 0, &self.exchange(node).packet);
                self.leave_exchange(node, now);
            }
            Phase::Awaiting(Kind::Cts) => {
                around.charge(node, Effort::VainRts, 0, &self.exchange(node).packet);
                self.retry(node, false, now);
            }
            Phase::Awaiting(_) => self.retry(node, self.rts, now),
            Phase::Sending(_) => unreachable!("a station sets no alarm while it sends"),
        }
    }

    /// Hands the node's frame to those it is meant for, and waits for the answer.
    pub(super) fn end_frame(&mut self, node: NodeId, now: Nanos, around: &mut impl Surroundings) {
        let Phase::Sending(kind) = self.stations[node as usize].phase else {
            unreachable!("only the end of its frame takes a station out of sending")
        };
        let Exchange { peer, data_time, packet, .. } = self.exchange(node);
        let (answer, answer_time) = match kind {
            Kind::Broadcast => return self.end_broadcast(node, now, around),
            Kind::Rts => (Some(Kind::Cts), self.times.answer),
            Kind::Cts => (Some(Kind::Data), data_time),
            Kind::Data => (Some(Kind::Ack), self.times.answer),
            Kind::Ack => (None, 0),
        };
        if kind == Kind::Data {
            self.charge_data(node, now, around);
        }
        if self.medium.radio(peer).has_read(node, now) && around.is_alive(peer) {
            self.medium.radio(peer).claim_reservation();
            self.receive(peer, kind, node, now, around);
        } else {
            around.miss(node, peer, &packet);
        }
        match answer {
            Some(answer) => {
                self.enter(node, Phase::Awaiting(answer), now + SIFS + answer_time + GRACE)
            }
            None => self.leave_exchange(node, now),
        }
    }

    fn open_exchange(&mut self, node: NodeId, now: Nanos, around: &mut impl Surroundings) {
        self.medium.withdraw(node, now);
        let job = *self.job(node);
        let (kind, data_time) = match job.packet.to {
            None => (Kind::Broadcast, self.times.broadcast(job.packet.bytes)),
            Some(_) => {
                (if self.rts { Kind::Rts } else { Kind::Data }, self.times.unicast(job.fragment()))
            }
        };
        let peer = job.packet.to.unwrap_or(node);
        self.stations[node as usize].exchange =
            Some(Exchange { peer, packet: job.packet, data_time, saved_slots: None });
        self.start_frame(node, kind, now, around);
    }

    fn start_frame(
        &mut self,
        node: NodeId,
        kind: Kind,
        now: Nanos,
        around: &mut impl Surroundings,
    ) {
        let data_time = self.exchange(node).data_time;
        let answer = SIFS + self.times.answer;
        let (lasts, reserves) = match kind {
            Kind::Broadcast => (data_time, 0),
            Kind::Rts => (self.times.rts, answer + SIFS + data_time + answer),
            Kind::Cts => (self.times.answer, SIFS + data_time + answer),
            Kind::Data => (data_time, answer),
            Kind::Ack => (self.times.answer, 0),
        };
        let ends = now + lasts;
        self.stations[node as usize].phase = Phase::Sending(kind);
        self.medium.transmit(Signal { from: node, ends, readable: true, reserves }, now, around);
        self.frame_ends.push(Reverse((ends, node)));
    }

    /// `node` has read a frame that `from` addressed to it.
    fn receive(
        &mut self,
        node: NodeId,
        kind: Kind,
        from: NodeId,
        now: Nanos,
        around: &mut impl Surroundings,
    ) {
        let phase = self.stations[node as usize].phase;
        let opening = if self.rts { Kind::Rts } else { Kind::Data };
        if phase == Phase::Free && kind == opening {
            let saved_slots = self.medium.withdraw(node, now);
            self.stations[node as usize].exchange =
                Some(Exchange { peer: from, saved_slots, ..self.exchange(from) });
        } else if phase != Phase::Awaiting(kind) || self.exchange(node).peer != from {
            return;
        }
        let answer = match kind {
            Kind::Rts => Kind::Cts,
            Kind::Cts => {
                self.job(node).note_cts();
                Kind::Data
            }
            Kind::Data => {
                self.accept_data(node, from, around);
                Kind::Ack
            }
            Kind::Ack | Kind::Broadcast => return self.succeed(node, now),
        };
        self.enter(node, Phase::Pausing(answer), now + SIFS);
    }

    fn accept_data(&mut self, node: NodeId, from: NodeId, around: &mut impl Surroundings) {
        let job = self.job(from);
        around.charge(node, Effort::Receive, job.fragment(), &job.packet);
        if job.rest().is_none() && !std::mem::replace(&mut job.arrived, true) {
            let packet = job.packet;
            self.reports.push_back((packet, Fate::Arrived(node)));
        }
    }

    fn charge_data(&mut self, node: NodeId, now: Nanos, around: &mut impl Surroundings) {
        let job = *self.job(node);
        if self.overhearing {
            self.find_hearers(node, now, around);
            for &bystander in self.hearers.iter().filter(|&&hearer| Some(hearer) != job.packet.to) {
                around.charge(bystander, Effort::Overhear, job.fragment(), &job.packet);
            }
        }
        around.charge(node, Effort::Send, job.fragment(), &job.packet);
    }

    fn end_broadcast(&mut self, node: NodeId, now: Nanos, around: &mut impl Surroundings) {
        let packet = self.job(node).packet;
        self.find_hearers(node, now, around);
        around.charge(node, Effort::Broadcast, packet.bytes, &packet);
        for &hearer in &self.hearers {
            around.charge(hearer, Effort::Hear, packet.bytes, &packet);
        }
        self.reports.push_back((packet, Fate::Aired));
        self.stations[node as usize].next_job();
        self.end_attempt(node, now);
    }

    fn find_hearers(&mut self, sender: NodeId, now: Nanos, around: &impl Surroundings) {
        let read =
            |&node: &NodeId| self.medium.radio(node).has_read(sender, now) && around.is_alive(node);
        self.hearers.clear();
        self.hearers.extend(around.readers(sender).iter().copied().filter(read));
    }

    fn succeed(&mut self, node: NodeId, now: Nanos) {
        match self.job(node).rest() {
            Some(rest) => *self.job(node) = rest,
            None => _ = self.stations[node as usize].next_job(),
        }
        self.end_attempt(node, now);
    }

    fn retry(&mut self, node: NodeId, after_cts: bool, now: Nanos) {
        let attempts = self.attempts;
        if !self.job(node).may_retry(after_cts, attempts) {
            let fate = Fate::Unanswered(self.exchange(node).peer);
            let lost = self.stations[node as usize].next_job().filter(|job| !job.arrived);
            self.reports.extend(lost.map(|job| (job.packet, fate)));
        }
        self.end_attempt(node, now);
    }

    /// A sender backs off after every attempt, even with nothing more to send.
    fn end_attempt(&mut self, node: NodeId, now: Nanos) {
        let slots = self.draw_slots(node);
        self.free(node, Some(slots), now);
    }

    /// A receiver goes back to what it was doing.
    fn leave_exchange(&mut self, node: NodeId, now: Nanos) {
        let has_job = self.stations[node as usize].job.is_some();
        let slots =
            self.exchange(node).saved_slots.or_else(|| has_job.then(|| self.draw_slots(node)));
        self.free(node, slots, now);
    }

    fn free(&mut self, node: NodeId, slots: Option<u32>, now: Nanos) {
        self.medium.withdraw(node, now);
        let station = &mut self.stations[node as usize];
        (station.phase, station.exchange) = (Phase::Free, None);
        if let Some(slots) = slots {
            self.medium.back_off(node, slots, now);
        }
        if station.job.is_some() {
            self.medium.contend(node);
        }
    }

    fn enter(&mut self, node: NodeId, phase: Phase, until: Nanos) {
        self.stations[node as usize].phase = phase;
        self.medium.alarms.set(node, until);
    }

    fn job(&mut self, node: NodeId) -> &mut Job {
        self.stations[node as usize].job.as_mut().expect("a sender has a job")
    }

    fn exchange(&self, node: NodeId) -> Exchange {
        self.stations[node as usize].exchange.expect("a station that is not free is in an exchange")
    }
}
