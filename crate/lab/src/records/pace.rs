//! How far to advance a run so that it yields a handy piece.

const HANDY: usize = 4096;

pub(super) struct Pace {
    time: f64,
    stride: f64,
    longest: f64,
}

impl Pace {
    pub fn new(from: f64, longest: f64) -> Self {
        Self { time: from, stride: longest / 1024.0, longest }
    }

    pub fn next_stop(&mut self) -> f64 {
        self.time = (self.time + self.stride).max(self.time.next_up());
        self.time
    }

    /// Tells how many things the last stride has yielded.
    pub fn adapt(&mut self, yielded: usize) {
        self.stride = (self.stride * if yielded > HANDY { 0.5 } else { 2.0 }).min(self.longest);
    }
}
