//! The hosts that serve a log's items. One path on two hosts is two items.

/// Whether a name ends as `example.org` does, perhaps with a port.
pub(in crate::import) fn is_domain(name: &[u8]) -> bool {
    let name = name.split(|&it| it == b':').next().unwrap_or(name);
    let mut labels = name.rsplit(|&it| it == b'.');
    labels.next().is_some_and(|last| last.len() > 1 && last.iter().all(u8::is_ascii_alphabetic))
        && labels.next().is_some()
}
