//! The bytes that a value takes. They are those of a 64-bit machine, wherever the script runs.

use rhai::Dynamic;

const VALUE: u64 = 16;
/// An array, a text or a request, apart from its contents.
const BOXED: u64 = 48;
/// A map's first entry makes room for eleven.
const MAP: u64 = 512;
/// Apart from its key's text and its value. A map's nodes are about half full.
pub(super) const ENTRY: u64 = 64;

/// How deep a value may nest that outlasts its handler, and one that does not.
pub(super) const NESTING: usize = 16;
const PASSING_NESTING: usize = 2000;

/// Of a value in a node's state, a message or a timer.
pub(super) fn kept(value: &Dynamic) -> Result<u64, String> {
    within(value, NESTING).ok_or_else(|| too_deep(NESTING))
}

/// Of a value in a handler.
pub(super) fn passing(value: &Dynamic) -> Result<u64, String> {
    within(value, PASSING_NESTING).ok_or_else(|| too_deep(PASSING_NESTING))
}

/// Of an array or a map that is written out, apart from what its elements hold.
pub(super) fn of_literal<'a>(elements: usize, keys: Option<impl Iterator<Item = &'a str>>) -> u64 {
    let keys = keys.map(|keys| keys.map(|key| ENTRY + key.len() as u64).sum::<u64>());
    keys.map_or(BOXED, |keys| MAP + keys) + VALUE * elements as u64
}

fn too_deep(most: usize) -> String {
    format!("a value nests more than {most} levels deep; flatten it")
}

#[inline]
fn within(value: &Dynamic, levels: usize) -> Option<u64> {
    let is_plain = value.is_int() || value.is_float() || value.is_bool() || value.is_unit();
    if is_plain { Some(VALUE) } else { of_boxed(value, levels) }
}

fn of_boxed(value: &Dynamic, levels: usize) -> Option<u64> {
    let inner = |it| within(it, levels.checked_sub(1)?);
    if let Ok(array) = value.as_array_ref() {
        array.iter().try_fold(BOXED, |sum, it| Some(sum + inner(it)?))
    } else if let Ok(map) = value.as_map_ref() {
        map.iter().try_fold(MAP, |sum, (key, it)| {
            Some(sum + ENTRY + key.len() as u64 + within(it, levels.checked_sub(1)?)?)
        })
    } else if let Ok(text) = value.as_immutable_string_ref() {
        Some(BOXED + text.len() as u64)
    } else {
        Some(BOXED + value.as_blob_ref().map_or(0, |blob| blob.len() as u64))
    }
}
