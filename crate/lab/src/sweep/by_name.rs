//! A run's measures in files, for `#[serde(with = "by_name")]`.
//!
//! In memory they are a list in the order of [`measures`]. That order shifts when a release adds a
//! measure, so a file names each one. A measure that a file lacks is read as undefined.

use std::collections::BTreeMap;

use hopcache_sim::metrics::measures;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serializer};

/// Release 0.1.0 wrote a bare list, in this order.
const ORDER_OF_0_1_0: &str = "\
    requests served local_hits neighbour_hits remote_hits source_hits hops latency_ms energy_uj \
    first_death_s throughput_pct failure_pct hit_ratio hit_ratio_of_served local_hit_ratio \
    neighbour_hit_ratio remote_hit_ratio source_share source_share_of_served local_hits_of_served \
    peer_hits_of_served peer_share_of_hits source_load hops_on_miss latency_median_ms \
    latency_p95_ms cache_fill fail_partition fail_hop_limit fail_stale fail_collision fail_queue \
    fail_late fail_dead epq_uj energy_search_uj energy_request_uj energy_data_uj energy_upkeep_uj \
    energy_routing_uj energy_overhearing_uj energy_idle_uj live_nodes half_dead_s \
    served_by_first_death served_by_half_dead local_hit_ratio_all_alive hops_all_alive \
    hops_on_miss_all_alive";

#[derive(Deserialize)]
#[serde(untagged)]
enum Stored {
    Listed(Vec<Option<f64>>),
    Named(BTreeMap<String, Option<f64>>),
}

/// Writes each value under its measure's key.
pub fn serialize<S: Serializer>(values: &[Option<f64>], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(measures().iter().map(|measure| measure.key).zip(values))
}

/// Reads named values, or the list that 0.1.0 wrote.
pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Option<f64>>, D::Error> {
    let old_keys = || ORDER_OF_0_1_0.split(' ').map(String::from);
    let named = match Stored::deserialize(from)? {
        Stored::Named(named) => named,
        Stored::Listed(list) if list.len() == old_keys().count() => old_keys().zip(list).collect(),
        Stored::Listed(list) => {
            return Err(D::Error::invalid_length(list.len(), &"the measures of Hopcache 0.1.0"));
        }
    };
    Ok(measures().iter().map(|measure| *named.get(measure.key)?).collect())
}
