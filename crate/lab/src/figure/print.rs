//! A figure for a paper: the picture alone, its provenance apart, and its numbers as tables.

use super::quantity::titled;
use super::{Cell, Quantity, Results};
use crate::plot::{Sheet, Theme};
use crate::table::Table;

/// One column of a two-column paper, in millimetres.
pub const COLUMN_WIDTH: f64 = 85.0;

/// Sets the axes' type at 8.5 points, whatever the width.
const PIXELS_A_MILLIMETRE: f64 = 4.0;

impl Results {
    /// The charts and their legend, `width` millimetres wide and legible in grey. It has no title
    /// and no link, also not hidden; [`to_provenance`](Self::to_provenance) has those.
    pub fn to_print_svg(&self, width: f64) -> String {
        let drawing =
            self.laid_out(Sheet::default(), &Theme::print(), width * PIXELS_A_MILLIMETRE, true);
        drawing.to_bare_svg(PIXELS_A_MILLIMETRE)
    }

    /// What the picture for print leaves out, as plain text.
    pub fn to_provenance(&self) -> String {
        let parts = [self.heading(), self.caption.clone(), self.provenance(), self.link.clone()];
        Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join("\n\n") + "\n"
    }

    /// The means as Markdown tables, and then any differences.
    pub fn to_markdown(&self) -> String {
        Vec::from_iter(self.tables().iter().map(Table::to_markdown)).join("\n")
    }

    /// The same tables as LaTeX.
    pub fn to_latex(&self) -> String {
        Vec::from_iter(self.tables().iter().map(Table::to_latex)).join("\n")
    }

    fn tables(&self) -> Vec<Table> {
        let mut tables = self.tables_of(&self.points, Quantity::title, &self.sampling());
        if self.has_baseline() {
            let note = format!("{} {}", self.comparison(), self.sampling());
            tables.extend(self.tables_of(&self.differences, Quantity::title_of_difference, &note));
        }
        tables
    }

    /// A ranking is one table. Otherwise each measure has one, with the longer list down its side.
    fn tables_of(&self, cells: &[Cell], title: fn(&Quantity) -> String, note: &str) -> Vec<Table> {
        let labels =
            Vec::from_iter(self.series[..self.schemes()].iter().map(|it| it.label.clone()));
        let text = |y, panel: usize, scheme: usize, x| {
            cells[self.place(y, panel * self.schemes() + scheme, x)].text.clone()
        };
        let (scheme, values) = ("Scheme".to_owned(), &self.x.texts);
        if self.x.key.is_empty() {
            let head = [vec![scheme], self.y.iter().map(title).collect()].concat();
            let caption = format!("{}. {note}.", self.title.trim_end_matches('.'));
            return vec![
                self.table(caption, head, &labels, |panel, row, y| text(y, panel, row, 0)),
            ];
        }
        let of_measure = |(y, measure)| {
            let caption = format!("{}. {note}.", title(measure));
            if self.x.has_worlds() {
                let head = [std::slice::from_ref(&scheme), values].concat();
                return self.table(caption, head, &labels, |panel, row, x| text(y, panel, row, x));
            }
            let head = [vec![titled(self.x.label, self.x.unit)], labels.clone()].concat();
            self.table(caption, head, values, |panel, x, column| text(y, panel, column, x))
        };
        self.y.iter().enumerate().map(of_measure).collect()
    }

    /// The `rows` for each value of any second factor. `text` takes that value, a row and a column.
    fn table(
        &self,
        caption: String,
        head: Vec<String>,
        rows: &[String],
        text: impl Fn(usize, usize, usize) -> String,
    ) -> Table {
        let columns = head.len() - 1;
        let by_title = self.by.as_ref().map(|by| titled(by.label, by.unit));
        let mut lines = vec![by_title.into_iter().chain(head).collect()];
        for panel in 0..self.series.len() / self.schemes() {
            for (row, name) in rows.iter().enumerate() {
                let names = self.by.iter().map(|by| &by.texts[panel]).chain([name]).cloned();
                lines.push(names.chain((0..columns).map(|it| text(panel, row, it))).collect());
            }
        }
        Table::new(caption, lines, 1 + usize::from(self.by.is_some()))
    }
}
