//! A script as links carry it: a `~`, then deflated and in base64. No script starts with that sign.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec_with_limit;

const MARK: char = '~';

/// The short form of a script, which `script.source` takes too.
pub fn pack(source: &str) -> String {
    if source.is_empty() || source.starts_with(MARK) {
        return source.to_owned();
    }
    format!("{MARK}{}", URL_SAFE_NO_PAD.encode(compress_to_vec(source.as_bytes(), 9)))
}

/// The script in either form. None if it is damaged, or unpacks to more than `most` bytes.
pub(super) fn unpack(text: &str, most: usize) -> Option<String> {
    let Some(packed) = text.strip_prefix(MARK) else { return Some(text.to_owned()) };
    let bytes = decompress_to_vec_with_limit(&URL_SAFE_NO_PAD.decode(packed).ok()?, most).ok()?;
    String::from_utf8(bytes).ok().filter(|source| !source.starts_with(MARK))
}
