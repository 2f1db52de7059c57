//! CacheData, CachePath and HybridCache (Yin and Cao, "Supporting Cooperative Caching in Ad Hoc
//! Networks"), from the outline that Young, Chiu and Wu give of them.
//!
//! A relay keeps a copy of a passing item, or the path to its requester, and serves later requests
//! that happen to pass it. The thresholds are assumptions, and so are settings.

use std::sync::{Arc, OnceLock};

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Freshness;

use super::directory::{Directory, Memory};

pub(crate) static CACHE_DATA: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "cache-data",
        "CacheData",
        "Nodes that pass an item on keep a copy if several neighbours have asked for it.",
    ),
    |values| start(Keeps::Data, values),
)
.reading(SETTINGS);

pub(crate) static CACHE_PATH: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "cache-path",
        "CachePath",
        "Nodes that pass an item on remember who took it, and send later requests there.",
    ),
    |values| start(Keeps::Path, values),
)
.reading(SETTINGS);

pub(crate) static HYBRID_CACHE: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "hybrid-cache",
        "HybridCache",
        "Nodes that pass an item on keep a copy if it is small, and remember who took it if it is large.",
    ),
    |values| start(Keeps::Either, values),
)
.reading(SETTINGS);

settings! {
    /// When a relay keeps a path, and when a copy.
    #[derive(Copy)]
    struct Thresholds {
        "Readings of the papers" {
            path_saving: u32 = "path.saving", "2", "hops", integer(0, 1000);
                "Path threshold", "A relay remembers a requester that is more than this much nearer than the source. An assumption: the paper gives no value.";
            small_item: f64 = "hybrid.small", "0.4", "", number(0.0, 1.0), if |all| all.is("protocol", "hybrid-cache");
                "Small-item threshold", "HybridCache copies items under this share of the smallest plus the largest size. An assumption: the paper gives no value.";
            time_left: f64 = "hybrid.time_left", "0.5", "", number(0.0, 1.0), if |all| all.is("protocol", "hybrid-cache") && all.is("consistency", "ttl");
                "Time-left threshold", "HybridCache remembers a path only to a copy that has more than this share of its time to live left. An assumption: the paper gives no value.";
        }
    }
}

const SETTINGS: &[&[Setting]] = &[Memory::SETTINGS, Thresholds::SETTINGS];

