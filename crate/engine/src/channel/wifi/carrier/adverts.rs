//! DSDV's updates, from the table that writes one to the tables that read it.

use super::Carrier;
use crate::channel::wifi::dsdv::{Dsdv, Update};
use crate::channel::wifi::mac::{Cargo, Packet};
use crate::measure::{Cause, Failure, Frame, MessageKind};
use crate::network::Traffic;

impl Carrier {
    /// Plays DSDV's next timer. A node that is down keeps time, so it speaks again once it is back.
    pub(super) fn advertise(&mut self, traffic: &Traffic) {
        let now = self.now;
        match self.dsdv().step(now) {
            Some(Update { from, advert, bytes }) if traffic.network.is_up(from) => {
                let cargo = Cargo::Advert(advert);
                self.broadcast(
                    traffic,
                    Packet { from, to: None, bytes, cargo, cause: Cause::Routing },
                );
            }
            Some(Update { from, advert, .. }) => self.dsdv().discard(from, advert),
            None => {}
        }
    }

    pub(super) fn hear_advert(&mut self, traffic: &mut Traffic, packet: Packet, advert: u32) {
        let (now, hearers) = (self.now, std::mem::take(&mut self.mac.hearers));
        let energy = self.ether.settle_tab(packet.from);
        if traffic.trace.is_on() {
            traffic.trace_broadcast(packet.from, hearers.clone(), &frame(&packet), 1, energy);
        }
        for &node in &hearers {
            self.dsdv().hear(node, packet.from, advert, now);
            while let Some(held) = self.router.release(&traffic.network, node) {
                self.forward(traffic, held.letter, held.step);
            }
        }
        self.mac.hearers = hearers;
        self.dsdv().discard(packet.from, advert);
    }

    pub(super) fn lose_advert(
        &mut self,
        traffic: &mut Traffic,
        packet: Packet,
        advert: u32,
        cause: Failure,
    ) {
        traffic.drop_frame(packet.from, &frame(&packet), cause);
        self.dsdv().discard(packet.from, advert);
    }

    fn dsdv(&mut self) -> &mut Dsdv {
        self.router.dsdv.as_mut().expect("only DSDV has adverts and timers")
    }
}

fn frame(packet: &Packet) -> Frame {
    Frame { kind: MessageKind::Routing, request: None, bytes: packet.bytes }
}
