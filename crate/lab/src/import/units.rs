//! The words of headings, and the units that they and options can name.

use super::Role;

/// The seconds in one of the ticks that Windows counts.
pub(super) const TICK: f64 = 1e-7;

/// How many seconds, metres or bytes one `unit` is, in a column of this role.
pub(super) fn scale(role: Role, unit: &str) -> Option<f64> {
    let unit = simplified(unit);
    let role = if matches!(role, Role::End | Role::Duration) { Role::Time } else { role };
    Some(match (role, unit.as_str()) {
        (Role::Time, "s" | "sec" | "secs" | "seconds" | "utc") => 1.0,
        (Role::Time, "ms" | "msec" | "milliseconds") => 1e-3,
        (Role::Time, "us" | "µs" | "μs" | "microseconds") => 1e-6,
        (Role::Time, "ns" | "nanoseconds") => 1e-9,
        (Role::Time, "ticks" | "100ns" | "filetime") => TICK,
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

/// `number` of a unit whose size is `scale`. Dividing keeps 300 ms the same number as 0.3 s.
pub(super) fn scaled(number: f64, scale: f64) -> f64 {
    if scale < 0.1 { number / scale.recip().round() } else { number * scale }
}

pub(super) fn is_degrees(unit: &str) -> bool {
    unit.trim() == "°" || matches!(simplified(unit).as_str(), "deg" | "degree" | "degrees")
}

/// Only the letters and digits, in lower case.
pub(super) fn simplified(heading: &str) -> String {
    heading
        .chars()
        .take(100)
        .filter(|it| it.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// The words of a heading or a value: `vehicle/0/_x`, `getBlob.Hot` and `GPSLat` have three, three and two.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|it: char| !it.is_alphanumeric());
        let after = rest.chars().skip(2).chain([' ']);
        let mut steps = rest.chars().zip(rest.char_indices().skip(1)).zip(after);
        let end = steps.find(|&((last, (_, this)), next)| {
            !this.is_alphanumeric()
                || last.is_numeric() != this.is_numeric()
                || (this.is_uppercase() && (last.is_lowercase() || next.is_lowercase()))
        });
        let word;
        (word, rest) = rest.split_at(end.map_or(rest.len(), |((_, (at, _)), _)| at));
        (!word.is_empty()).then_some(word)
    })
}

/// Whether `text` has one of the words in `any`, in any letter case.
pub(super) fn has_word(text: &str, any: &str) -> bool {
    words(text).any(|word| any.split(' ').any(|it| it.eq_ignore_ascii_case(word)))
}
