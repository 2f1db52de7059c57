//! Turns a JSON document into an object a line, as a stream, however it is laid out.
//!
//! The records are the objects in its outermost lists, such as GeoJSON's features, or else objects
//! that follow each other. Each stands on the line where it began, unless another does.

/// Bounds the room that a file of nothing but line ends can take.
const MOST_BLANK_LINES: isize = 100_000;

#[derive(Clone, Default)]
pub(super) struct Records {
    /// Whether the records are in no list.
    are_bare: bool,
    /// The lists that are open around the records, and the braces that are open in the current one.
    lists: usize,
    depth: usize,
    in_string: bool,
    is_escaped: bool,
    in_remark: bool,
    /// The line ends that were held back, less those that were added.
    owed: isize,
    count: usize,
}

impl Records {
    /// None unless the text that begins with `start` is such a document.
    pub fn of(start: &[u8]) -> Option<Self> {
        let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start).trim_ascii_start();
        let remarks = start.split_inclusive(|&it| it == b'\n');
        let remarks =
            remarks.take_while(|line| line.trim_ascii().first().is_none_or(starts_remark));
        let (first, rest) =
            start[remarks.map(<[u8]>::len).sum()..].trim_ascii_start().split_first()?;
        let count = |mut records: Self| {
            records.reflow(start, &mut Vec::new());
            records.count
        };
        let (listed, bare) = (Self::default(), Self { are_bare: true, ..Self::default() });
        // JSON lines are left as they are, so that one broken line spoils no other.
        let mut lines = start.split(|&it| it == b'\n');
        let has_lines = lines.clone().filter(|line| line.starts_with(b"{")).count() > 1
            && lines.any(|line| line.starts_with(b"{") && line.trim_ascii_end().ends_with(b"}"));
        match first {
            b'[' if rest.trim_ascii_start().starts_with(b"{") => Some(listed),
            b'{' if count(bare.clone()) > 1 => Some(bare).filter(|_| !has_lines),
            b'{' if count(listed.clone()) > 0 => Some(listed),
            _ => None,
        }
    }

    pub fn reflow(&mut self, text: &[u8], out: &mut Vec<u8>) {
        for &byte in text {
            let was_inside = self.depth > 0;
            self.follow(byte);
            match (was_inside, self.depth > 0) {
                _ if byte == b'\n' => self.owed += 1,
                (false, true) => {
                    let ends = self.owed.clamp(isize::from(self.count > 0), MOST_BLANK_LINES);
                    out.extend(std::iter::repeat_n(b'\n', ends as usize).chain([byte]));
                    (self.owed, self.count) = (self.owed - ends, self.count + 1);
                }
                (true, _) => out.push(byte),
                (false, false) => {}
            }
        }
    }

    fn follow(&mut self, byte: u8) {
        match byte {
            _ if self.in_remark => self.in_remark = byte != b'\n',
            _ if std::mem::take(&mut self.is_escaped) => {}
            b'\\' => self.is_escaped = self.in_string,
            b'"' => self.in_string = !self.in_string,
            _ if self.in_string => {}
            b'{' if self.depth > 0 || self.lists > 0 || self.are_bare => self.depth += 1,
            b'}' if self.depth > 0 => self.depth -= 1,
            _ if self.depth > 0 => {}
            _ if starts_remark(&byte) => self.in_remark = true,
            b'[' => self.lists += 1,
            b']' => self.lists = self.lists.saturating_sub(1),
            _ => {}
        }
    }
}

/// A comment, or the fence around what was copied from a web page.
fn starts_remark(byte: &u8) -> bool {
    b"#/`".contains(byte)
}
