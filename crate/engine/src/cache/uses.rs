//! When a node used an item.

/// How often a node has used an item, and when it last did.
#[derive(Clone, Copy, Debug)]
pub struct Uses {
    pub(super) count: u32,
    /// The newest first.
    pub(super) times: [f64; Self::LONGEST_WINDOW],
}

impl Uses {
    /// The most times that are kept.
    pub const LONGEST_WINDOW: usize = 4;

    pub(super) const NONE: Self = Self { count: 0, times: [0.0; Self::LONGEST_WINDOW] };

    #[inline]
    pub(super) fn and_another(self, now: f64) -> Self {
        let [first, second, third, _] = self.times;
        Self { count: self.count.saturating_add(1), times: [now, first, second, third] }
    }

    /// How many there have been.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// Uses a second, over the last `window` uses or as many as there have been.
    ///
    /// `window` is from 1 to [`LONGEST_WINDOW`](Self::LONGEST_WINDOW).
    #[inline]
    pub fn rate(&self, window: u32, now: f64) -> f64 {
        let count = window.min(self.count);
        // Logs give whole seconds, so a use can be no time ago.
        f64::from(count) / (now - self.times[count.max(1) as usize - 1]).max(1e-3)
    }
}
