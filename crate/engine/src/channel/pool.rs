//! Numbered slots that are used again and again, so that a steady run allocates nothing. A
//! slab would drop each value's buffers.

use std::ops::{Index, IndexMut};

#[derive(Clone)]
pub(super) struct Pool<T> {
    slots: Vec<T>,
    vacant: Vec<u32>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self { slots: Vec::new(), vacant: Vec::new() }
    }
}

impl<T> Pool<T> {
    /// Takes a slot as its last user left it, buffers and all.
    pub fn reuse(&mut self) -> (u32, &mut T)
    where
        T: Default,
    {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(T::default());
            self.slots.len() as u32 - 1
        });
        (slot, &mut self[slot])
    }

    pub fn release(&mut self, slot: u32) {
        self.vacant.push(slot);
    }
}

impl<T> Index<u32> for Pool<T> {
    type Output = T;

    fn index(&self, slot: u32) -> &T {
        &self.slots[slot as usize]
    }
}

impl<T> IndexMut<u32> for Pool<T> {
    fn index_mut(&mut self, slot: u32) -> &mut T {
        &mut self.slots[slot as usize]
    }
}
