//! Values as a script would write them.

use std::fmt::Write;

use hopcache_engine::prelude::Request;
use rhai::Dynamic;

use super::limits::TEXT_BYTES;
use super::size::NESTING;

/// What the inspector shows of one field, in bytes, and of how many fields.
const SHOWN_BYTES: usize = 2000;
const SHOWN_FIELDS: usize = 50;

/// One that is too long for a text is cut just past the limit, which then refuses it.
pub(super) fn text_of(value: &Dynamic) -> String {
    brief(value, TEXT_BYTES)
}

/// Leaves out the elements that begin after `most` bytes.
pub(super) fn brief(value: &Dynamic, most: usize) -> String {
    let mut text = String::new();
    write(&mut text, value, 0, most);
    text
}

/// A node's state, with a line for each field.
pub(super) fn listed(state: &Dynamic) -> String {
    let cut = |text: String| match text.char_indices().nth(2 * SHOWN_BYTES) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    };
    let Ok(fields) = state.as_map_ref() else { return cut(brief(state, SHOWN_BYTES)) };
    let line = |(key, value)| cut(format!("{key}: {}", brief(value, SHOWN_BYTES)));
    let rest = fields.len().checked_sub(SHOWN_FIELDS + 1).map(|it| format!("and {} more", it + 1));
    Vec::from_iter(fields.iter().take(SHOWN_FIELDS).map(line).chain(rest)).join("\n")
}

fn write(text: &mut String, value: &Dynamic, depth: usize, most: usize) {
    let mut list = |[open, close]: [&str; 2],
                    parts: &mut dyn Iterator<Item = (Option<&str>, &Dynamic)>| {
        *text += open;
        for (place, (key, part)) in parts.enumerate() {
            *text += if place > 0 { ", " } else { "" };
            if text.len() > most {
                *text += "…";
                break;
            }
            text.extend(key.into_iter().flat_map(|key| [key, ": "]));
            write(text, part, depth + 1, most);
        }
        *text += close;
    };
    if depth > NESTING {
        *text += "…";
    } else if let Ok(array) = value.as_array_ref() {
        list(["[", "]"], &mut array.iter().map(|it| (None, it)));
    } else if let Ok(map) = value.as_map_ref() {
        list(["#{ ", " }"], &mut map.iter().map(|(key, it)| (Some(key.as_str()), it)));
    } else if let Some(request) = value.read_lock::<Request>() {
        _ = write!(text, "node {}'s request for item {}", request.node, request.item);
    } else {
        _ = write!(text, "{value:?}");
    }
}
