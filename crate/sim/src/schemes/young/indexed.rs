//! IXP and DPIP, from Young, Chiu and Wu, "Efficient Cooperative Caching Schemes for Data Access
//! in Mobile Ad Hoc Networks", sections 3.2 and 3.3.
//!
//! Each node indexes the latest buddy to announce each item, and steers requests there. IXP
//! announces a copy once it is stored. DPIP announces it beforehand, inside the question (srg) or
//! the request that fetches it, so a failed fetch leaves a stale entry behind.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Prospect;

use super::buddy_count::BUDDY_COUNT;
use super::directory::{Directory, Memory};
use crate::schemes::chan::ZoneWait;

pub(crate) static IXP: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "ixp",
        "IXP",
        "Each node tells its zone what it caches, so that a request can go straight to a nearby copy.",
    ),
    |values| start(None, values),
)
.reading(&[Zone::SETTINGS, Memory::SETTINGS])
.with_policy(&BUDDY_COUNT)
.flooding(reach);

pub(crate) static DPIP: ProtocolKind = ProtocolKind::new(
    Choice::new("dpip", "DPIP", "A node that knows of no nearby copy asks its zone, which thereby learns who will hold the item next."),
    |values| start(Some(Pull { wait: ZoneWait::read(values).wait, left: Leaving::read(values).left }), values),
).reading(&[Zone::SETTINGS, ZoneWait::SETTINGS, Leaving::SETTINGS, Memory::SETTINGS]).with_policy(&BUDDY_COUNT).flooding(reach);

settings! {
    /// Who counts as a node's buddy.
    struct Zone {
        "Readings of the papers" {
            radius: u32 = "zone.radius", "1", "hops", integer(1, 1000);
                "Zone radius", "How far IXP and DPIP announce and ask.";
        }
    }

    /// A case that section 3.3 leaves open.
    struct Leaving {
        "Readings of the papers" {
            left: Left = "dpip.left", "source", "", one_of(Left::OPTIONS);
                "When the holder has left", "What a DPIP node does when the neighbour in its index has left the zone.";
        }
    }
}

choices! {
    enum Left {
        Source = "source", "Ask the source", "It goes to the data centre, as IXP does.";
        Search = "search", "Ask the zone", "It asks its zone first, as if its index had no entry.";
    }
}

/// How a DPIP node asks its zone.
#[derive(Clone, Copy)]
struct Pull {
    wait: f64,
    left: Left,
}

fn start(pull: Option<Pull>, values: &Values) -> Protocols {
    let (Zone { radius }, memory) = (Zone::read(values), Memory::read(values));
    Protocols::new(move || Indexed {
        pull,
        radius,
        index: Directory::new(memory),
        asking: Pending::default(),
    })
}

/// A zone of one hop takes a single broadcast.
fn reach(values: &Values) -> Option<u32> {
    Some(Zone::read(values).radius).filter(|&radius| radius > 1)
}

#[derive(Clone)]
struct Indexed {
    /// None under IXP.
    pull: Option<Pull>,
    radius: u32,
    index: Directory,
    asking: Pending,
}

/// That the requester caches the requested item in place of these, if it says so at all.
type Announcement = Option<Evicted>;

/// Only a request on its first way to the source may be redirected, which rules out loops.
#[derive(Clone, Copy, PartialEq)]
enum Course {
    ToBuddy,
    ToSource,
    Redirected,
}

#[derive(Clone)]
enum Packet {
    Srg(Request, Announcement),
    /// A buddy names a holder, perhaps itself.
    Tip(Request, NodeId),
    Request {
        request: Request,
        course: Course,
        announcement: Announcement,
    },
    Data(Request),
    Index(Request, Announcement),
}

impl Message for Packet {
    fn header(&self) -> Header {
        let (request, kind, announcement) = match self {
            Self::Srg(request, announcement) => (request, MessageKind::Search, announcement),
            Self::Tip(request, _) => (request, MessageKind::Ack, &None),
            Self::Request { request, announcement, .. } => {
                (request, MessageKind::Request, announcement)
            }
            Self::Data(request) => return Header::data(request),
            Self::Index(request, announcement) => (request, MessageKind::Index, announcement),
        };
        // A message has room for one victim's id. Items of varying size can displace more.
        let more_victims =
            announcement.as_ref().map_or(0, |victims| victims.len().saturating_sub(1));
        Header::about(request, kind).carrying(Payload::Control(4 * more_victims as u32))
    }
}

