//! Nodes by their labels.

use std::collections::HashMap;

use super::error::{Result, quoted, refuse};
use super::limits::{LABEL_BYTES, NODES};
use super::summary::Notes;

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
        self.numbers.contains_key(label)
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
