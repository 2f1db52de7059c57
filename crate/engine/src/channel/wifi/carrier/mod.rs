//! Everything between the protocols and the MAC, and the loop that drives it all.

mod control;
mod flood;
mod frames;
mod unicast;

use std::collections::VecDeque;

use super::clock::{NEVER, Nanos, to_nanos, to_seconds};
use super::ether::Ether;
use super::letter::{Address, Letter};
use super::mac::{Cargo, Fate, Mac, Packet};
use super::pool::Pool;
use super::routing::{self, Order, Router};
use super::settings::{Access, Carriage};
use crate::NodeId;
use crate::agenda::Agenda;
use crate::channel::radio::Radio;
use crate::measure::{Failure, Frame};
use crate::network::{Network, Power, Traffic};
use crate::random::{Purpose, Stream};
use crate::scheme::{Arrival, Relay};
use crate::settings::Values;
use crate::world::World;

/// The most events in one call, so that the caller stays responsive.
const MOST_EVENTS: u64 = 256;

/// Shows a letter, at a step of its way, to a node's protocol.
pub type Recipient<'a> = dyn FnMut(&mut Traffic, u32, u32, NodeId, Arrival) -> Relay + 'a;

#[derive(Clone)]
pub struct Carrier {
    now: Nanos,
    mac: Mac,
    ether: Ether,
    router: Box<dyn Router>,
    orders: VecDeque<Order>,
    /// The router has been called since its orders were carried out and `router_due` was read.
    consulted: bool,
    router_due: Nanos,
    letters: Pool<Letter>,
    /// The letter last shown to a protocol, which is kept so that answers can retrace its way.
    in_hand: Option<u32>,
    /// Packets that wait before they join their queue, mostly broadcasts with their jitter.
    delayed: Agenda<Packet>,
    /// When the first of them is due.
    next_delayed: Nanos,
    longest_jitter: f64,
    jitter: Stream,
    /// For the trace: what each node last tried to send one hop.
    in_exchange: Vec<Option<Frame>>,
}

impl Carrier {
    pub fn new(values: &Values, world: &World, network: &mut Network) -> Self {
        let (seed, nodes) = (world.blueprint.course.seed, world.all() as usize);
        let Carriage { sense_factor, jitter, .. } = Carriage::read(values);
        let router = routing::build(values, seed, network);
        let (data_rate, overhearing) =
            (Radio::read(values).data_rate, Power::read(values).overhearing);
        Self {
            now: 0,
            mac: Mac::new(Access::read(values), data_rate, overhearing, seed, nodes),
            ether: Ether::new(world, sense_factor),
            router_due: router.due(),
            router,
            orders: VecDeque::new(),
            consulted: false,
            letters: Pool::default(),
            in_hand: None,
            delayed: Agenda::new(),
            next_delayed: NEVER,
            longest_jitter: jitter,
            jitter: Stream::new(seed, Purpose::Jitter, 0),
            in_exchange: Vec::new(),
        }
    }

    pub fn share_tables(&self, network: &mut Network) {
        network.tables = self.router.tables();
    }

    /// Sends a message off, and gives the number by which a [`Recipient`] will be shown it.
    pub fn post(
        &mut self,
        traffic: &mut Traffic,
        from: NodeId,
        address: Address,
        frame: Frame,
    ) -> u32 {
        // The engine's clock is coarser than ours late in a long run.
        self.now = to_nanos(traffic.network.now).min(self.due()).max(self.now);
        let (number, letter) = self.letters.reuse();
        letter.begin(from, address, frame);
        if let Some(open) = frame.request.and_then(|id| traffic.ledger.get(id)) {
            open.messages += 1;
            letter.turn = open.messages;
        }
        if let (Address::BackFrom(step), Some(in_hand)) = (address, self.in_hand) {
            let mut way = std::mem::take(&mut letter.ahead);
            self.letters[in_hand].retrace(step, &mut way);
            self.letters[in_hand].explained = true;
            self.letters[number].ahead = way;
        }
        match address {
            _ if !traffic.network.is_up(from) => self.lose(traffic, number, from, Failure::Dead),
            Address::Within(_) => self.spread(traffic, number, 0),
            _ => self.dispatch(traffic, number),
        }
        self.obey(traffic);
        number
    }

    /// To be called once the orders that follow [`Self::advance`] have been posted.
    pub fn put_down(&mut self, traffic: &mut Traffic) {
        if let Some(letter) = self.in_hand.take() {
            self.release(traffic, letter);
        }
    }

    pub fn next_time(&self) -> f64 {
        to_seconds(self.due()).min(self.ether.solved_until())
    }

