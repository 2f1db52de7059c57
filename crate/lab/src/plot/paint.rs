//! Painting a drawing with plotters, on screen or into an SVG file.

use plotters::prelude::*;
use plotters::style::text_anchor::{Pos, VPos};

use super::drawing::{Shape, Xy, is_printable};
use super::{Colour, Drawing};

type Painted<Backend> = Result<(), DrawingAreaErrorKind<<Backend as DrawingBackend>::ErrorType>>;

/// plotters works in whole pixels, so an SVG is painted this much larger and scaled back.
const SVG_SCALE: f64 = 8.0;
/// plotters' SVG backend divides font sizes by this, and its canvas backend does not.
const SVG_FONT_DIVISOR: f64 = 1.24;

impl Drawing {
    /// Paints over the whole backend, at `scale` device pixels to a CSS pixel.
    pub fn paint<Backend: DrawingBackend>(&self, backend: Backend, scale: f64) -> Painted<Backend> {
        self.paint_scaled(backend, scale, scale)
    }

    /// An SVG document with a title and a description, which screen readers and tools can read.
    pub fn to_svg(&self, title: &str, description: &str) -> String {
        let words =
            format!("<title>{}</title>\n<desc>{}</desc>\n", escaped(title), escaped(description));
        self.svg([self.width, self.height].map(|pixels| pixels.to_string()), &words)
    }

    /// An SVG document of the picture alone, with a size on paper.
    pub(crate) fn to_bare_svg(&self, pixels_a_millimetre: f64) -> String {
        self.svg([self.width, self.height].map(|it| format!("{}mm", it / pixels_a_millimetre)), "")
    }

    fn svg(&self, [width, height]: [String; 2], words: &str) -> String {
        let size = ((self.width * SVG_SCALE) as u32, (self.height * SVG_SCALE) as u32);
        let mut painted = String::new();
        let backend = SVGBackend::with_string(&mut painted, size);
        self.paint_scaled(backend, SVG_SCALE, SVG_SCALE * SVG_FONT_DIVISOR)
            .expect("painting into a string cannot fail");
        let (_root, body) = painted.split_once('\n').unwrap_or_default();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {} {}\" role=\"img\" stroke-linejoin=\"round\">\n{words}{body}",
            size.0, size.1,
        )
    }

    fn paint_scaled<Backend: DrawingBackend>(
        &self,
        backend: Backend,
        scale: f64,
        text_scale: f64,
    ) -> Painted<Backend> {
        let rgb = |Colour(r, g, b)| RGBColor(r, g, b);
        let pixel = |&(x, y): &Xy| ((x * scale).round() as i32, (y * scale).round() as i32);
        let pixels = |points: &[Xy]| points.iter().map(pixel).collect::<Vec<_>>();
        let area = backend.into_drawing_area();
        area.fill(&rgb(self.theme.background))?;
        for shape in &self.shapes {
            match shape {
                Shape::Stroke { points, colour, width } => {
                    let width = (width * scale).round().max(1.0) as u32;
                    let style = rgb(*colour).stroke_width(width);
                    match pixels(points)[..] {
                        // As a rectangle, a level or upright line lands on whole pixels.
                        [a, b] if a.0 == b.0 || a.1 == b.1 => {
                            area.draw(&Rectangle::new(rule(a, b, width as i32), style.filled()))?;
                        }
                        ref path => area.draw(&PathElement::new(path, style))?,
                    }
                }
                Shape::Fill { points, colour, opacity } => {
                    area.draw(&Polygon::new(pixels(points), rgb(*colour).mix(*opacity)))?;
                }
                Shape::Disc { centre, radius, colour } => {
                    let radius = (radius * scale).round() as u32;
                    area.draw(&Circle::new(pixel(centre), radius, rgb(*colour).filled()))?;
                }
                Shape::Text { text, at, style } => {
                    let weight = if style.bold { FontStyle::Bold } else { FontStyle::Normal };
                    let family = FontFamily::Name(&self.theme.font);
                    let font = FontDesc::new(family, style.size * text_scale, weight);
                    let anchor = Pos::new(style.anchor, VPos::Center);
                    area.draw_text(text, &font.color(&rgb(style.colour)).pos(anchor), pixel(at))?;
                }
            }
        }
        area.present()
    }
}

/// The corners of a level or upright line of some thickness.
fn rule(a: (i32, i32), b: (i32, i32), thickness: i32) -> [(i32, i32); 2] {
    let (before, after) = (thickness / 2, thickness - thickness / 2);
    if a.0 == b.0 {
        [(a.0 - before, a.1), (b.0 + after, b.1)]
    } else {
        [(a.0, a.1 - before), (b.0, b.1 + after)]
    }
}

fn escaped(text: &str) -> String {
    let text: String = text.chars().filter(|&c| c == '\n' || is_printable(c)).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
