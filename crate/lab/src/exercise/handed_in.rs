//! Finding links in what students hand in: plain text, a spreadsheet's export or a web page.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::import::decode_text;

/// A link in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HandedIn {
    /// Counted from 1.
    pub line: usize,
    /// What stands before it on its line, such as a student's name. Empty in markup.
    pub name: String,
    /// From its `#` on. Empty for a row of a list that has no link.
    pub fragment: String,
}

/// Every link in a file. One that a line repeats, as an anchor and its text do, counts once.
pub fn links_in(bytes: &[u8]) -> Vec<HandedIn> {
    let mut links = Vec::new();
    for (line, text) in (1..).zip(text_of(bytes).lines()) {
        let (mut name, mut seen) = (None, BTreeSet::new());
        for (start, fragment) in fragments(text).filter(|(_, it)| seen.insert(*it)) {
            let name = name.get_or_insert_with(|| name_before(&text[..start])).clone();
            links.push(HandedIn { line, name, fragment: format!("#{fragment}") });
        }
    }
    links
}

/// Words that make a list's first row its heading. In doubt it is a student, who must not be lost.
const HEADINGS: [&str; 9] =
    ["id", "name", "student", "email", "link", "url", "answer", "response", "submission"];

/// [`links_in`], and if the file is a class list, also each row that has no link.
pub fn answers_in(file: &str, bytes: &[u8]) -> Vec<HandedIn> {
    let mut answers = links_in(bytes);
    let names: BTreeSet<_> =
        answers.iter().map(|it| &it.name).filter(|it| !it.is_empty()).collect();
    let is_table = [".csv", ".tsv"].iter().any(|it| file.to_ascii_lowercase().ends_with(it));
    let text = text_of(bytes);
    if !is_table && (names.len() < 2 || text.trim_start().starts_with(['<', '[', '{'])) {
        return answers;
    }
    let cells_in_name = names.iter().map(|name| name.split(SEPARATORS).count()).min().unwrap_or(1);
    let linked: BTreeSet<_> = answers.iter().map(|it| it.line).collect();
    for (place, (lines, row)) in rows(&text, is_table).enumerate() {
        let is_word = |word: &str| HEADINGS.iter().any(|it| it.eq_ignore_ascii_case(word));
        let mut cells = row.split(SEPARATORS).map(|cell| cell.split(|c: char| !c.is_alphabetic()));
        let is_heading = place == 0
            && cells.any(|mut words| words.any(is_word))
            && !row.contains(char::is_numeric);
        if !is_heading && linked.range(lines.clone()).next().is_none() {
            let end =
                row.match_indices(SEPARATORS).nth(cells_in_name - 1).map_or(row.len(), |it| it.0);
            let name = row[..end].replace('"', "").trim().to_owned();
            answers.push(HandedIn { line: *lines.start(), name, fragment: String::new() });
        }
    }
    answers.sort_by_key(|it| it.line);
    answers
}

const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// The rows that are not blank, each as its lines and the first of them. Only in a table does a
/// quoted cell run over several.
fn rows(text: &str, is_table: bool) -> impl Iterator<Item = (RangeInclusive<usize>, &str)> {
    let mut lines = (1..).zip(text.lines());
    let toggles = move |line: &str| is_table && line.matches('"').count() % 2 == 1;
    let all = std::iter::from_fn(move || {
        let (first, row) = lines.next()?;
        // A stray quote, which nothing closes, must not swallow the rest of the class.
        let closing = toggles(row).then(|| lines.clone().find(|(_, it)| toggles(it))).flatten();
        let last = closing.map_or(first, |(last, _)| last);
        lines.by_ref().take(last - first).for_each(drop);
        Some((first..=last, row))
    });
    all.filter(|(_, row)| row.contains(char::is_alphanumeric))
}

fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    decode_text(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from)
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
