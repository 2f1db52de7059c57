//! Where the charts of a sheet go, and which of them share a scale.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Type};
use super::scale::{Span, extent};
use super::{Chart, Drawing};

const GUTTER: f64 = 24.0;

impl Drawing {
    /// Draws the charts from the top of `free`, and returns where they end.
    pub(super) fn grid(&mut self, charts: &[Chart], mut free: Rect) -> f64 {
        let headings = self.layout.headings.clone();
        if headings.is_empty() {
            let columns = if charts.len() > 1 && free.width() >= 620.0 { 2 } else { 1 };
            return self.rows(charts, 0, columns, None, free);
        }
        let count = charts.len() / headings.len();
        let heading = Type { size: 13.0, colour: self.theme.ink, bold: true, anchor: HPos::Left };
        for (group, (title, panels)) in headings.iter().zip(charts.chunks(count)).enumerate() {
            free.top += if group == 0 { 0.0 } else { GUTTER * 0.75 };
            free.top = self.paragraph(title, heading, free) + 2.0;
            let spans = panels.iter().map(|panel| self.span_of(panel));
            let span = extent(&mut spans.flat_map(<[f64; 2]>::from));
            if matches!(panels[0], Chart::Heat(_)) {
                free.top = self.colour_key(span, free);
            }
            let narrowest = panels.iter().map(|it| self.narrowest(it)).fold(0.0, f64::max);
            let fitting = ((free.width() + GUTTER) / (narrowest + GUTTER)) as usize;
            let columns = count.div_ceil(count.div_ceil(fitting.max(1)));
            free.top = self.rows(panels, group * count, columns, Some(span), free);
        }
        free.top
    }

    fn narrowest(&self, panel: &Chart) -> f64 {
        match panel {
            Chart::Heat(map) => map.width(),
            Chart::Ranking(_) => 300.0,
            _ if self.layout.is_compact => 150.0,
            _ => 220.0,
        }
    }

    fn span_of(&self, chart: &Chart) -> Span {
        let is_signed = self.layout.is_signed;
        match chart {
            Chart::Lines(chart) => chart.span(is_signed),
            Chart::Bars(chart) => chart.span(),
            Chart::Ranking(chart) => chart.span(is_signed),
            Chart::Heat(map) => map.span(is_signed),
            Chart::Scatter(chart) => extent(&mut chart.dots.iter().map(|dot| dot.up.y)),
        }
    }

    /// `first` is the first chart's number on the sheet.
    fn rows(
        &mut self,
        charts: &[Chart],
        first: usize,
        columns: usize,
        shared: Option<Span>,
        free: Rect,
    ) -> f64 {
        let width = (free.width() + GUTTER) / columns as f64 - GUTTER;
        let (mut top, mut bottom) = (free.top, free.top);
        for (index, chart) in charts.iter().enumerate() {
            if index > 0 && index % columns == 0 {
                top = bottom + GUTTER * 0.75;
            }
            let left = free.left + (index % columns) as f64 * (width + GUTTER);
            let height = match chart {
                Chart::Ranking(ranking) => ranking.height(),
                Chart::Heat(map) => map.height(),
                Chart::Scatter(scatter) if columns == 2 => scatter.height.max(290.0),
                _ if self.layout.is_compact => (width * 0.62).clamp(170.0, 260.0).round(),
                _ if shared.is_some() => (width * 0.55).clamp(240.0, 410.0).round(),
                _ => (width * 0.55).clamp(290.0, 410.0).round(),
            };
            let outer = Rect { left, top, right: left + width, bottom: top + height };
            let span = shared.unwrap_or_else(|| self.span_of(chart));
            self.chart = first + index;
            match chart {
                Chart::Lines(chart) => self.lines(chart, span, outer),
                Chart::Bars(chart) => self.bars(chart, span, outer),
                Chart::Ranking(chart) => self.ranking(chart, span, outer),
                Chart::Heat(map) => self.heat_map(map, span, outer),
                Chart::Scatter(chart) => self.scatter(chart, outer),
            }
            bottom = bottom.max(outer.bottom);
        }
        bottom
    }
}
