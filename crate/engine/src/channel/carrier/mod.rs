//! Everything between the protocols and the link, and the loop that drives it all.

mod control;
mod flood;
mod frames;
mod unicast;

use std::collections::VecDeque;

use super::clock::{NEVER, Nanos, to_nanos, to_seconds};
use super::ether::{Cargo, Ether, Packet};
use super::letter::Letter;
use super::link::{Fate, Link};
use super::pool::Pool;
use super::routing::{Order, Router};
use super::ties::Ties;
use crate::NodeId;
use crate::agenda::Agenda;
use crate::measure::{Failure, Frame};
use crate::network::{Network, Traffic};
use crate::radio::Radio;
use crate::scheme::{Address, Arrival, Destination, Relay};

/// The most events in one call, so that the caller stays responsive.
const MOST_EVENTS: u64 = 256;

/// Shows a letter, with a name for the way by which it came, to a node's protocol.
pub type Recipient<'a> = dyn FnMut(&mut Traffic, u32, u32, NodeId, Arrival) -> Relay + 'a;

#[derive(Clone)]
pub struct Carrier {
    /// The rule for what arrives at one instant, on a link without collisions to settle that.
    pub ties: Option<Ties>,
    now: Nanos,
    link: Box<dyn Link>,
    ether: Ether,
    /// When the radio next has a window's work to do.
    solved_until: f64,
    router: Box<dyn Router>,
    orders: VecDeque<Order>,
    /// The router has been called since its orders were carried out and `router_due` was read.
    consulted: bool,
    router_due: Nanos,
    letters: Pool<Letter>,
    /// The letters just shown to protocols, which are kept so that answers can retrace their ways.
    in_hand: Vec<u32>,
    /// Each such showing's letter and step.
    ways: Vec<(u32, u32)>,
    /// The letters to one neighbour that have ended, and whose senders have yet to hear of that.
    handed: VecDeque<u32>,
    /// Packets that wait before they join their queue, mostly broadcasts with their jitter.
    delayed: Agenda<Packet>,
    /// When the first of them is due.
    next_delayed: Nanos,
    /// For the trace: what each node last tried to send one hop.
    in_exchange: Vec<Option<Frame>>,
}

impl Carrier {
    pub fn new(
        link: Box<dyn Link>,
        ether: Ether,
        router: Box<dyn Router>,
        ties: Option<Ties>,
    ) -> Self {
        Self {
            ties,
            now: 0,
            link,
            solved_until: ether.radio.solved_until(),
            ether,
            router_due: router.due(),
            router,
            orders: VecDeque::new(),
            consulted: false,
            letters: Pool::default(),
            in_hand: Vec::new(),
            ways: Vec::new(),
            handed: VecDeque::new(),
            delayed: Agenda::new(),
            next_delayed: NEVER,
            in_exchange: Vec::new(),
        }
    }

    pub fn share_tables(&self, network: &mut Network) {
        network.tables = self.router.tables();
    }

    pub fn radio(&self) -> &dyn Radio {
        &*self.ether.radio
    }