impl Protocol for Indexed {
    type Message = Packet;
    type Timer = Request;

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        let announcement = self.promise(node, request.item).and_then(|it| it.victims());
        let had_entry = self.index.get(request.item).is_some();
        let buddy = self.buddy_with(node, request);
        if let Some(Pull { wait, left }) = self.pull
            && buddy.is_none()
            && (left == Left::Search || !had_entry)
        {
            self.asking.add(node, request);
            node.flood(self.radius, Packet::Srg(request, announcement));
            return node.wait(wait, request);
        }
        let (to, course) = match buddy {
            Some(buddy) => (Destination::Node(buddy), Course::ToBuddy),
            None => (Destination::Source, Course::ToSource),
        };
        node.send(to, Packet::Request { request, course, announcement });
    }

    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        let radius = self.radius;
        match packet {
            &Packet::Srg(request, ref announcement) => {
                let holder = match node.has(request.item) {
                    true => Some(node.id()),
                    false if arrival.hops == radius => self.buddy_with(node, request),
                    false => None,
                };
                if let Some(holder) = holder {
                    node.send_back(Packet::Tip(request, holder));
                }
                self.learn(node, request, announcement);
            }
            &Packet::Request { request, course, ref announcement } => {
                let relay = self.steer(node, request, course, announcement, arrival);
                if announcement.is_some() && self.is_news(node, request, arrival) {
                    self.learn(node, request, announcement);
                }
                return relay;
            }
            Packet::Index(request, announcement) => self.learn(node, *request, announcement),
            _ if !arrival.at_destination => {}
            &Packet::Tip(request, holder) => {
                if self.asking.take(node, request) {
                    node.send(Destination::Node(holder), plain_request(request, Course::ToBuddy));
                }
            }
            &Packet::Data(request) => {
                node.deliver(request, arrival);
                let evicted = node.offer(request, arrival.hops);
                if evicted.is_some() && self.promise(node, request.item).is_none() {
                    node.flood(radius, Packet::Index(request, evicted));
                }
            }
        }
        Relay::Forward
    }

    fn on_timer(&mut self, node: &mut Node<Self>, request: Request) {
        if self.asking.take(node, request) {
            node.send(Destination::Source, plain_request(request, Course::ToSource));
        }
    }

    fn index(&self) -> Vec<(ItemId, NodeId)> {
        self.index.list()
    }
}

/// Notes that a buddy has gained or dropped an item, if this node holds it too.
fn count_copy(node: &mut Node<Indexed>, item: ItemId, change: i32) {
    if let Some(copies) = node.tally(item) {
        *copies = copies.saturating_add_signed(change);
    }
}

fn plain_request(request: Request, course: Course) -> Packet {
    Packet::Request { request, course, announcement: None }
}

impl Indexed {
    /// What a DPIP node can announce ahead. The paper's nodes cache all that they fetch. A node that
    /// might refuse the item cannot promise it, and announces it once stored, as in IXP.
    fn promise<'a>(&self, node: &'a Node<Self>, item: ItemId) -> Option<Prospect<'a>> {
        let prospect = self.pull.map(|_| node.prospect(item))?;
        (!prospect.may_be_refused()).then_some(prospect)
    }

    /// The indexed holder, unless it is the requester or has left the zone, as ZRP would tell.
    fn buddy_with(&mut self, node: &Node<Self>, request: Request) -> Option<NodeId> {
        let holder = self.index.get(request.item).filter(|&holder| holder != request.node)?;
        let in_zone = node.oracle().hops_to(holder, self.radius).is_some();
        if !in_zone {
            self.index.forget(request.item, holder);
        }
        in_zone.then_some(holder)
    }

    /// Answers a request, redirects it, or lets it go on.
    fn steer(
        &mut self,
        node: &mut Node<Self>,
        request: Request,
        course: Course,
        announcement: &Announcement,
        arrival: Arrival,
    ) -> Relay {
        let onward =
            |course| Packet::Request { request, course, announcement: announcement.clone() };
        if node.id() == request.node {
            // A redirected request can pass its own requester, who cannot answer it.
            return Relay::Forward;
        }
        if node.has(request.item) {
            node.serve(request, arrival);
            node.send(Destination::Node(request.node), Packet::Data(request));
        } else if arrival.at_destination {
            let course = if course == Course::ToBuddy { Course::ToSource } else { course };
            node.send(Destination::Source, onward(course));
        } else if course == Course::ToSource
            && let Some(holder) = self.buddy_with(node, request).filter(|&it| it != arrival.origin)
        {
            node.send(Destination::Node(holder), onward(Course::Redirected));
        } else {
            return Relay::Forward;
        }
        Relay::Stop
    }

    /// Whether this node is a buddy of the requester, and meets its request for the first time.
    fn is_news(&self, node: &Node<Self>, request: Request, arrival: Arrival) -> bool {
        if arrival.origin == request.node {
            return arrival.hops <= self.radius;
        }
        // After a redirect or a miss, the hops count from a relay and the way can turn back.
        node.id() != request.node
            && self.index.get(request.item) != Some(request.node)
            && node.oracle().hops_to(request.node, self.radius).is_some()
    }

    fn learn(&mut self, node: &mut Node<Self>, request: Request, announcement: &Announcement) {
        let Some(victims) = announcement.as_ref().filter(|_| !node.is_source()) else { return };
        self.index.set(request.item, request.node);
        count_copy(node, request.item, 1);
        for &victim in victims {
            self.index.forget(victim, request.node);
            count_copy(node, victim, -1);
        }
    }
}
