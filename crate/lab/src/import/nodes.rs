//! Nodes by their labels.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::error::{Result, quoted, refuse};
use super::limits::{LABEL_BYTES, NODES};
use super::summary::Notes;

/// macOS writes `é` as two characters, and most programs as one.
pub(super) fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

/// Something per node, gathered from lines in any order.
#[derive(Default)]
pub(super) struct Nodes<T> {
    numbers: HashMap<String, u32>,
    /// In order of first appearance.
    pub entries: Vec<T>,
}

impl<T: Default> Nodes<T> {
    /// The node's place among the entries.
    pub fn number(&mut self, label: &str) -> Result<u32> {
        let label = &*composed(label);
        if let Some(&number) = self.numbers.get(label) {
            return Ok(number);
        }
        let number = self.entries.len();
        NODES.allow(number + 1)?;
        if label.is_empty() || label.len() > LABEL_BYTES || label.contains(char::is_control) {
            refuse!(
                "{} cannot name a node; use 1 to {LABEL_BYTES} printable characters",
                quoted(label)
            );
        }
        self.numbers.insert(label.to_owned(), number as u32);
        self.entries.push(T::default());
        Ok(number as u32)
    }

    pub fn entry(&mut self, label: &str) -> Result<&mut T> {
        self.number(label).map(|number| &mut self.entries[number as usize])
    }

    pub fn has(&self, label: &str) -> bool {
        self.numbers.contains_key(&*composed(label))
    }

    /// Does nothing if the `new` label is taken.
    pub fn rename(&mut self, label: &str, new: &str) {
        if !self.has(new)
            && let Some(number) = self.numbers.remove(&*composed(label))
        {
            self.numbers.insert(composed(new).into(), number);
        }
    }

    /// Labels, numbers and entries in natural order (`n2` before `n10`), so that the order of lines
    /// changes nothing.
    pub fn sorted(mut self, notes: &mut Notes) -> Vec<(String, u32, T)> {
        let with_entry = |(label, number): (String, u32)| {
            (label, number, std::mem::take(&mut self.entries[number as usize]))
        };
        let mut nodes: Vec<_> = self.numbers.into_iter().map(with_entry).collect();
        nodes.sort_by_cached_key(|(label, ..)| {
            let stem = label.trim_end_matches(|it: char| it.is_ascii_digit());
            (stem.to_owned(), label[stem.len()..].parse::<u64>().ok(), label.clone())
        });
        let is_damaged = |label: &&String| {
            label.contains(|it: char| !it.is_ascii() || "#/+ ".contains(it))
                || ["nan", "inf", "na", "null"].contains(&label.to_lowercase().as_str())
        };
        let mut words = nodes.iter().map(|it| &it.0).filter(|it| it.parse::<i64>().is_err());
        if words.clone().count() * 3 < nodes.len()
            && let Some(label) = words.find(is_damaged)
        {
            notes.warn(format!(
                "{} was taken for a node, though most are numbers; correct its rows if it is none.",
                quoted(label)
            ));
        }
        let mut seen = HashMap::new();
        let mut labels = nodes.iter().map(|(label, ..)| label);
        if let Some([a, b]) = labels.find_map(|it| Some([seen.insert(it.to_lowercase(), it)?, it]))
        {
            notes.warn(format!(
                "{} and {} differ only in letter case and were taken for two nodes; spell them \
                 alike if they are one.",
                quoted(a),
                quoted(b)
            ));
        }
        nodes
    }
}
