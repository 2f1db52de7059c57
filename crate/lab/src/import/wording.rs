//! Counts, sizes and times as messages give them.

/// `1,234,567`.
pub(super) fn grouped(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

/// `1.5 MB`.
pub(super) fn byte_size(bytes: u64) -> String {
    let units = [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
    let (size, unit) = units.into_iter().find(|it| bytes as f64 >= it.0).unwrap_or((1.0, "B"));
    format!("{} {unit}", (bytes as f64 / size * 100.0).ceil() / 100.0)
}

/// `12.25 s`, or `1,838 s` where fractions no longer matter.
pub(super) fn seconds(time: f64) -> String {
    if time < 1000.0 {
        format!("{} s", (time * 1000.0).round() / 1000.0)
    } else {
        format!("{} s", grouped(time.round() as u64))
    }
}
