//! Where each setting stands in forms, links and the reference page.

use hopcache_engine::settings::Setting;

/// Groups that are not listed come last.
const GROUPS: [&str; 9] = [
    "Scheme",
    "Run",
    "Network",
    "Movement",
    "Requests",
    "Updates",
    "Radio",
    "Energy",
    "Readings of the papers",
];

/// The order in which links have always been written. Other keys follow within their groups.
const KEYS: &str = "\
    protocol script.file script.source policy cache.size gamma hop_limit admission popularity custom.admit \
    custom.score seed duration warmup events ceiling nodes range area.width area.height area.wrap \
    sources.count sources.placement sources.node mobility.model mobility.pause \
    mobility.pause_model mobility.pause_first mobility.speed_min mobility.speed_max \
    mobility.wrap mobility.block mobility.turn mobility.group_size mobility.group_radius \
    mobility.file workload.model workload.interval workload.zipf workload.pattern workload.region workload.shift \
    items.count items.size_min items.size_max workload.file updates.interval updates.skew \
    updates.writes consistency consistency.ttl consistency.period consistency.window \
    consistency.uir consistency.unconfirmed channel routing timeout retry.interval \
    radio.model radio.exponent radio.sigma radio.correlation radio.m radio.loss link.attempts \
    link.margin link.beacon message.size radio.data_rate radio.basic_rate wifi.rts wifi.sense_factor wifi.capture \
    wifi.queue wifi.jitter dsdv.period dsdv.link_feedback aodv.link_feedback aodv.repair \
    aodv.constants aodv.hop_counts battery energy.send_per_byte \
    energy.send_per_frame energy.receive_per_byte energy.receive_per_frame \
    energy.broadcast_per_byte energy.broadcast_per_frame energy.hear_per_byte \
    energy.hear_per_frame energy.overhearing energy.idle cache.serving_counts \
    search.direct search.tie tds.renewal tds.hits_renew window.size pacs.size zone.radius \
    zone.wait index.size path.saving hybrid.small relocation.period";

const PROMINENT: [&str; 8] = [
    "protocol",
    "policy",
    "gamma",
    "cache.size",
    "nodes",
    "mobility.pause",
    "workload.zipf",
    "seed",
];

pub(super) fn arrange(settings: &mut [Setting]) {
    let keys: Vec<_> = KEYS.split_whitespace().collect();
    let place = |list: &[&str], name| list.iter().position(|it| *it == name).unwrap_or(usize::MAX);
    settings.sort_by_key(|it| (place(&GROUPS, it.group), it.group, place(&keys, it.key)));
    settings.iter_mut().for_each(|setting| setting.prominent = PROMINENT.contains(&setting.key));
}
