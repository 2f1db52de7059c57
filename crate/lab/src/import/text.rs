//! The one place where bytes become text.

use super::error::{ImportError, Result};

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
}

/// Turns a file, chunk by chunk, into UTF-8 with `\n` line ends. Bytes that claim to be UTF-8
/// pass unchecked.
pub(super) struct Decoder {
    encoding: Encoding,
    /// The first half of a surrogate pair that the last chunk ended in.
    half_pair: Option<u16>,
    after_return: bool,
}

impl Decoder {
    /// The decoder for a file that begins with `start`.
    pub fn new(start: &[u8]) -> Self {
        Self { encoding: encoding_of(start), half_pair: None, after_return: false }
    }

    /// Appends `chunk`, which must have an even length unless it is the last.
    pub fn decode(&mut self, chunk: &[u8], out: &mut Vec<u8>) {
        match self.encoding {
            Encoding::Utf8 => self.unify_line_ends(chunk, out),
            Encoding::Utf16 { big_endian } => {
                let text = self.transcode(chunk, big_endian);
                self.unify_line_ends(text.as_bytes(), out);
            }
        }
    }

    fn transcode(&mut self, chunk: &[u8], big_endian: bool) -> String {
        let unit = |pair: &[u8]| match *pair {
            [high, low] if big_endian => u16::from_be_bytes([high, low]),
            [low, high] => u16::from_le_bytes([low, high]),
            _ => char::REPLACEMENT_CHARACTER as u16,
        };
        let mut units: Vec<_> =
            self.half_pair.take().into_iter().chain(chunk.chunks(2).map(unit)).collect();
        self.half_pair = units.pop_if(|last| (0xd800..0xdc00).contains(last));
        String::from_utf16_lossy(&units)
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
    encoding_of(start) != Encoding::Utf8
}

fn encoding_of(start: &[u8]) -> Encoding {
    // Without a mark, UTF-16 shows itself by the zero byte in each Latin letter.
    let zero_at = |half: usize| {
        let mut units = start.chunks_exact(2).take(16);
        start.len() >= 4 && units.all(|unit| unit[half] == 0 && unit[1 - half] != 0)
    };
    if start.starts_with(&[0xff, 0xfe]) || zero_at(1) {
        Encoding::Utf16 { big_endian: false }
    } else if start.starts_with(&[0xfe, 0xff]) || zero_at(0) {
        Encoding::Utf16 { big_endian: true }
    } else {
        Encoding::Utf8
    }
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
