//! Whole figures: a heading, a legend, one or more charts and small print.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Type};
use super::{Chart, Drawing, Layout, Theme, text};

/// Charts of the same series under one legend.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    /// A sheet with a title stands alone, and so gets a margin too.
    pub title: String,
    /// Two to a row where there is room.
    pub charts: Vec<Chart>,
    /// Paragraphs under the charts.
    pub small_print: Vec<String>,
}

impl Drawing {
    /// A sheet of a given width in CSS pixels, as tall as it needs to be.
    pub fn of_sheet(sheet: &Sheet, theme: &Theme, width: f64) -> Self {
        Self::laid_out(sheet, Layout::default(), theme, width)
    }

    /// [`of_sheet`](Self::of_sheet), for differences: every chart shows 0, and each interval whole.
    pub fn of_differences(sheet: &Sheet, theme: &Theme, width: f64) -> Self {
        Self::laid_out(sheet, Layout { is_signed: true, ..Layout::default() }, theme, width)
    }

    pub(crate) fn laid_out(sheet: &Sheet, layout: Layout, theme: &Theme, width: f64) -> Self {
        let (width, note) = (width.max(240.0).floor(), layout.note.clone());
        let mut drawing = Self { layout, ..Self::new(theme, width, f64::INFINITY) };
        let margin = if sheet.title.is_empty() { 0.0 } else { 20.0 };
        let mut free = Rect { left: margin, top: margin, right: width - margin, bottom: 0.0 };
        let heading = Type { size: 16.0, colour: theme.ink, bold: true, anchor: HPos::Left };
        free.top = drawing.paragraph(&sheet.title, heading, free) + margin / 4.0;
        free.top = drawing.paragraph(&note, drawing.label_type(HPos::Left), free);
        if let Some(chart) = sheet.charts.iter().rev().max_by_key(|it| it.lines()) {
            free.top = drawing.legend(chart, free) + 6.0;
        }
        free.top = drawing.grid(&sheet.charts, free) + margin / 2.0;
        for paragraph in &sheet.small_print {
            let style = Type { size: 10.5, ..drawing.label_type(HPos::Left) };
            free.top = drawing.paragraph(paragraph, style, free);
        }
        drawing.height = (free.top + margin * 0.7).ceil();
        drawing
    }

    pub(super) fn paragraph(&mut self, paragraph: &str, style: Type, free: Rect) -> f64 {
        let leading = style.size * 1.4;
        let size = if style.bold { style.size * 1.05 } else { style.size };
        let mut top = free.top;
        for line in text::wrapped(paragraph, size, free.width()) {
            self.text(line, (free.left, top + leading / 2.0), style);
            top += leading;
        }
        top
    }
}
