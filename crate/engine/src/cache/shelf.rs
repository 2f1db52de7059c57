//! One node's entries, in the order in which they were stored.
//!
//! A short shelf is searched and closed up as it changes. A long one has an index, and keeps gaps
//! for as long as nobody reads all of it, so that no step takes time in proportion to its length.

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashMap;

use super::Entry;
use crate::ItemId;

/// The most entries of a short shelf.
const SHORT: usize = 64;
/// The item of a gap.
const NOTHING: ItemId = ItemId::MAX;

#[derive(Clone, Default)]
pub(super) struct Shelf {
    entries: Vec<Entry>,
    index: Option<Box<Index>>,
}

#[derive(Clone, Default)]
struct Index {
    places: FxHashMap<ItemId, u32>,
    /// The serial number at each place, which rises along the shelf.
    numbers: Vec<u64>,
    next: u64,
    /// Whether all the entries have been read since one was last removed.
    was_read: Cell<bool>,
    /// The entries without their gaps, once somebody has asked.
    closed_up: OnceCell<Vec<Entry>>,
}

/// A cache so long that a policy should not score all of it for each eviction.
#[derive(Clone, Copy)]
pub struct LongCache<'a> {
    entries: &'a [Entry],
    index: &'a Index,
}

impl<'a> LongCache<'a> {
    /// How many entries it has.
    pub fn count(&self) -> usize {
        self.index.places.len()
    }

    /// An item's entry, with a serial number that is higher for each entry stored later.
    pub fn get(&self, item: ItemId) -> Option<(u64, &'a Entry)> {
        let place = self.index.place(item)?;
        Some((self.index.numbers[place], &self.entries[place]))
    }
}

impl Index {
    fn place(&self, item: ItemId) -> Option<usize> {
        self.places.get(&item).map(|&place| place as usize)
    }

    fn push(&mut self, item: ItemId) {
        self.places.insert(item, self.numbers.len() as u32);
        self.numbers.push(self.next);
        self.next += 1;
        self.closed_up.take();
    }
}

impl Shelf {
    #[inline]
    pub fn entries(&self) -> &[Entry] {
        self.index.as_ref().map_or(&self.entries, |index| self.read(index))
    }

    #[inline(never)]
    fn read<'a>(&'a self, index: &'a Index) -> &'a [Entry] {
        index.was_read.set(true);
        if index.places.len() == self.entries.len() {
            return &self.entries;
        }
        let held = self.entries.iter().filter(|entry| entry.item != NOTHING);
        index.closed_up.get_or_init(|| held.copied().collect())
    }

    pub fn long(&self) -> Option<LongCache<'_>> {
        self.index.as_deref().map(|index| LongCache { entries: &self.entries, index })
    }

    #[inline]
    pub fn get(&self, item: ItemId) -> Option<&Entry> {
        self.place(item).map(|place| &self.entries[place])
    }

    /// Where the item is until the shelf next changes.
    #[inline]
    pub fn place(&self, item: ItemId) -> Option<usize> {
        match &self.index {
            None => self.entries.iter().position(|entry| entry.item == item),
            Some(index) => index.place(item),
        }
    }

    #[inline]
    pub fn at_mut(&mut self, place: usize) -> &mut Entry {
        self.index.as_mut().map(|index| index.closed_up.take());
        &mut self.entries[place]
    }

    pub fn entries_mut(&mut self) -> &mut [Entry] {
        self.close_up();
        &mut self.entries
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) {
        self.entries.push(entry);
        match &mut self.index {
            Some(index) => index.push(entry.item),
            None if self.entries.len() > SHORT => self.make_index(),
            None => {}
        }
    }

    #[cold]
    fn make_index(&mut self) {
        let index = self.index.insert(Box::default());
        self.entries.iter().for_each(|entry| index.push(entry.item));
    }

    #[inline]
    pub fn remove(&mut self, item: ItemId) -> Option<Entry> {
        let place = self.place(item)?;
        let Some(index) = &mut self.index else { return Some(self.entries.remove(place)) };
        let has_gaps = index.places.len() < self.entries.len();
        index.places.remove(&item);
        index.closed_up.take();
        let was_read = index.was_read.take();
        if was_read && !has_gaps {
            index.numbers.remove(place);
            index.places.values_mut().for_each(|it| *it -= u32::from(*it as usize > place));
            return Some(self.entries.remove(place));
        }
        let entry = self.entries[place];
        self.entries[place].item = NOTHING;
        if was_read || 2 * self.entries.len() > 3 * index.places.len() {
            self.close_up();
        }
        Some(entry)
    }

    fn close_up(&mut self) {
        let Some(index) = &mut self.index else { return };
        index.closed_up.take();
        if index.places.len() < self.entries.len() {
            let (mut kept, mut moves) = (0, vec![0; self.entries.len()]);
            for (place, moved) in moves.iter_mut().enumerate() {
                *moved = kept as u32;
                (self.entries[kept], index.numbers[kept]) =
                    (self.entries[place], index.numbers[place]);
                kept += usize::from(self.entries[kept].item != NOTHING);
            }
            self.entries.truncate(kept);
            index.numbers.truncate(kept);
            index.places.values_mut().for_each(|place| *place = moves[*place as usize]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;

    #[test]
    fn it_holds_what_a_plain_list_does_however_often_it_is_read() {
        for reads_in in [1, 3, 500] {
            let (mut shelf, mut plain) = (Shelf::default(), Vec::new());
            let mut random = Stream::seeded(reads_in.into());
            for _ in 0..5000 {
                let item = random.below(300);
                let place = plain.iter().position(|&(held, _)| held == item);
                assert_eq!(shelf.get(item).map(|it| it.hops), place.map(|at| plain[at].1));
                match place {
                    None => {
                        shelf.push(Entry::new(item, 1, 1, 0, 0.0));
                        plain.push((item, 0));
                    }
                    Some(at) if random.below(2) == 0 => {
                        shelf.at_mut(shelf.place(item).unwrap()).hops += 1;
                        plain[at].1 += 1;
                    }
                    Some(at) => assert_eq!(shelf.remove(item).unwrap().hops, plain.remove(at).1),
                }
                if random.below(reads_in) == 0 {
                    assert!(shelf.entries().iter().map(|it| (it.item, it.hops)).eq(plain.clone()));
                }
            }
            assert_eq!(shelf.long().unwrap().count(), plain.len());
        }
    }
}
