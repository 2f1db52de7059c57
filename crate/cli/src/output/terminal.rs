//! Standard output and standard error, where a user's text must not steer the terminal.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use anyhow::{Context, Result};

/// Writes to standard output. Data goes into a file or a pipe as it is, and to a terminal [`plain`].
pub fn print(text: &str) -> Result<()> {
    let shown = io::stdout().is_terminal().then(|| plain(text));
    stream(|out| out.write_all(shown.as_deref().unwrap_or(text).as_bytes()))
}

/// A reader that has had enough, such as `head`, is no error.
pub(super) fn stream(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write the output"),
    }
}

/// Writes a line to standard error, which has nowhere to report a failure of its own.
pub fn note(line: &str) {
    writeln!(io::stderr(), "{}", plain(line)).ok();
}

/// `text` with a space for each control character but the line break.
pub fn plain(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

/// Lines up rows of cells, to the right in the columns that `is_number` picks.
pub fn columns(rows: &[Vec<String>], is_number: impl Fn(usize) -> bool) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let pad = |(column, (cell, &width)): (usize, (&String, &usize))| match is_number(column) {
        true => format!("{cell:>width$}  "),
        false => format!("{cell:<width$}  "),
    };
    let line = |row: &Vec<String>| row.iter().zip(&widths).enumerate().map(pad).collect::<String>();
    rows.iter()
        .map(|row| line(row).replace(char::is_control, " ").trim_end().to_owned() + "\n")
        .collect()
}
