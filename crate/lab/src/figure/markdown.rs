//! Markdown tables.

use std::fmt::{self, Write};

pub(crate) fn write_head<'a>(
    out: &mut String,
    cells: impl IntoIterator<Item = &'a str>,
) -> fmt::Result {
    let cells: Vec<&str> = cells.into_iter().collect();
    write_row(out, &cells)?;
    writeln!(out, "|{}", "---|".repeat(cells.len()))
}

pub(crate) fn write_row(
    out: &mut String,
    cells: impl IntoIterator<Item = impl AsRef<str>>,
) -> fmt::Result {
    cells.into_iter().try_for_each(|cell| {
        write!(out, "| {} ", cell.as_ref().trim().replace('|', "\\|").replace('\n', " "))
    })?;
    writeln!(out, "|")
}
