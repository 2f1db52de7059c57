//! One packet after another to each peer, so that a contact carries what its length allows.

use std::sync::Arc;

use hopcache_engine::prelude::*;

use super::packet::reply_of;
use super::{Bundle, Host, Packet, Purpose, Resume, Round, Task, UNLIMITED};

/// A piece of an item is about this long on the air, which is the most that a break can waste.
const PIECE_SECONDS: f64 = 0.25;
const SMALLEST_PIECE: u32 = 64;
/// The pause after a lost packet. It doubles with each further one.
const FIRST_PAUSE: f64 = 0.05;
const MOST_DOUBLINGS: u32 = 12;

impl<P: Host> Round<'_, '_, P> {
    pub fn acknowledge(&mut self, peer: NodeId, packet: &Packet, arrived: bool) {
        match (arrived, self.courier.place_of(peer)) {
            (true, place) => {
                self.note_arrival(packet, peer);
                if let Some(peer) = place.map(|place| &mut self.courier.peers[place]) {
                    (peer.is_busy, peer.losses) = (false, 0);
                }
                self.send_all();
            }
            (false, None) => self.take_back(packet),
            (false, Some(place)) => {
                let it = &mut self.courier.peers[place];
                let pause = FIRST_PAUSE * f64::from(1 << it.losses.min(MOST_DOUBLINGS));
                it.losses += 1;
                it.again.push(packet.clone());
                self.node.schedule(self.node.now() + pause, Resume(peer).into());
            }
        }
    }

    pub fn resume(&mut self, Resume(peer): Resume) {
        if let Some(place) = self.courier.place_of(peer) {
            self.courier.peers[place].is_busy = false;
            self.send_all();
        }
    }

    /// Hands each peer that is free its next packet.
    pub(super) fn send_all(&mut self) {
        for place in 0..self.courier.peers.len() {
            if !self.courier.peers[place].is_busy
                && let Some(packet) = self.next_packet(place)
            {
                let peer = &mut self.courier.peers[place];
                peer.is_busy = true;
                self.node.hand(peer.id, packet.into());
            }
        }
    }

    /// The copies in a packet that never arrived are the node's again.
    pub(super) fn take_back(&mut self, packet: &Packet) {
        if let Packet::Query(sent, _) | Packet::Piece(sent, _) = packet {
            self.courier.buffer.change_copies(sent.key(), |own| own.saturating_add(sent.copies));
        }
    }

    pub(super) fn receive_piece(&mut self, reply: Bundle, [from, to]: [u32; 2], place: usize) {
        let (key, received) = (reply.key(), &mut self.courier.received);
        let had = received.get(&key).copied().unwrap_or(0);
        match reply.item {
            _ if from > had || self.courier.done.contains(key) => {}
            Some(copy) if to == self.node.size(reply.request.item) => {
                received.remove(&key);
                self.receive_item(reply, copy, place);
            }
            _ => drop(received.insert(key, had.max(to))),
        }
    }

    fn note_arrival(&mut self, packet: &Packet, peer: NodeId) {
        match packet {
            // A carrier's request has reached a holder.
            Packet::Query(query, _) => {
                if self.courier.buffer.get(query.key()).is_some_and(|own| own.copies == 0) {
                    self.finish(query.key());
                }
            }
            Packet::Piece(reply, [_, to]) => {
                if reply.request.node == peer && *to == self.node.size(reply.request.item) {
                    self.finish(reply.key());
                }
            }
            Packet::Offer(_) | Packet::Want(_) => {}
        }
    }

    fn next_packet(&mut self, place: usize) -> Option<Packet> {
        let peer = &mut self.courier.peers[place];
        if let Some(packet) = peer.again.pop() {
            return Some(packet);
        }
        if peer.want.count() > 0 {
            return Some(Packet::Want(Arc::new(std::mem::take(&mut peer.want))));
        }
        if !peer.offer.is_empty() {
            return Some(Packet::Offer(Arc::new(std::mem::take(&mut peer.offer))));
        }
        loop {
            let task = self.courier.peers[place].tasks.pop_front()?;
            let bundle = match task.purpose {
                Purpose::Answer => Some(task.bundle).filter(|it| it.deadline > self.node.now()),
                _ => self.courier.buffer.get(task.bundle.key()),
            };
            let packet = match bundle.map(|bundle| Task { bundle, ..task }) {
                Some(task) if task.bundle.item.is_some() => self.next_piece(task, place),
                Some(task) => self.next_query(task, place),
                None => None,
            };
            if packet.is_some() {
                return packet;
            }
        }
    }

    fn next_query(&mut self, Task { bundle, purpose, .. }: Task, place: usize) -> Option<Packet> {
        let (key, reply) = (bundle.key(), reply_of(bundle.key()));
        let copies = match purpose {
            Purpose::Share => self.give(&bundle, place)?,
            // The requester keeps its request, and asks one holder at a time.
            _ if bundle.request.node == self.node.id() => {
                if self.courier.is_expected(reply) {
                    return None;
                }
                self.courier.peers[place].expected.insert(reply);
                0
            }
            _ if bundle.copies == 0 => return None,
            _ => {
                self.courier.buffer.change_copies(key, |_| 0);
                bundle.copies
            }
        };
        let offset = self.courier.received.get(&reply).copied().unwrap_or(0);
        Some(Packet::Query(Bundle { copies, hops: bundle.hops + 1, ..bundle }, offset))
    }

    fn next_piece(&mut self, task: Task, place: usize) -> Option<Packet> {
        let Task { bundle, offset, purpose } = task;
        let Some(copy) = bundle.item?.handed_on(self.node) else {
            self.courier.buffer.remove(bundle.key());
            return None;
        };
        let size = self.node.size(bundle.request.item);
        let piece = ((PIECE_SECONDS / self.node.air_time(1)) as u32).max(SMALLEST_PIECE);
        let end = offset.saturating_add(piece).min(size);
        let copies = match purpose {
            Purpose::Share if end == size => self.give(&bundle, place)?,
            Purpose::Share if bundle.copies <= 1 => return None,
            _ => 0,
        };
        if end < size {
            self.courier.peers[place].tasks.push_front(Task { offset: end, ..task });
        }
        Some(Packet::Piece(Bundle { item: Some(copy), copies, ..bundle }, [offset, end]))
    }

    /// Takes the peer's share from a bundle's copies, if it gets any.
    fn give(&mut self, bundle: &Bundle, place: usize) -> Option<u32> {
        match self.copies_for(bundle, self.courier.peers[place].id) {
            0 => None,
            _ if bundle.copies == UNLIMITED => Some(UNLIMITED),
            given => {
                self.courier.buffer.change_copies(bundle.key(), |own| own - given);
                Some(given)
            }
        }
    }
}
