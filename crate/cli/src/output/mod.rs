//! Writing to the terminal and to files.

mod file;
mod terminal;

use std::io::Write;
use std::path::Path;

use anyhow::Result;

pub use self::file::{Draft, check, write, write_all};
pub use self::terminal::{columns, note, plain, print};

/// Where a command's one result goes: to a file that has been checked, or to standard output.
pub struct Sink<'a>(Option<&'a Path>);

impl<'a> Sink<'a> {
    /// Call it before the work.
    pub fn new(path: Option<&'a Path>) -> Result<Self> {
        path.map(check).transpose()?;
        Ok(Self(path))
    }

    pub fn write(self, text: &str) -> Result<()> {
        self.0.map_or_else(|| print(text), |path| write(path, text))
    }

    /// For a result that is too large to hold.
    pub fn stream(self, fill: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<()> {
        let Some(path) = self.0 else { return terminal::stream(fill) };
        let mut draft = Draft::new(path)?;
        draft.add(fill)?;
        draft.finish()
    }
}
