//! The one place where bytes become text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{ImportError, Result};

/// Turns a file, chunk by chunk, into UTF-8 with `\n` line ends. Bytes that claim to be UTF-8
/// pass unchecked.
pub(super) struct Decoder {
    utf16: Option<encoding_rs::Decoder>,
    after_return: bool,
}

impl Decoder {
    /// The decoder for a file that begins with `start`.
    pub fn new(start: &[u8]) -> Self {
        let utf16 = utf16_of(start).map(Encoding::new_decoder_without_bom_handling);
        Self { utf16, after_return: false }
    }

    /// Appends `chunk`.
    pub fn decode(&mut self, chunk: &[u8], out: &mut Vec<u8>) {
        let Some(decoder) = &mut self.utf16 else { return self.unify_line_ends(chunk, out) };
        let room = decoder.max_utf8_buffer_length(chunk.len()).unwrap_or_default();
        let mut text = String::with_capacity(room);
        let _ = decoder.decode_to_string(chunk, &mut text, false);
        self.unify_line_ends(text.as_bytes(), out);
    }

    fn unify_line_ends(&mut self, text: &[u8], out: &mut Vec<u8>) {
        let mut start = usize::from(self.after_return && text.starts_with(b"\n"));
        for at in memchr::memchr_iter(b'\r', text) {
            out.extend_from_slice(&text[start..at]);
            out.push(b'\n');
            start = at + 1 + usize::from(text.get(at + 1) == Some(&b'\n'));
        }
        out.extend_from_slice(&text[start..]);
        self.after_return = text.ends_with(b"\r");
    }
}

pub(super) fn is_utf16(start: &[u8]) -> bool {
    utf16_of(start).is_some()
}

fn utf16_of(start: &[u8]) -> Option<&'static Encoding> {
    // Without a mark, UTF-16 shows itself by the zero byte in each Latin letter.
    let zero_at = |half: usize| {
        let mut units = start.chunks_exact(2).take(16);
        start.len() >= 4 && units.all(|unit| unit[half] == 0 && unit[1 - half] != 0)
    };
    match Encoding::for_bom(start) {
        Some((marked, _)) => Some(marked).filter(|&it| it != UTF_8),
        None if zero_at(1) => Some(UTF_16LE),
        None => zero_at(0).then_some(UTF_16BE),
    }
}

/// Text that is not UTF-8. Names are only compared, so any code page that keeps them apart will do.
pub(super) fn legacy(bytes: &[u8]) -> Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

/// Fences come along when a file is copied from a web page, and count as blank lines.
pub(super) fn is_code_fence(line: &str) -> bool {
    line.trim_start().starts_with("```")
}

/// The text of a UTF-8 or UTF-16 file, without its byte-order mark and with `\n` line ends.
///
/// Other encodings cannot be told apart, and are refused.
pub fn decode_text(bytes: &[u8]) -> Result<String, ImportError> {
    let mut decoded = Vec::with_capacity(bytes.len());
    Decoder::new(bytes).decode(bytes, &mut decoded);
    match std::str::from_utf8(&decoded) {
        Ok(text) => {
            let lines = text.trim_start_matches(BYTE_ORDER_MARK).split_inclusive('\n');
            Ok(lines.map(|line| if is_code_fence(line) { "\n" } else { line }).collect())
        }
        Err(error) => {
            let line = memchr::memchr_iter(b'\n', &decoded[..error.valid_up_to()]).count() + 1;
            let message = "the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8";
            Err(ImportError::new(message).at_line(line as u64))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chunks_may_end_inside_a_line_end_or_a_surrogate_pair() {
        let text = "\u{feff}a\r\n😀\r\rb\n";
        let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let (mut decoder, mut out) = (Decoder::new(&bytes), Vec::new());
        bytes.chunks(2).for_each(|chunk| decoder.decode(chunk, &mut out));
        assert_eq!(String::from_utf8(out).unwrap(), "\u{feff}a\n😀\n\nb\n");
    }

    #[test]
    fn code_fences_become_blank_lines() {
        assert_eq!(decode_text(b"```toml\nseed = 1\n```").unwrap(), "\nseed = 1\n\n");
    }

    #[test]
    fn a_legacy_code_page_is_refused_at_its_line() {
        assert_eq!(decode_text(b"seed = 1\r\n# caf\xe9\r\n").unwrap_err().line, Some(2));
    }
}
