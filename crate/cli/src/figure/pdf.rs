//! A picture as PDF. Its font comes with the command, so the file is the same on every machine.

use std::collections::BTreeSet;

use anyhow::{Context, Result, anyhow};
use dejavu::sans_condensed::{bold, regular};
use svg2pdf::usvg::{Options, Tree};
use svg2pdf::{ConversionOptions, PageOptions};

use crate::output;

/// What SVG counts to an inch.
const PIXELS_AN_INCH: f32 = 96.0;

/// The text stays text, and the letters that it uses are embedded.
pub fn of(svg: &str) -> Result<Vec<u8>> {
    let mut options = Options::default();
    let fonts = options.fontdb_mut();
    [regular(), bold()].iter().for_each(|font| fonts.load_font_data(font.to_vec()));
    let family =
        fonts.faces().find_map(|face| face.families.first()).context("the font has no name")?;
    fonts.set_sans_serif_family(family.0.clone());
    let face = ttf_parser::Face::parse(regular(), 0)?;
    let lacking = BTreeSet::from_iter(
        svg.chars().filter(|&c| !c.is_ascii() && face.glyph_index(c).is_none()),
    );
    if !lacking.is_empty() {
        let letters = String::from_iter(lacking);
        output::note(&format!(
            "note: the PDF's font lacks {letters}; change the label, or use the SVG"
        ));
    }
    let tree = Tree::from_str(svg, &options).context("cannot make the PDF")?;
    let page = PageOptions { dpi: PIXELS_AN_INCH };
    let pdf = svg2pdf::to_pdf(&tree, ConversionOptions::default(), page);
    pdf.map_err(|error| anyhow!("cannot make the PDF: {error}"))
}
