//! Every result, declared once: the field, the CSV column and the figure metric.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::ledger::{Reading, Tally};
use super::spread::{fairness, lowest_tenth};
use super::{CAUSES, Cause, ClassMetrics, Death, Failure, Ledger, Log, Outcome, ServedMap};

/// One number of [`Metrics`], for tables and charts that list them all.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Measure {
    /// The field's and the CSV column's name.
    pub key: &'static str,
    /// The name on an axis.
    pub label: &'static str,
    /// Empty for counts and for ratios from 0 to 1.
    pub unit: &'static str,
    /// Its definition.
    pub help: &'static str,
    /// Reads it. None where it is undefined, such as a mean of nothing, and for an aborted run.
    #[serde(skip)]
    pub value: fn(&Metrics) -> Option<f64>,
}

/// The measures in the order of the CSV's columns.
pub fn measures() -> &'static [Measure] {
    MEASURES
}

trait Number {
    fn number(self) -> Option<f64>;
}

impl Number for u64 {
    fn number(self) -> Option<f64> {
        Some(self as f64)
    }
}

impl Number for Option<f64> {
    fn number(self) -> Option<f64> {
        self
    }
}

macro_rules! measures {
    (|$run:ident| $($(#[$meta:meta])* $key:ident: $type:ident $(<$inner:ty>)? = $value:expr, $label:literal, $unit:literal, $help:literal;)+) => {
        /// The results of a run, or of the run so far. A request counts once it has ended.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
        #[non_exhaustive]
        pub struct Metrics {
            $(#[doc = $help] $(#[$meta])* pub $key: $type $(<$inner>)?,)+
            /// Simulated seconds since the start.
            pub time: f64,
            /// Whether the warm-up is still on. Its counts are dropped when it ends.
            pub warming_up: bool,
            /// Mobile nodes, drained or not.
            pub nodes: u32,
            /// In time order, those of the warm-up included.
            pub deaths: Vec<Death>,
            /// The served requests by their hops, from 0.
            #[serde(default)]
            pub hop_counts: Vec<u64>,
            /// The served requests in bands of latency that are at most 13% wide: the longest in each, in
            /// milliseconds, and how many there are.
            #[serde(default)]
            pub latency_counts: Vec<(f64, u64)>,
            /// With `served_map=true`: the requests by where they were made.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub served_map: Option<ServedMap>,
            /// Empty unless the scenario has classes.
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pub classes: Vec<ClassMetrics>,
            /// The totals that the scheme has [counted](super::Console::count), by name.
            #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
            #[cfg_attr(feature = "typescript", tsify(type = "Record<string, number>", optional))]
            pub counts: BTreeMap<String, f64>,
            /// The fault or limit that stopped the run, if one did. These numbers are then no result.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub aborted: Option<String>,
        }

        impl Metrics {
            pub(crate) fn new(ledger: &Ledger, log: &Log, now: Reading, census: &Census) -> Self {
                let $run = Run::new(ledger, now, census);
                Self {
                    $($key: $value,)+
                    time: $run.time,
                    warming_up: ledger.first_reading.is_none(),
                    nodes: $run.nodes,
                    hop_counts: ledger.counts.by_hops.clone(),
                    latency_counts: ledger.counts.latencies.histogram(),
                    served_map: ledger.counts.by_place.clone(),
                    classes: census.classes.clone(),
                    deaths: ledger.deaths.clone(),
                    counts: log.counts(),
                    aborted: log.fault().map(ToString::to_string),
                }
            }
        }

        static MEASURES: &[Measure] = &[$(Measure {
            key: stringify!($key),
            label: $label,
            unit: $unit,
            help: $help,
            value: |metrics| metrics.$key.number().filter(|_| metrics.aborted.is_none()),
        },)+];
    };
}

measures! { |run|
    requests: u64 = run.requests, "Requests", "", "Requests made after the warm-up by nodes that were up.";
    served: u64 = run.served, "Requests served", "", "Requests that got their item in time.";
    local_hits: u64 = run.from(Outcome::Local), "Local hits", "", "Requests served from the node's own cache.";
    neighbour_hits: u64 = run.from(Outcome::Neighbour), "Neighbour hits", "", "Requests served from a cache one hop away.";
    remote_hits: u64 = run.from(Outcome::Remote), "Remote hits", "", "Requests served from a cache farther away.";
    source_hits: u64 = run.from(Outcome::Source), "Source hits", "", "Requests served by a source.";
    hops: Option<f64> = ratio(run.hops, run.served), "Mean hops", "hops", "Hops that the item travelled, over served requests. A local hit is 0.";
    latency_ms: Option<f64> = run.ledger.counts.latencies.mean(), "Mean latency", "ms", "Time from request to item, over served requests.";
    energy_uj: Option<f64> = run.per_request(run.energy.iter().sum()), "Energy per request", "µJ", "All nodes' and sources' energy for every cause, over all requests.";
    first_death_s: Option<f64> = run.first_death().map(|death| death.time), "First death", "s", "When the first battery ran out.";

    throughput_pct: Option<f64> = ratio(100 * run.served, run.requests), "Throughput", "%", "The share of requests that were served.";
    failure_pct: Option<f64> = ratio(100 * (run.requests - run.served), run.requests), "Failed requests", "%", "The share of requests that were not served.";
    hit_ratio: Option<f64> = ratio(run.hits, run.requests), "Hit ratio (of all requests)", "", "Hits in any cache over all requests.";
    hit_ratio_of_served: Option<f64> = ratio(run.hits, run.served), "Hit ratio (of served requests)", "", "Hits in any cache over served requests.";
    local_hit_ratio: Option<f64> = ratio(run.from(Outcome::Local), run.requests), "Local hit ratio", "", "Local hits over all requests.";
    neighbour_hit_ratio: Option<f64> = ratio(run.from(Outcome::Neighbour), run.requests), "Neighbour hit ratio", "", "Neighbour hits over all requests.";
    remote_hit_ratio: Option<f64> = ratio(run.from(Outcome::Remote), run.requests), "Remote hit ratio", "", "Hits two or more hops away over all requests.";
    source_share: Option<f64> = ratio(run.from(Outcome::Source), run.requests), "Served by a source", "", "Source hits over all requests.";
    source_share_of_served: Option<f64> = ratio(run.from(Outcome::Source), run.served), "Served by a source (of served requests)", "", "Source hits over served requests.";
    local_hits_of_served: Option<f64> = ratio(run.from(Outcome::Local), run.served), "Local hits (of served requests)", "", "Local hits over served requests.";
    peer_hits_of_served: Option<f64> = ratio(run.peer_hits(), run.served), "Hits in other caches (of served requests)", "", "Neighbour and remote hits over served requests.";
    peer_share_of_hits: Option<f64> = ratio(run.peer_hits(), run.hits), "Hits in other caches (of hits)", "", "Neighbour and remote hits over all hits.";
    source_load: Option<f64> = run.per_second(run.from(Outcome::Source)), "Load on the sources", "1/s", "Source hits a second.";
    hops_on_miss: Option<f64> = ratio(run.hops, run.served - run.from(Outcome::Local)), "Mean hops on a miss", "hops", "Mean hops, leaving out local hits.";
    latency_median_ms: Option<f64> = run.ledger.counts.latencies.percentile(50), "Median latency", "ms", "Over served requests, to within 0.4%.";
    latency_p95_ms: Option<f64> = run.ledger.counts.latencies.percentile(95), "95th percentile of latency", "ms", "Over served requests, to within 0.4%.";
    cache_fill: Option<f64> = Some(run.census.cache_fill), "Cache fill", "", "The mean share of a cache in use at the end.";

    fail_partition: u64 = run.failed(Failure::Partition), "Failed: partition", "", "Requests for which no path led to a source or a shared copy when they were last tried.";
    fail_hop_limit: u64 = run.failed(Failure::HopLimit), "Failed: hop limit", "", "Requests whose last try was a flood that ran out of hops before it came to the item.";
    fail_stale: u64 = run.failed(Failure::Stale), "Failed: stale route", "", "Requests lost to a route that was missing or led out of range.";
    fail_collision: u64 = run.failed(Failure::Collision), "Failed: collision", "", "Requests lost to other frames.";
    fail_queue: u64 = run.failed(Failure::Queue), "Failed: queue", "", "Requests lost at a full queue.";
    fail_late: u64 = run.failed(Failure::Late), "Failed: late", "", "Requests whose item had not come by the timeout, with no loss to blame.";
    fail_dead: u64 = run.failed(Failure::Dead), "Failed: dead node", "", "Requests lost because the requester or a relay was drained or switched off.";

    epq_uj: Option<f64> = run.per_request(run.energy[Cause::Search as usize] + run.energy[Cause::Data as usize]), "Search and data energy", "µJ", "Search and data energy over all requests, which leaves out the requests that are forwarded.";
    energy_search_uj: Option<f64> = run.spent_on(Cause::Search), "Search energy", "µJ", "Floods, zone broadcasts and their acks, per request.";
    energy_request_uj: Option<f64> = run.spent_on(Cause::Request), "Request energy", "µJ", "Requests and confirms sent toward one node, per request.";
    energy_data_uj: Option<f64> = run.spent_on(Cause::Data), "Data energy", "µJ", "Items sent to requesters, per request.";
    energy_upkeep_uj: Option<f64> = run.spent_on(Cause::Upkeep), "Upkeep energy", "µJ", "Index messages, relocation broadcasts and replicas, per request.";
    energy_routing_uj: Option<f64> = run.spent_on(Cause::Routing), "Routing energy", "µJ", "Routing updates, per request.";
    energy_overhearing_uj: Option<f64> = run.spent_on(Cause::Overhearing), "Overhearing energy", "µJ", "Hearing unicasts meant for others, per request.";
    energy_idle_uj: Option<f64> = run.spent_on(Cause::Idle), "Idle energy", "µJ", "Idle drain, per request.";

    live_nodes: u64 = u64::from(run.nodes) - run.ledger.deaths.len() as u64, "Live nodes", "", "Mobile nodes whose battery has not run out.";
    half_dead_s: Option<f64> = run.half_dead().map(|death| death.time), "Half dead", "s", "When half of the batteries had run out.";
    served_by_first_death: Option<f64> = run.first_death().map(|death| death.served as f64), "Served by the first death", "", "Requests served until the first battery ran out.";
    served_by_half_dead: Option<f64> = run.half_dead().map(|death| death.served as f64), "Served until half dead", "", "Requests served until half of the batteries had run out.";
    local_hit_ratio_all_alive: Option<f64> = ratio(run.all_alive.served[Outcome::Local as usize], run.all_alive.requests()), "Local hit ratio until the first death", "", "The local hit ratio while every node was alive.";
    hops_all_alive: Option<f64> = ratio(run.all_alive.hops, run.all_alive.all_served()), "Mean hops until the first death", "hops", "Mean hops while every node was alive.";
    hops_on_miss_all_alive: Option<f64> = ratio(run.all_alive.hops, run.all_alive.all_served() - run.all_alive.served[Outcome::Local as usize]), "Mean hops on a miss until the first death", "hops", "Mean hops on a miss while every node was alive.";

    // New measures go last, so that no column moves. Results of 0.1.0 lack them.
    energy_per_served_uj: Option<f64> = run.per_served(run.energy.iter().sum()), "Energy per served request", "µJ", "All energy over the requests that were served, so that failing does not look cheap.";
    #[serde(default)] fail_overlooked: u64 = run.failed(Failure::Overlooked), "Failed: copy overlooked", "", "Requests for which a path led to a copy, where the protocol did not look.";
    #[serde(default)] stale_hits: u64 = run.ledger.counts.stale, "Stale hits", "", "Served requests whose copy was out of date when it was sent.";
    stale_share: Option<f64> = ratio(run.ledger.counts.stale, run.served), "Stale share", "", "Stale hits over served requests.";
    stale_age_s: Option<f64> = run.mean_stale_age(), "Mean age of stale data", "s", "Over stale hits: how long the copy had been out of date when it was sent.";
    #[serde(default)] served_unconfirmed: u64 = run.ledger.counts.served_unconfirmed, "Served unconfirmed", "", "Requests served at the timeout with a copy that could not be confirmed.";
    #[serde(default)] fail_unconfirmed: u64 = run.failed(Failure::Unconfirmed), "Failed: unconfirmed", "", "Requests that had a copy, and failed because it could not be confirmed.";
    energy_consistency_uj: Option<f64> = run.spent_on(Cause::Consistency), "Consistency energy", "µJ", "Validation messages and invalidation reports, per request. An item that is fetched anew counts as data.";
    ceiling_pct: Option<f64> = run.ceiling(), "Ceiling for this protocol", "%", "With ceiling=true: the most that any placement of copies could expect to serve within this protocol's reach. There is none if requests wait while links change.";
    #[serde(default)] fail_loss: u64 = run.failed(Failure::Loss), "Failed: frame lost", "", "Requests whose frames the radio lost, with no collision to blame.";
    #[serde(default)] oracle_uses: u64 = run.given_away, "Free knowledge", "", "How often the schemes were told what no message had paid for: by the oracle, by true routes, or of a link without beacons.";
    service_fairness: Option<f64> = fairness(&run.shares), "Fairness of service", "", "Jain's index of the shares of their requests that nodes had served: 1 if all fare alike.";
    service_worst_tenth_pct: Option<f64> = run.worst_served(), "Throughput of the worst tenth", "%", "The mean share served, over the tenth of the nodes that fared worst.";
    energy_fairness: Option<f64> = fairness(&run.census.spent), "Fairness of energy", "", "Jain's index of what the mobile nodes spent: 1 if all spend alike.";
    energy_worst_tenth_pct: Option<f64> = run.most_spent(), "Energy of the worst tenth", "%", "The share of the mobile nodes' energy that was spent by the tenth that spent most.";
    copies_per_served: Option<f64> = ratio(run.ledger.counts.carried, run.served), "Copies per served request", "", "The copies of requests and items that nodes took to carry for others, over served requests.";
    #[serde(default)] buffer_drops: u64 = run.ledger.counts.dropped, "Buffer drops", "", "Carried requests and items that were dropped for lack of room.";
    #[serde(default)] fail_selfish: u64 = run.failed(Failure::Selfish), "Failed: selfish node", "", "Requests lost at a node that does not relay.";
}

fn ratio(part: u64, whole: u64) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}

/// What the mobile nodes add to the ledger.
pub(crate) struct Census {
    /// By node, in nanojoules.
    pub spent: Vec<f64>,
    pub cache_fill: f64,
    pub classes: Vec<ClassMetrics>,
}

/// The counts that the measures are made from.
struct Run<'a> {
    ledger: &'a Ledger,
    nodes: u32,
    requests: u64,
    served: u64,
    hits: u64,
    hops: u64,
    all_alive: Tally,
    time: f64,
    seconds: f64,
    /// Nanojoules by cause.
    energy: [f64; CAUSES],
    census: &'a Census,
    /// The share served, for each node that has asked.
    shares: Vec<f64>,
    given_away: u64,
}

impl<'a> Run<'a> {
    fn new(ledger: &'a Ledger, now: Reading, census: &'a Census) -> Self {
        let nodes = census.spent.len() as u32;
        let tallies = (0..nodes).map(|node| ledger.counts.of(node));
        let tally = ledger.counts.tally;
        let first = ledger.first_reading.unwrap_or_default();
        let last = ledger.last_reading.unwrap_or(now);
        Self {
            ledger,
            nodes,
            requests: tally.requests(),
            served: tally.all_served(),
            hits: tally.all_served() - tally.served[Outcome::Source as usize],
            hops: tally.hops,
            all_alive: ledger.at_first_death.unwrap_or(tally),
            time: last.time,
            seconds: last.time - first.time,
            energy: std::array::from_fn(|cause| last.energy[cause] - first.energy[cause]),
            census,
            shares: tallies.filter_map(|it| ratio(it.served, it.requests)).collect(),
            given_away: last.given_away - first.given_away,
        }
    }

    fn from(&self, outcome: Outcome) -> u64 {
        self.ledger.counts.tally.served[outcome as usize]
    }

    fn peer_hits(&self) -> u64 {
        self.hits - self.from(Outcome::Local)
    }

    fn failed(&self, cause: Failure) -> u64 {
        self.ledger.counts.tally.failed[cause as usize]
    }

    fn per_request(&self, nanojoules: f64) -> Option<f64> {
        (self.requests > 0).then(|| nanojoules / 1e3 / self.requests as f64)
    }

    fn per_served(&self, nanojoules: f64) -> Option<f64> {
        (self.served > 0).then(|| nanojoules / 1e3 / self.served as f64)
    }

    fn per_second(&self, count: u64) -> Option<f64> {
        (self.seconds > 0.0).then(|| count as f64 / self.seconds)
    }

    fn spent_on(&self, cause: Cause) -> Option<f64> {
        self.per_request(self.energy[cause as usize])
    }

    fn mean_stale_age(&self) -> Option<f64> {
        let counts = &self.ledger.counts;
        (counts.stale > 0).then(|| counts.stale_seconds / counts.stale as f64)
    }

    fn ceiling(&self) -> Option<f64> {
        let counts = &self.ledger.counts;
        (counts.scored > 0).then(|| 100.0 * counts.scores / counts.scored as f64)
    }

    fn worst_served(&self) -> Option<f64> {
        let worst = lowest_tenth(self.shares.clone());
        (!worst.is_empty()).then(|| 100.0 * worst.iter().sum::<f64>() / worst.len() as f64)
    }

    fn most_spent(&self) -> Option<f64> {
        let (spent, all) = (&self.census.spent, self.census.spent.iter().sum::<f64>());
        let most = lowest_tenth(spent.iter().map(|it| -it).collect());
        (all > 0.0).then(|| -100.0 * most.iter().sum::<f64>() / all)
    }

    fn first_death(&self) -> Option<&Death> {
        self.ledger.deaths.first()
    }

    fn half_dead(&self) -> Option<&Death> {
        self.ledger.deaths.get(self.nodes.div_ceil(2) as usize - 1)
    }
}