    /// Sends a message off, and gives the number by which a [`Recipient`] will be shown it.
    pub fn post(
        &mut self,
        traffic: &mut Traffic,
        from: NodeId,
        address: Address,
        frame: Frame,
    ) -> u32 {
        self.set_clock(traffic);
        let address = self.readdress(address);
        let (number, letter) = self.letters.reuse();
        letter.begin(from, address, frame);
        if let Some(open) = frame.request.and_then(|id| traffic.ledger.get(id)) {
            open.messages += 1;
            letter.turn = open.messages;
        }
        if let Address::Neighbour(peer) = address {
            letter.ahead.push(peer);
            // The sender's claim, which lasts until it has heard how the letter ended.
            letter.copies += 1;
        }
        if let Address::Back(way) = address {
            let (in_hand, step) = self.ways[way as usize];
            let mut way = std::mem::take(&mut letter.ahead);
            self.letters[in_hand].retrace(step, &mut way);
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
        self.ways.clear();
        while let Some(letter) = self.in_hand.pop() {
            self.release(traffic, letter);
        }
    }

    /// The next letter to one neighbour that has ended: its number, which is free from now on, its
    /// two ends, and whether it arrived.
    pub fn take_handed(&mut self) -> Option<(u32, [NodeId; 2], bool)> {
        let number = self.handed.pop_front()?;
        self.letters.release(number);
        let letter = &self.letters[number];
        let Address::Neighbour(peer) = letter.address else { return None };
        Some((number, [letter.origin(), peer], letter.farthest() > 0))
    }

    pub fn relink(&mut self, traffic: &mut Traffic, ends: [NodeId; 2], up: bool) {
        self.set_clock(traffic);
        self.link.relink(ends, up, self.now, self.ether.around(&mut traffic.network));
        self.take_reports(traffic, &mut |_, _, _, _, _| unreachable!("a break delivers nothing"));
    }

    pub fn next_time(&self) -> f64 {
        earlier(to_seconds(self.due()), self.solved_until)
    }

    /// Plays events until one reaches a protocol, or else as [`super::Channel::advance`] describes.
    /// Under [`ties`](Self::ties) it goes on to the end of that instant.
    pub fn advance(&mut self, traffic: &mut Traffic, limit: f64, recipient: &mut Recipient) -> u64 {
        let mut events = 0;
        while events < MOST_EVENTS
            && self.in_hand.is_empty()
            && self.handed.is_empty()
            && traffic.network.meter.drained.is_empty()
        {
            let due = self.due();
            let time = earlier(to_seconds(due), self.solved_until);
            if events > 0 && (time > limit || time >= traffic.network.meter.next_idle_check()) {
                break;
            }
            let now = traffic.network.now;
            traffic.advance(if time > now { time } else { now });
            if time == self.solved_until {
                self.ether.radio.catch_up(&traffic.network);
                self.solved_until = self.ether.radio.solved_until();
                return events + u64::from(traffic.network.all());
            }
            self.now = due;
            self.play(traffic, recipient);
            events += 1;
        }
        while self.ties.is_some() && !self.in_hand.is_empty() && self.due() == self.now {
            self.play(traffic, recipient);
            events += 1;
        }
        events
    }

    /// Notes that a letter in hand is answered, and whether by a route in place of its own way.
    fn readdress(&mut self, address: Address) -> Address {
        let Address::Back(way) = address else { return address };
        let answered = &mut self.letters[self.ways[way as usize].0];
        answered.explained = true;
        match answered.address {
            Address::Within(_) if !self.router.retraces_floods() => {
                Address::To(Destination::Node(answered.origin()))
            }
            _ => address,
        }
    }

    /// The engine's clock is coarser than ours late in a long run.
    fn set_clock(&mut self, traffic: &Traffic) {
        self.now = to_nanos(traffic.network.now).min(self.due()).max(self.now);
    }

    fn due(&self) -> Nanos {
        self.link.due().min(self.next_delayed).min(self.router_due)
    }

    fn play(&mut self, traffic: &mut Traffic, recipient: &mut Recipient) {
        if self.link.due() == self.now {
            self.trace_frame(traffic);
            self.link.step(self.now, self.ether.around(&mut traffic.network));
            self.take_reports(traffic, recipient);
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

    fn take_reports(&mut self, traffic: &mut Traffic, recipient: &mut Recipient) {
        while let Some((packet, fate)) = self.link.take_report() {
            if fate == Fate::Aired {
                self.ether.sift(&traffic.network, packet.from, self.link.hearers());
            }
            self.conclude(traffic, packet, fate, recipient);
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
            (Fate::Stranded(node), _) => {
                let cause =
                    if traffic.network.is_up(node) { Failure::Stale } else { Failure::Dead };
                self.discard(traffic, packet, cause)
            }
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
        let around = self.ether.around(&mut traffic.network);
        if let Some(last) = self.link.send(packet, self.now, around) {
            self.discard(traffic, last, Failure::Queue);
        }
    }

    fn broadcast(&mut self, traffic: &mut Traffic, packet: Packet) {
        match self.link.jitter() {
            Some(seconds) => self.enqueue_after(traffic, seconds, packet),
            None => self.enqueue(traffic, packet),
        }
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
        self.in_hand.push(letter);
    }

    /// A name for the way to a step of a letter in hand.
    fn name_way(&mut self, letter: u32, step: u32) -> u32 {
        self.ways.push((letter, step));
        self.ways.len() as u32 - 1
    }

    /// Ends one copy of a letter.
    fn release(&mut self, traffic: &mut Traffic, number: u32) {
        let letter = &mut self.letters[number];
        letter.copies -= 1;
        if letter.copies == 1 && matches!(letter.address, Address::Neighbour(_)) {
            self.handed.push_back(number);
        } else if letter.copies == 0 {
            flood::explain_silence(traffic, letter, self.ties.is_none());
            self.letters.release(number);
        }
    }
}

/// `f64::min` minds NaN, which costs time here.
fn earlier(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
