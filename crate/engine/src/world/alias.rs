//! Draws from a discrete distribution in constant time, by Walker's alias method.

use crate::random::Stream;

#[derive(Clone)]
pub(super) struct AliasTable {
    /// The chance of keeping each slot, and what is drawn otherwise.
    slots: Vec<(f64, u32)>,
}

impl AliasTable {
    pub fn new(weights: &[f64]) -> Self {
        let scale = weights.len() as f64 / weights.iter().sum::<f64>();
        let mut slots: Vec<_> =
            weights.iter().zip(0..).map(|(weight, own)| (weight * scale, own)).collect();
        let (mut light, mut heavy): (Vec<_>, Vec<_>) =
            (0..slots.len()).partition(|&slot| slots[slot].0 < 1.0);
        while let (Some(short), Some(&donor)) = (light.pop(), heavy.last()) {
            slots[short].1 = donor as u32;
            slots[donor].0 -= 1.0 - slots[short].0;
            if slots[donor].0 < 1.0 {
                light.extend(heavy.pop());
            }
        }
        Self { slots }
    }

    #[inline]
    pub fn draw(&self, random: &mut Stream) -> u32 {
        let slot = random.below(self.slots.len() as u32);
        let (keep, alias) = self.slots[slot as usize];
        if random.unit() < keep { slot } else { alias }
    }
}
