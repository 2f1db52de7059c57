//! Fitting text without a font at hand.

/// The width of `text` in pixels, erring wide so that a fallback typeface fits too.
pub(super) fn width(text: &str, size: f64) -> f64 {
    let em = |c: char| match c {
        ' ' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'I' | '\'' | '|' => 0.3,
        'f' | 'r' | 't' | '(' | ')' | '-' | '/' => 0.39,
        'm' | 'w' | 'M' | 'W' | '%' | '∞' | '…' | '\u{2e80}'.. => 0.95,
        'A'..='Z' | '=' | '−' => 0.7,
        '0'..='9' => 0.66,
        _ => 0.6,
    };
    text.chars().map(em).sum::<f64>() * size
}

/// How many bytes from the start of `text` fit in `room`: at least one character.
fn fitting(text: &str, size: f64, room: f64) -> usize {
    let mut used = 0.0;
    for (at, c) in text.char_indices() {
        used += width(&text[at..at + c.len_utf8()], size);
        if used > room && at > 0 {
            return at;
        }
    }
    text.len()
}

/// `text`, cut short with an ellipsis if it is wider than `room`.
pub(super) fn shortened(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room + 1e-6 {
        return text.into();
    }
    [text[..fitting(text, size, room - size)].trim_end(), "…"].concat()
}

/// `text` as lines no wider than `room`, broken at spaces where there are any.
pub(super) fn wrapped(text: &str, size: f64, room: f64) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let fits = fitting(rest, size, room);
        let at_space = fits == rest.len() || rest[fits..].starts_with(' ');
        let end = if at_space { fits } else { rest[..fits].rfind(' ').unwrap_or(fits) };
        lines.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    lines
}
