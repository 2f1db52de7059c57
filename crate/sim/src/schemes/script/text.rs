//! Values as a script would write them.

use std::fmt::Write;

use hopcache_engine::prelude::Request;
use rhai::{Dynamic, Map};

use super::limits::TEXT_BYTES;
use super::size::NESTING;

/// What the inspector shows of one field, in bytes, and of how many fields.
const SHOWN_BYTES: usize = 1000;
const SHOWN_FIELDS: usize = 50;
/// A map that takes no more stays on one line.
const SHORT_BYTES: usize = 60;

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

/// A node's state, with a line for each field, and for each entry of a field that is a long map.
pub(super) fn listed(state: &Dynamic) -> String {
    let mut lines = Vec::new();
    match state.as_map_ref() {
        Ok(fields) => list_fields(&mut lines, &fields, ""),
        Err(_) => lines.push(cut(&brief(state, SHOWN_BYTES))),
    }
    lines.join("\n")
}

fn list_fields(lines: &mut Vec<String>, fields: &Map, indent: &str) {
    for (key, value) in fields.iter().take(SHOWN_FIELDS) {
        let text = brief(value, SHOWN_BYTES);
        match value.as_map_ref() {
            Ok(entries) if indent.is_empty() && text.len() > SHORT_BYTES => {
                lines.push(format!("{}:", cut(key)));
                list_fields(lines, &entries, "  ");
            }
            _ => lines.push(format!("{indent}{}: {}", cut(key), cut(&text))),
        }
    }
    if fields.len() > SHOWN_FIELDS {
        lines.push(format!("{indent}and {} more", fields.len() - SHOWN_FIELDS));
    }
}

/// [`brief`] leaves a long text whole.
fn cut(text: &str) -> String {
    match text.char_indices().nth(2 * SHOWN_BYTES) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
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
