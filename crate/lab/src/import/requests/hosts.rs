//! The hosts that serve a log's items. One path on two hosts is two items.

/// Whether a name ends as `example.org` does, perhaps with a port.
pub(in crate::import) fn is_domain(name: &[u8]) -> bool {
    let name = name.split(|&it| it == b':').next().unwrap_or(name);
    let mut labels = name.rsplit(|&it| it == b'.');
    labels.next().is_some_and(|last| last.len() > 1 && last.iter().all(u8::is_ascii_alphabetic))
        && labels.next().is_some()
}

/// The name of the item at `path` on `host`, for which `room` is used.
pub(in crate::import) fn item<'a>(host: &[u8], path: &'a [u8], room: &'a mut Vec<u8>) -> &'a [u8] {
    if matches!(host, b"" | b"-") || has_scheme(path) {
        return path;
    }
    room.clear();
    let bare = host.strip_suffix(b":80").or(host.strip_suffix(b":443")).unwrap_or(host);
    room.extend(bare.iter().map(u8::to_ascii_lowercase));
    room.push(b'/');
    room.extend(path.strip_prefix(b"/").unwrap_or(path));
    room
}

pub(super) fn has_scheme(url: &[u8]) -> bool {
    let letters = url.iter().take_while(|it| it.is_ascii_alphanumeric()).count();
    url[letters..].starts_with(b"://")
}