fn start(keeps: Keeps, values: &Values) -> Protocols {
    let (thresholds, memory) = (Thresholds::read(values), Memory::read(values));
    let small_size = Arc::new(OnceLock::new());
    Protocols::new(move || InPassing {
        small_size: small_size.clone(),
        keeps,
        thresholds,
        paths: Directory::new(memory),
        deadlines: Directory::new(memory),
        askers: Directory::new(memory),
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Keeps {
    Data,
    Path,
    Either,
}

#[derive(Clone)]
struct InPassing {
    keeps: Keeps,
    thresholds: Thresholds,
    /// The bytes below which an item is small. The first node to need them works them out for all.
    small_size: Arc<OnceLock<f64>>,
    /// The requesters that are believed to hold each item.
    paths: Directory,
    /// When their copies expire, if they do.
    deadlines: Directory<f64>,
    /// The one neighbour from which all requests for an item came, or [`SEVERAL`].
    askers: Directory,
}

const SEVERAL: NodeId = NodeId::MAX;

#[derive(Clone, Copy)]
enum Packet {
    Request(Request),
    /// Sent to a remembered holder.
    Redirected(Request),
    /// That node no longer has the item.
    Miss(Request),
    /// On to the source after a miss, never to be redirected again.
    Fallback(Request),
    Data(Request),
}

impl Message for Packet {
    fn header(&self) -> Header {
        match self {
            Self::Request(request)
            | Self::Redirected(request)
            | Self::Miss(request)
            | Self::Fallback(request) => Header::about(request, MessageKind::Request),
            Self::Data(request) => Header::data(request),
        }
    }
}

impl Protocol for InPassing {
    type Message = Packet;
    type Timer = ();

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        if self.redirect(node, request) == Relay::Forward {
            node.send(Destination::Source, Packet::Request(request));
        }
    }

    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        match *packet {
            Packet::Request(request) | Packet::Redirected(request) | Packet::Fallback(request)
                if node.has(request.item) && node.id() != request.node =>
            {
                node.serve(request, arrival);
                node.send(Destination::Node(request.node), Packet::Data(request));
                return Relay::Stop;
            }
            Packet::Request(request) if self.keeps == Keeps::Data => {
                let alone =
                    self.askers.get(request.item).is_none_or(|asker| asker == arrival.previous);
                let asker = if alone { arrival.previous } else { SEVERAL };
                self.askers.set(request.item, asker);
            }
            Packet::Request(request) => return self.redirect(node, request),
            Packet::Redirected(request) if arrival.at_destination => {
                node.send_back(Packet::Miss(request))
            }
            Packet::Miss(request) if arrival.at_destination => {
                self.paths.forget(request.item, arrival.origin);
                node.send(Destination::Source, Packet::Fallback(request));
            }
            Packet::Data(request) if arrival.at_destination => {
                node.deliver(request, arrival);
                node.offer(request, arrival.hops);
            }
            Packet::Data(request) if !node.has(request.item) => self.keep(node, request, arrival),
            _ => {}
        }
        Relay::Forward
    }

    fn index(&self) -> Vec<(ItemId, NodeId)> {
        self.paths.list()
    }
}

impl InPassing {
    /// Sends the request to the remembered holder if that is nearer than the source, and otherwise
    /// forgets the path.
    fn redirect(&mut self, node: &mut Node<Self>, request: Request) -> Relay {
        let Some(holder) = self.paths.get(request.item) else { return Relay::Forward };
        let nearer = node.oracle().hops_to_source().map_or(u32::MAX, |hops| hops.saturating_sub(1));
        let has_expired = self.deadlines.get(request.item).is_some_and(|it| it <= node.now());
        if holder == request.node || has_expired || node.oracle().hops_to(holder, nearer).is_none()
        {
            self.paths.forget(request.item, holder);
            return Relay::Forward;
        }
        node.send(Destination::Node(holder), Packet::Redirected(request));
        Relay::Stop
    }

    /// Decides what a relay keeps of a passing item.
    fn keep(&mut self, node: &mut Node<Self>, request: Request, arrival: Arrival) {
        let Freshness { lifetime, expires, has_expired, .. } = node.freshness(request.item);
        let copies = match self.keeps {
            Keeps::Data => self.askers.get(request.item) == Some(SEVERAL),
            Keeps::Path => false,
            Keeps::Either => {
                self.is_small(node, request.item)
                    || self.paths.get(request.item).is_some()
                    || has_expired
            }
        };
        // HybridCache keeps no path to a copy that will soon expire.
        let lasts = self.keeps == Keeps::Path
            || expires.is_infinite()
            || expires - node.now() > self.thresholds.time_left * lifetime;
        if copies {
            node.offer(request, arrival.hops);
        } else if self.keeps != Keeps::Data && node.capacity() > 0 && lasts {
            let to_source = node.oracle().hops_to_source().unwrap_or(u32::MAX);
            let near_enough = to_source.saturating_sub(self.thresholds.path_saving + 1);
            if node.oracle().hops_to(request.node, near_enough).is_some() {
                self.paths.set(request.item, request.node);
                if lifetime.is_finite() {
                    self.deadlines.set(request.item, expires);
                }
            }
        }
    }

    fn is_small(&self, node: &Node<Self>, item: ItemId) -> bool {
        let limit = self.small_size.get_or_init(|| {
            let sizes = || (0..node.item_count()).map(|item| f64::from(node.size(item)));
            let ends = sizes().fold(f64::INFINITY, f64::min) + sizes().fold(0.0, f64::max);
            self.thresholds.small_item * ends
        });
        f64::from(node.size(item)) < *limit
    }
}
