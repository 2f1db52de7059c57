//! How the first lines of a text file tell its format.

use super::error::{ImportError, Result, quoted, refuse};
use super::lines::{Line, is_comment};
use super::movement::{bonnmotion, ns2, one};
use super::requests::access_log;
use super::table::Header;
use super::{Format, Kind, Options};

/// What a text file's reader must know before it starts.
pub(super) enum Layout {
    Ns2,
    One { header: u64 },
    BonnMotion(bonnmotion::Shape),
    AccessLog(Format),
    Table(Header),
}

impl Layout {
    /// None for a table, whose columns decide.
    pub fn kind(&self) -> Option<Kind> {
        match self {
            Self::Ns2 | Self::One { .. } | Self::BonnMotion(_) => Some(Kind::Movement),
            Self::AccessLog(_) => Some(Kind::Requests),
            Self::Table(_) => None,
        }
    }
}

pub(super) fn layout(sample: &[Line], options: &Options) -> Result<Layout> {
    let content: Vec<&Line> = sample.iter().filter(|line| !is_comment(&line.text)).collect();
    let Some(first) = content.first() else {
        refuse!("the file is empty, or has only comments; check that it was saved in full")
    };
    if content.iter().any(|line| ns2::recognises(&line.text)) {
        return Ok(Layout::Ns2);
    }
    if let Some(format) = access_log::recognise(&content) {
        return Ok(Layout::AccessLog(format));
    }
    // Whatever stands above the first number is a title.
    let starts_with_number = |line: &&Line| {
        line.text.trim_start().starts_with(|it: char| it.is_ascii_digit() || it == '-')
    };
    let numeric = &content[content.iter().position(starts_with_number).unwrap_or(0)..];
    if one::recognises(numeric) {
        return Ok(Layout::One { header: numeric[0].number });
    }
    if let Some(header) = Header::by_names(sample, options) {
        return Ok(Layout::Table(header));
    }
    if let Some(shape) = bonnmotion::recognise(sample, numeric) {
        return Ok(Layout::BonnMotion(shape));
    }
    if content.iter().any(|line| bonnmotion::names_model(&line.text)) {
        refuse!("these are BonnMotion's parameters; open them together with their .movements file");
    }
    let markup = first.text.trim_start().starts_with(['<', '{']);
    Header::by_shape(&content).filter(|_| !markup).map(Layout::Table).ok_or_else(|| {
        let fault = format!(
            "{} is in no known format; use ns-2, BonnMotion or ONE movement, a web server's log, \
             a World Cup 98 log or CSV",
            quoted(first.text.trim())
        );
        ImportError::new(fault).at_line(first.number)
    })
}
