//! The names and units by which columns are found.

use crate::import::Role;

/// The likeliest first. Case, spaces and punctuation do not count.
fn names(role: Role) -> &'static str {
    match role {
        Role::Time => {
            "time timestamp t ts datetime simtime timestep timesteptime clocktime unixtime epoch \
             timelocal seconds date"
        }
        Role::Node => {
            "node nodeid id vehicle vehicleid host hostid device deviceid user userid name"
        }
        Role::X => "x posx xpos positionx xposition xcoord xcoordinate vehiclex easting",
        Role::Y => "y posy ypos positiony yposition ycoord ycoordinate vehicley northing",
        Role::Client => {
            "client clientid clientip node nodeid user userid ip remoteaddr remotehost host"
        }
        Role::Item => {
            "item itemid url uri object objectid objid obj key path file filename content \
             contentid document resource page lbn lba block id"
        }
        Role::Size => {
            "size bytes itemsize objectsize objsize filesize responsesize contentlength length \
             bodybytessent"
        }
    }
}

/// How many seconds, metres or bytes one `unit` is, in a column of this role.
pub(super) fn scale(role: Role, unit: &str) -> Option<f64> {
    let unit = simplified(unit);
    Some(match (role, unit.as_str()) {
        (Role::Time, "s" | "sec" | "secs" | "seconds" | "utc") => 1.0,
        (Role::Time, "ms" | "msec" | "milliseconds") => 1e-3,
        (Role::Time, "us" | "µs" | "μs" | "microseconds") => 1e-6,
        (Role::Time, "ns" | "nanoseconds") => 1e-9,
        (Role::Time, "min" | "minutes") => 60.0,
        (Role::Time, "h" | "hours") => 3600.0,
        (Role::Time, "d" | "days") => 86_400.0,
        (Role::X | Role::Y, "m" | "metres" | "meters") => 1.0,
        (Role::X | Role::Y, "km") => 1e3,
        (Role::X | Role::Y, "cm") => 1e-2,
        (Role::X | Role::Y, "ft" | "feet") => 0.3048,
        (Role::Size, "b" | "byte" | "bytes") => 1.0,
        (Role::Size, "kb") => 1e3,
        (Role::Size, "kib") => 1024.0,
        (Role::Size, "mb") => 1e6,
        (Role::Size, "mib") => 1_048_576.0,
        _ => return None,
    })
}

/// A heading without the unit at its end, as in `time (ms)` or `x_km`, and that unit's scale.
pub(super) fn without_unit(role: Role, heading: &str) -> (&str, Option<f64>) {
    let bare = heading.trim_end_matches(|it: char| !it.is_alphanumeric());
    match bare.rsplit_once(|it: char| !it.is_alphanumeric()) {
        Some((name, unit)) if scale(role, unit).is_some() => (name, scale(role, unit)),
        _ => (heading, None),
    }
}

/// How well `heading` names `role`, the best being 0.
pub(super) fn rank(role: Role, heading: &str) -> Option<usize> {
    let name = simplified(without_unit(role, heading).0);
    names(role).split(' ').position(|known| known == name)
}

pub(super) fn simplified(heading: &str) -> String {
    heading
        .chars()
        .take(100)
        .filter(|it| it.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}
