//! The frequency sketch of Einziger, Friedman and Manes, "TinyLFU: A Highly Efficient Cache
//! Admission Policy": a count-min sketch whose counters are halved now and then.

use hopcache_engine::prelude::*;

const ROWS: u64 = 4;
const FULL: u8 = 15;
/// For each item that the cache holds: the counters in a row, and the uses between two halvings.
const WIDTH: f64 = 32.0;
const MEMORY: f64 = 32.0;

/// It takes no memory until it first counts.
#[derive(Clone, Default)]
pub(crate) struct Sketch {
    counters: Vec<u8>,
    uses_until_halving: u64,
}

impl Sketch {
    pub fn count(&mut self, item: ItemId, view: &View) {
        let slots = (view.capacity() as f64 / view.mean_weight()).clamp(1.0, 1e6);
        if self.uses_until_halving == 0 {
            self.uses_until_halving = (MEMORY * slots) as u64;
            self.counters.iter_mut().for_each(|counter| *counter /= 2);
            self.counters.resize(ROWS as usize * (WIDTH * slots).min(262_144.0) as usize, 0);
        }
        self.uses_until_halving -= 1;
        for place in self.places(item) {
            self.counters[place] = (self.counters[place] + 1).min(FULL);
        }
    }

    /// Something must have been counted.
    pub fn estimate(&self, item: ItemId) -> u8 {
        self.places(item).map(|place| self.counters[place]).fold(FULL, u8::min)
    }

    fn places(&self, item: ItemId) -> impl Iterator<Item = usize> + use<> {
        let width = self.counters.len() as u64 / ROWS;
        (0..ROWS).map(move |row| {
            let mixed = (u64::from(item) * ROWS + row + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
            (row * width + (((mixed >> 32) * width) >> 32)) as usize
        })
    }
}
