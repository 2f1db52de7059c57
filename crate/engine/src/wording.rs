//! Helpers that keep all of Hopcache's error messages alike.

/// The user's text in quotes, cut short so that a message stays readable.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}…\"", text[..end].escape_debug()),
        None => format!("\"{}\"", text.escape_debug()),
    }
}

/// The known name that `typed` most likely meant, if any is close.
pub fn nearest<'a>(typed: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let typed: String = typed.chars().take(64).collect::<String>().to_ascii_lowercase();
    let likeness = |name: &str| {
        let whole = strsim::normalized_damerau_levenshtein(&typed, name);
        // People often leave out half of a dotted key: `pause` for `mobility.pause`.
        let parts =
            name.split('.').map(|part| strsim::normalized_damerau_levenshtein(&typed, part));
        parts.fold(whole, |best, part| best.max(part * 0.95))
    };
    let scored = known.map(|name| (likeness(name), name));
    let best = scored.reduce(|best, next| if next.0 > best.0 { next } else { best });
    best.filter(|(score, _)| *score >= 0.5).map(|(_, name)| name)
}
