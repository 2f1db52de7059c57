//! The words and codes for what a row does.

use crate::import::units::{simplified, words};

/// What a request does to its item.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Read,
    Write,
    Other,
}

const READS: &[&str] = &["get", "read", "r", "gets", "get_lease", "getlease", "lookup", "fetch"];
const WRITES: &[&str] = &[
    "post",
    "put",
    "delete",
    "patch",
    "set",
    "write",
    "w",
    "add",
    "replace",
    "cas",
    "append",
    "prepend",
    "incr",
    "decr",
    "update",
    "insert",
    "del",
    "remove",
    "drop",
    "set_lease",
];
const OTHERS: &[&str] = &["head", "options", "trace", "connect", "propfind", "purge"];
/// SCSI's commands of 6, 10, 12 and 16 bytes, in hexadecimal.
const SCSI: [(&[&str], Operation); 2] = [
    (&["08", "8", "28", "a8", "88"], Operation::Read),
    (&["0a", "a", "2a", "aa", "8a"], Operation::Write),
];

fn is_among(words: &[&str], cell: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

impl Operation {
    /// Object stores write `REST.GET.OBJECT`.
    pub fn named(word: &str) -> Option<Self> {
        let word = word.strip_prefix("REST.").and_then(|it| it.split('.').next()).unwrap_or(word);
        let all = [(READS, Self::Read), (WRITES, Self::Write), (OTHERS, Self::Other)];
        all.into_iter().find(|(words, _)| is_among(words, word)).map(|it| it.1)
    }

    /// In a column that is known to hold operations, `getBlob` and `s3:PutObject` tell too.
    pub fn within(cell: &str) -> Option<Self> {
        let is_prefix = |word: &&str| {
            word.len() == 1 || is_among(&["op", "cmd", "cache", "http", "rest", "website"], word)
        };
        Self::named(cell).or_else(|| Self::named(words(cell).find(|it| !is_prefix(it))?))
    }

    pub fn of_scsi(code: &str) -> Option<Self> {
        SCSI.into_iter().find(|(codes, _)| is_among(codes, code)).map(|it| it.1)
    }
}

/// The codes that a heading such as `op [get:1, set:2]`, `type (0=read, 1=write)` or `is_write`
/// explains.
pub(super) fn legend(heading: &str) -> Vec<(String, Operation)> {
    let flag = |yes, no| {
        [("1", yes), ("true", yes), ("0", no), ("false", no)].map(|(code, it)| (code.into(), it))
    };
    match simplified(heading).as_str() {
        "iswrite" | "write" => return flag(Operation::Write, Operation::Read).into(),
        "isread" => return flag(Operation::Read, Operation::Write).into(),
        _ => {}
    }
    let inside = heading.split_once(['(', '[']).map_or("", |it| it.1);
    let entry = |text: &str| {
        let (left, right) = text.split_once([':', '='])?;
        let [left, right] = [left, right].map(str::trim);
        let explains = |code: &str, word| Some((code.to_owned(), Operation::named(word)?));
        explains(left, right).or_else(|| explains(right, left))
    };
    inside.split([',', ';', '/', ')', ']']).filter_map(entry).take(100).collect()
}

/// Whether a link goes up, if the word says.
pub(super) fn goes_up(word: &str) -> Option<bool> {
    let up = is_among(&["up", "connect", "connected", "start"], word);
    (up || is_among(&["down", "disconnect", "disconnected", "end"], word)).then_some(up)
}

/// The code in `200`, `200.0`, `200 OK` or `TCP_MISS/200`. Proxies write 0 or -1 for no answer.
pub(super) fn status(cell: &str) -> Option<u32> {
    let code = cell.rsplit('/').next()?.split([' ', '.']).next()?;
    code.parse::<i32>().ok().map(|code| code.max(0) as u32)
}
