//! Every setting, declared once: its type, default, unit, range, help and when it has an effect.

use super::choices::*;
use super::{CacheSize, Choice, Event, FromValue, Kind, Setting, Value};
use crate::policy::PolicyKind;
use crate::protocol::ProtocolKind;

macro_rules! settings {
    ($($group:literal {$(
        $field:ident: $type:ty = $key:literal, $default:literal, $unit:literal, $kind:expr
        $(, if $applies:expr)?;
        $label:literal, $help:literal;
    )+})+) => {
        /// A scenario's settings as the engine reads them.
        #[derive(Clone, Debug)]
        pub(crate) struct Config {
            $($(#[doc = $help] pub $field: $type,)+)+
        }

        impl Config {
            /// `values` are in the order of [`SETTINGS`].
            pub(super) fn new(values: &[Value]) -> Self {
                let mut values = values.iter();
                let mut next = || values.next().expect("a scenario has a value for each setting");
                Self { $($($field: FromValue::from_value(next()),)+)+ }
            }
        }

        pub(super) static SETTINGS: &[Setting] = &[$($(Setting {
            key: $key,
            label: $label,
            help: $help,
            unit: $unit,
            kind: $kind,
            default: $default,
            group: $group,
            prominent: is_prominent($key),
            applies: settings!(@applies $($applies)?),
        },)+)+];
    };
    (@applies) => { |_| true };
    (@applies $applies:expr) => { $applies };
}

const fn is_prominent(key: &str) -> bool {
    matches!(
        key.as_bytes(),
        b"protocol"
            | b"policy"
            | b"gamma"
            | b"cache.size"
            | b"nodes"
            | b"mobility.pause"
            | b"workload.zipf"
            | b"seed"
    )
}

const fn integer(min: u64, max: u64) -> Kind {
    Kind::Integer { min: min as f64, max: max as f64 }
}

const fn number(min: f64, max: f64) -> Kind {
    Kind::Number { min, max, infinite: false }
}

const fn number_or_inf(min: f64, max: f64) -> Kind {
    Kind::Number { min, max, infinite: true }
}

const fn one_of(options: &'static [Choice]) -> Kind {
    Kind::Choice { options }
}

settings! {
    "Scheme" {
        protocol: ProtocolKind = "protocol", "simple-search", "", one_of(ProtocolKind::OPTIONS);
            "Protocol", "How a node finds an item, and where copies go.";
        named_policy: PolicyKind = "policy", "auto", "", one_of(PolicyKind::OPTIONS);
            "Policy", "What a cache admits and evicts.";
        cache_size: CacheSize = "cache.size", "16", "", Kind::CacheSize, if Config::caches;
            "Cache size", "Items (16), bytes (2500B, 2MB) or a share of the bytes of all items (0.5%).";
        gamma: u32 = "gamma", "4", "hops", integer(0, 1000), if Config::uses_gamma;
            "Admission distance Γ", "A node keeps an item only if it came at least this far. For TDS, and for other policies with admission=gamma.";
        hop_limit: u32 = "hop_limit", "5", "hops", number_or_inf(1.0, 1e6), if Config::floods;
            "Hop limit", "The farthest source or cache that can answer a flood.";
        admission: Admission = "admission", "policy", "", one_of(Admission::OPTIONS), if Config::evicts;
            "Admission", "Which arriving items a cache takes in.";
        popularity: Popularity = "popularity", "window", "", one_of(Popularity::OPTIONS), if Config::weighs_popularity;
            "Popularity", "Where ECORP, PACS and custom policies get an item's access probability.";
        custom_admit: String = "custom.admit", "hops >= gamma", "", Kind::Expression, if |c| c.policy() == PolicyKind::Custom;
            "Admission rule", "An arriving item is kept if this formula is not zero.";
        custom_score: String = "custom.score", "hops / max(hops_age, 1)", "", Kind::Expression, if |c| c.policy() == PolicyKind::Custom;
            "Eviction score", "The entry for which this formula is lowest is evicted first.";
    }
    "Run" {
        seed: u64 = "seed", "1", "", integer(0, (1 << 53) - 1);
            "Seed", "Fixes movement, requests and item sizes. Schemes with one seed meet the same world.";
        duration: f64 = "duration", "400000", "s", number(0.001, 1e9);
            "Duration", "Simulated time, the warm-up included.";
        warmup: f64 = "warmup", "0", "s", number(0.0, 1e9);
            "Warm-up", "Time at the start that is simulated but not measured, while caches fill.";
        events: Vec<Event> = "events", "", "", Kind::Events;
            "Interventions", "TIME:move:NODE:X:Y, TIME:off:NODE, TIME:on:NODE or TIME:ask:NODE:ITEM, with semicolons between. Nodes and items count from 0; sources follow the nodes.";
    }
    "Network" {
        nodes: u32 = "nodes", "200", "", integer(1, 1_000_000), if Config::generates_movement;
            "Nodes", "Mobile nodes, not counting the sources.";
        range: f64 = "range", "250", "m", number(0.01, 1e7);
            "Radio range", "Two nodes are linked while they are at most this far apart.";
        width: f64 = "area.width", "3000", "m", number(1.0, 1e7), if Config::generates_movement;
            "Width", "The area's extent from left to right.";
        height: f64 = "area.height", "3000", "m", number(1.0, 1e7), if Config::generates_movement;
            "Height", "The area's extent from bottom to top.";
        wrap: bool = "area.wrap", "false", "", Kind::Switch, if Config::generates_movement;
            "Wrap-around", "Joins opposite edges, so that the area is a torus with no centre to crowd.";
        sources: u32 = "sources.count", "1", "", integer(1, 100_000), if |c| c.source_node.is_empty();
            "Sources", "Access points or servers. Each has every item and mains power.";
        placement: Placement = "sources.placement", "grid", "", one_of(Placement::OPTIONS), if |c| c.source_node.is_empty();
            "Source placement", "Where the sources stand.";
        source_node: String = "sources.node", "", "", Kind::Text, if |c| !c.generates_movement();
            "Source node", "Makes this node of the movement file the only source.";
    }
    "Movement" {
        mobility: MobilityModel = "mobility.model", "waypoint", "", one_of(MobilityModel::OPTIONS), if Config::generates_movement;
            "Mobility model", "How nodes move.";
        pause: f64 = "mobility.pause", "0", "s", number_or_inf(0.0, 1e9), if Config::generates_movement;
            "Pause time", "Rest between two legs. At inf, nodes never move.";
        pause_model: PauseModel = "mobility.pause_model", "fixed", "", one_of(PauseModel::OPTIONS), if Config::generates_movement;
            "Pause lengths", "Whether the pause time is every pause or the longest.";
        pause_first: bool = "mobility.pause_first", "false", "", Kind::Switch, if Config::generates_movement;
            "Pause first", "Nodes start with a pause instead of a leg.";
        speed_min: f64 = "mobility.speed_min", "0", "m/s", number(0.0, 1000.0), if Config::generates_movement;
            "Lowest speed", "Each leg's speed is uniform between the lowest and the highest.";
        speed_max: f64 = "mobility.speed_max", "1", "m/s", number(0.0, 1000.0), if Config::generates_movement;
            "Highest speed", "Each leg's speed is uniform between the lowest and the highest.";
        move_across_edges: bool = "mobility.wrap", "true", "", Kind::Switch, if |c| c.generates_movement() && c.wrap;
            "Move across edges", "On a torus, nodes take the shortest way. Off, only radio wraps around.";
        block: f64 = "mobility.block", "100", "m", number(1.0, 1e7), if |c| c.moves_by(MobilityModel::Manhattan);
            "Block length", "The distance between two streets.";
        turn: f64 = "mobility.turn", "0.5", "", number(0.0, 1.0), if |c| c.moves_by(MobilityModel::Manhattan);
            "Turn probability", "The chance of turning at a crossing, to either side alike.";
        group_size: u32 = "mobility.group_size", "5", "nodes", integer(1, 1_000_000), if |c| c.moves_by(MobilityModel::Group);
            "Group size", "Nodes that share one reference point.";
        group_radius: f64 = "mobility.group_radius", "100", "m", number(0.0, 1e7), if |c| c.moves_by(MobilityModel::Group);
            "Group radius", "How far a node strays from its group's reference point.";
        movement_file: String = "mobility.file", "", "", Kind::File;
            "Movement file", "Recorded movement. It sets the nodes and the area, which does not wrap.";
    }
    "Requests" {
        workload: WorkloadModel = "workload.model", "zipf", "", one_of(WorkloadModel::OPTIONS), if |c| c.request_file.is_empty();
            "Workload", "How requests and items are generated.";
        interval: f64 = "workload.interval", "600", "s", number_or_inf(1e-6, 1e9), if Config::generates_items;
            "Request interval", "Mean time between one node's requests. At inf, nodes ask only when an intervention tells them to.";
        zipf: f64 = "workload.zipf", "0", "", number(0.0, 10.0), if |c| c.request_file.is_empty();
            "Zipf skew θ", "The item of rank r is asked for in proportion to 1/r^θ. At 0, all items are equally popular.";
        pattern: Pattern = "workload.pattern", "shared", "", one_of(Pattern::OPTIONS), if Config::generates_items;
            "Access pattern", "Whether nodes agree on which items are popular.";
        items: u32 = "items.count", "1000", "", integer(1, 10_000_000), if Config::generates_items;
            "Items", "Distinct items that nodes ask for.";
        size_min: u32 = "items.size_min", "1000", "B", integer(1, 1_000_000_000), if Config::generates_items;
            "Smallest item", "Sizes are uniform between the smallest and the largest, whatever the popularity.";
        size_max: u32 = "items.size_max", "1000", "B", integer(1, 1_000_000_000), if Config::generates_items;
            "Largest item", "Sizes are uniform between the smallest and the largest, whatever the popularity.";
        request_file: String = "workload.file", "", "", Kind::File;
            "Request log", "Recorded requests. The log sets the items and their sizes.";
    }
    "Radio" {
        channel: ChannelKind = "channel", "ideal", "", one_of(ChannelKind::OPTIONS);
            "Channel", "How messages cross the air.";
        routing: Routing = "routing", "shortest", "", one_of(Routing::OPTIONS), if Config::is_wifi;
            "Routing", "How 802.11 nodes find the next hop. The ideal channel always takes a shortest path.";
        timeout: f64 = "timeout", "2", "s", number(0.001, 3600.0);
            "Request timeout", "A request fails if its item has not arrived by then. There is no retry.";
        message_size: u32 = "message.size", "32", "B", integer(1, 65_535);
            "Message size", "The size of requests, acks and other messages that carry no item.";
        data_rate: f64 = "radio.data_rate", "2000000", "bit/s", number(1e3, 1e10);
            "Data rate", "The rate of unicast data, and of everything on the ideal channel.";
        basic_rate: f64 = "radio.basic_rate", "1000000", "bit/s", number(1e3, 1e10), if Config::is_wifi;
            "Basic rate", "The rate of broadcasts, RTS, CTS and ACK.";
        rts: bool = "wifi.rts", "true", "", Kind::Switch, if Config::is_wifi;
            "RTS/CTS", "Reserves the medium before every unicast.";
        sense_factor: f64 = "wifi.sense_factor", "2.2", "× range", number(1.0, 100.0), if Config::is_wifi;
            "Carrier-sense range", "How far a frame keeps others quiet and disturbs their reception, as a multiple of the radio range.";
        capture: f64 = "wifi.capture", "10", "", number_or_inf(1.0, 1e6), if Config::is_wifi;
            "Capture ratio", "A frame being received survives a later one if it is this many times stronger.";
        queue: u32 = "wifi.queue", "50", "packets", integer(1, 10_000), if Config::is_wifi;
            "Interface queue", "Packets that can wait for the radio. More are dropped.";
        jitter: f64 = "wifi.jitter", "0.01", "s", number(0.0, 10.0), if Config::is_wifi;
            "Broadcast jitter", "The longest random delay before a broadcast, which keeps neighbours from colliding.";
        dsdv_period: f64 = "dsdv.period", "15", "s", number(1.0, 1e6), if Config::runs_dsdv;
            "DSDV period", "The longest time between a node's full updates. A neighbour is given up after three silent periods.";
        link_feedback: bool = "dsdv.link_feedback", "false", "", Kind::Switch, if Config::runs_dsdv;
            "Link-layer feedback", "A unicast that runs out of retries breaks the routes through that neighbour at once.";
    }
    "Energy" {
        battery: f64 = "battery", "inf", "J", number_or_inf(1e-6, 1e9);
            "Battery", "Each node's charge. A drained node stops asking, relaying and serving.";
        send_per_byte: f64 = "energy.send_per_byte", "1.9", "µJ/B", number(0.0, 1e6);
            "Unicast send, per byte", "The m of m × bytes + b for sending to one neighbour.";
        send_per_frame: f64 = "energy.send_per_frame", "454", "µJ", number(0.0, 1e6);
            "Unicast send, per frame", "The b for sending to one neighbour, RTS, CTS and ACK included.";
        receive_per_byte: f64 = "energy.receive_per_byte", "0.5", "µJ/B", number(0.0, 1e6);
            "Unicast receive, per byte", "The m for receiving a unicast.";
        receive_per_frame: f64 = "energy.receive_per_frame", "356", "µJ", number(0.0, 1e6);
            "Unicast receive, per frame", "The b for receiving a unicast, RTS, CTS and ACK included.";
        broadcast_per_byte: f64 = "energy.broadcast_per_byte", "1.9", "µJ/B", number(0.0, 1e6);
            "Broadcast send, per byte", "The m for sending to all neighbours.";
        broadcast_per_frame: f64 = "energy.broadcast_per_frame", "266", "µJ", number(0.0, 1e6);
            "Broadcast send, per frame", "The b for sending to all neighbours.";
        hear_per_byte: f64 = "energy.hear_per_byte", "0.5", "µJ/B", number(0.0, 1e6);
            "Broadcast receive, per byte", "The m for receiving a broadcast.";
        hear_per_frame: f64 = "energy.hear_per_frame", "56", "µJ", number(0.0, 1e6);
            "Broadcast receive, per frame", "The b for receiving a broadcast.";
        overhearing: bool = "energy.overhearing", "false", "", Kind::Switch;
            "Overhearing", "Bystanders of a unicast pay as if they received a broadcast.";
        idle_power: f64 = "energy.idle", "0", "W", number(0.0, 1000.0);
            "Idle drain", "Drawn by every mobile node from the start until it is drained, even while switched off.";
    }
    "Readings of the papers" {
        serving_counts: bool = "cache.serving_counts", "true", "", Kind::Switch, if Config::evicts;
            "Serving is an access", "Serving another node renews an entry's recency and frequency.";
        direct_to_source: bool = "search.direct", "true", "", Kind::Switch, if Config::floods;
            "Skip the flood near a source", "A node in range of a source asks it without searching.";
        tie: Tie = "search.tie", "source", "", one_of(Tie::OPTIONS), if |c| !c.is_wifi();
            "First to answer", "Who wins on the ideal channel when answers come equally far. After that, the lowest id.";
        renewal: Renewal = "tds.renewal", "far", "", one_of(Renewal::OPTIONS), if Config::dates_distances;
            "Distance renewal", "When serving renews the date of an entry's distance, from which TDS takes τ.";
        hits_renew: bool = "tds.hits_renew", "false", "", Kind::Switch, if Config::dates_distances;
            "Local hits renew", "A local hit also renews the date of an entry's distance.";
        window: u32 = "window.size", "2", "accesses", integer(1, crate::cache::LONGEST_WINDOW as u64), if Config::weighs_popularity;
            "Window size k", "The latest accesses from which popularity is estimated.";
        pacs_size: Sign = "pacs.size", "plus", "", one_of(Sign::OPTIONS), if |c| c.policy() == PolicyKind::Pacs;
            "Size in PACS", "The sign of the size term in the PACS score.";
        zone_radius: u32 = "zone.radius", "1", "hops", integer(1, 1000), if Config::keeps_index;
            "Zone radius", "How far IXP and DPIP announce and ask.";
        zone_wait: f64 = "zone.wait", "0.05", "s", number(0.0, 3600.0), if |c| matches!(c.protocol, ProtocolKind::Zone | ProtocolKind::Dpip);
            "Wait for the zone", "How long a node waits for its zone before it turns to the source.";
        index_size: u32 = "index.size", "4096", "entries", integer(2, 10_000_000), if |c| c.keeps_index() || c.caches_in_passing();
            "Index size", "The most items for which a node remembers a holder or an asker. When it is full, the older half is forgotten.";
        path_saving: u32 = "path.saving", "2", "hops", integer(0, 1000), if Config::caches_in_passing;
            "Path threshold", "A relay remembers a requester that is more than this much nearer than the source. An assumption: the paper gives no value.";
        small_item: f64 = "hybrid.small", "0.4", "", number(0.0, 1.0), if |c| c.protocol == ProtocolKind::HybridCache;
            "Small-item threshold", "HybridCache copies items under this share of the smallest plus the largest size. An assumption: the paper gives no value.";
        relocation_period: f64 = "relocation.period", "100", "s", number_or_inf(0.1, 1e9), if Config::relocates;
            "Relocation period", "Time between two placements of replicas. At inf, they are placed only at the start.";
    }
}
