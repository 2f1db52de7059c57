//! The last lines that a script has printed. They are copied with a checkpoint, so that they always
//! belong to the time on screen.

use std::collections::VecDeque;

use hopcache_sim::Printed;

const MOST_LINES: usize = 200;

#[derive(Clone, Default)]
pub(super) struct Console {
    pub lines: VecDeque<Printed>,
    /// The first breakpoint among the lines that were read last.
    pub breakpoint: Option<Printed>,
}

impl Console {
    pub fn read(&mut self, printed: Vec<Printed>) {
        self.breakpoint = printed.iter().find(|line| line.pauses).cloned();
        self.lines.extend(printed);
        self.lines.drain(..self.lines.len().saturating_sub(MOST_LINES));
    }
}
