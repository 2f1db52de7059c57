//! Finding links in what students hand in: plain text, a spreadsheet's export or a web page.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::import::decode_text;

/// A link in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HandedIn {
    /// Counted from 1.
    pub line: usize,
    /// What stands before it on its line, such as a student's name. Empty in markup.
    pub name: String,
    /// From its `#` on.
    pub fragment: String,
}

/// Every link in a file. One that a line repeats, as an anchor and its text do, counts once.
pub fn links_in(bytes: &[u8]) -> Vec<HandedIn> {
    let text = decode_text(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from);
    let mut links = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        let (mut name, mut seen) = (None, BTreeSet::new());
        for (start, fragment) in fragments(text).filter(|(_, it)| seen.insert(*it)) {
            let name = name.get_or_insert_with(|| name_before(&text[..start])).clone();
            links.push(HandedIn { line, name, fragment: format!("#{fragment}") });
        }
    }
    links
}

/// The fragments of a line that look like ours, each after the offset of its `#`.
fn fragments(line: &str) -> impl Iterator<Item = (usize, &str)> {
    line.match_indices('#').filter_map(|(start, _)| {
        let rest = &line[start + 1..];
        let ends = |(at, c): &(usize, char)| {
            // Somebody who types a goal leaves its signs unescaped.
            let opens_or_closes_tag = matches!(c, '<' | '>') && !rest[at + 1..].starts_with('=');
            c.is_whitespace() || matches!(c, '"' | '\'' | '#') || opens_or_closes_tag
        };
        let word = &rest[..rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)];
        (word.starts_with("v=") || word.contains("preset=")).then(|| (start, trimmed(word)))
    })
}

/// Hopcache writes the preset last, so a full stop or a next column after it is not the link's.
fn trimmed(word: &str) -> &str {
    let Some((before, after)) = word.rsplit_once("preset=") else { return word };
    let name = after.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(after.len());
    let rest = &after[name..];
    let goes_on = rest.starts_with('&') && !rest.starts_with("&nbsp;");
    if goes_on { word } else { &word[..before.len() + "preset=".len() + name] }
}

fn name_before(lead: &str) -> String {
    let parts = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"' | '(' | '[');
    let without_address = lead.trim_end_matches(|c| !parts(c));
    if lead.contains('<') || lead.starts_with("URL=") {
        return String::new();
    }
    without_address.trim_matches(|c| parts(c) || c == ':').replace('"', "")
}