    /// Plays events as [`crate::channel::Channel::advance`] describes.
    pub fn advance(&mut self, traffic: &mut Traffic, limit: f64, recipient: &mut Recipient) -> u64 {
        let mut events = 0;
        while events < MOST_EVENTS
            && self.in_hand.is_none()
            && traffic.network.meter.drained.is_empty()
        {
            let (due, solved_until) = (self.due(), self.ether.solved_until());
            let time = earlier(to_seconds(due), solved_until);
            if events > 0 && (time > limit || time >= traffic.network.meter.next_idle_check()) {
                break;
            }
            let now = traffic.network.now;
            traffic.advance(if time > now { time } else { now });
            if time == solved_until {
                self.ether.advance(&traffic.network);
                return events + u64::from(traffic.network.all());
            }
            self.now = due;
            self.play(traffic, recipient);
            events += 1;
        }
        events
    }

    fn due(&self) -> Nanos {
        self.mac.due().min(self.next_delayed).min(self.router_due)
    }

    fn play(&mut self, traffic: &mut Traffic, recipient: &mut Recipient) {
        if self.mac.due() == self.now {
            self.trace_frame(traffic);
            self.mac.step(self.now, &mut self.ether.around(&mut traffic.network));
            while let Some((packet, fate)) = self.mac.take_report() {
                self.conclude(traffic, packet, fate, recipient);
                self.obey(traffic);
            }
        } else if self.next_delayed == self.now {
            let packet = self.delayed.pop().expect("a packet is due");
            self.next_delayed = to_nanos(self.delayed.next_time()).max(self.now);
            self.enqueue(traffic, packet);
        } else {
            let (router, turn) = self.consult(traffic);
            router.step(turn);
            self.obey(traffic);
        }
    }

    fn conclude(
        &mut self,
        traffic: &mut Traffic,
        packet: Packet,
        fate: Fate,
        recipient: &mut Recipient,
    ) {
        match (fate, packet.cargo) {
            (Fate::SenderDead, _) => self.discard(traffic, packet, Failure::Dead),
            (Fate::Unanswered(node), Cargo::Control(message)) => {
                self.miss_control(traffic, packet, message, node)
            }
            (_, Cargo::Control(message)) => self.hear_control(traffic, packet, message),
            (Fate::Aired, Cargo::Letter(letter, step)) => {
                self.hear_flood(traffic, letter, step, recipient)
            }
            (Fate::Arrived(node), Cargo::Letter(letter, step)) => {
                self.arrive(traffic, letter, step, node, recipient)
            }
            (Fate::Unanswered(node), Cargo::Letter(letter, step)) => {
                self.miss(traffic, letter, step, node)
            }
        }
    }

    fn enqueue(&mut self, traffic: &mut Traffic, packet: Packet) {
        if let Some(last) = self.mac.send(packet, self.now) {
            self.discard(traffic, last, Failure::Queue);
        }
    }

    /// Queues a broadcast after a random delay, lest all who pass on one flood speak at once.
    fn broadcast(&mut self, traffic: &Traffic, packet: Packet) {
        let seconds = self.longest_jitter * self.jitter.unit();
        self.enqueue_after(traffic, seconds, packet);
    }

    fn enqueue_after(&mut self, traffic: &Traffic, seconds: f64, packet: Packet) {
        self.delayed.push(traffic.network.now + seconds, packet);
        self.next_delayed = to_nanos(self.delayed.next_time()).max(self.now);
    }

    /// The packet that takes the copy at `step` on.
    fn packet(&self, letter: u32, step: u32, to: Option<NodeId>) -> Packet {
        let (from, frame) = (self.letters[letter].step(step).node, self.letters[letter].frame);
        Packet {
            from,
            to,
            bytes: frame.bytes,
            cargo: Cargo::Letter(letter, step),
            cause: frame.kind.cause(),
        }
    }

    fn discard(&mut self, traffic: &mut Traffic, packet: Packet, cause: Failure) {
        match packet.cargo {
            Cargo::Control(message) => self.lose_control(traffic, packet, message, cause),
            Cargo::Letter(letter, _) => self.lose(traffic, letter, packet.from, cause),
        }
    }

    fn lose(&mut self, traffic: &mut Traffic, letter: u32, node: NodeId, cause: Failure) {
        traffic.drop_frame(node, &self.letters[letter].frame, cause);
        self.letters[letter].explained = true;
        self.release(traffic, letter);
    }

    /// Keeps a letter until the protocols that are shown it have given their orders.
    fn take_in_hand(&mut self, letter: u32) {
        self.letters[letter].copies += 1;
        self.in_hand = Some(letter);
    }

    /// Ends one copy of a letter.
    fn release(&mut self, traffic: &mut Traffic, number: u32) {
        let letter = &mut self.letters[number];
        letter.copies -= 1;
        if letter.copies == 0 {
            flood::explain_silence(traffic, letter);
            self.letters.release(number);
        }
    }
}

/// `f64::min` minds NaN, which costs time here.
fn earlier(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
