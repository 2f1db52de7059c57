//! How the start of a file tells its format, and which reader then takes it.

use super::error::{ImportError, Result, quoted};
use super::gathering::Gathering;
use super::lines::{Line, Lines, is_comment};
use super::movement::{bonnmotion, gpx, ns2, one, sumo};
use super::requests::{access_log, oracle, world_cup};
use super::source::Source;
use super::table::{self, Header};
use super::{Columns, Format, Kind, Options, foreign, xml};

const KNOWN: &str = "use movement (ns-2, BonnMotion, The ONE, SUMO, GPX), a contact trace, a \
                     server's or a cache's log, or CSV";

const MOVEMENT_OR_REQUESTS: &str = "the numbers may be BonnMotion's movement (then say that the \
                                    position unit is m) or requests";

/// A file whose format is known.
pub(super) enum Opened<'a> {
    /// One that is not read by lines.
    Whole(Format, Source<'a>),
    Text(Layout, Lines<'a>),
}

/// What a text file's reader must know before it starts.
pub(super) enum Layout {
    Ns2,
    One { header: u64 },
    BonnMotion(bonnmotion::Shape),
    AccessLog(Format),
    Table(Box<Header>),
}

pub(super) fn open<'a>(source: Source<'a>, options: &Options) -> Result<Opened<'a>> {
    let root = xml::root(source.chunk());
    foreign::refuse_known(source.chunk(), root.as_deref())?;
    let format = match root.as_deref() {
        _ if oracle::recognises(source.chunk()) => Format::OracleGeneral,
        _ if world_cup::recognises(source.chunk()) => Format::WorldcupBinary,
        Some("gpx") => Format::Gpx,
        Some("fcd-export") => Format::SumoFcd,
        _ => {
            let lines = Lines::open(source)?;
            return Ok(Opened::Text(layout(lines.sample(), options)?, lines));
        }
    };
    Ok(Opened::Whole(format, source))
}

impl Opened<'_> {
    /// None for a table that does not show it.
    pub fn kind(&self, options: &Options) -> Option<Kind> {
        match self {
            Self::Text(Layout::Table(header), _) => table::kind(header, options),
            Self::Whole(Format::OracleGeneral | Format::WorldcupBinary, _)
            | Self::Text(Layout::AccessLog(_), _) => Some(Kind::Requests),
            _ => Some(Kind::Movement),
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::Text(Layout::Table(header), _) if header.is_list())
    }

    /// `params` are BonnMotion's.
    pub fn read(
        self,
        gathering: &mut Gathering,
        params: Option<&[u8]>,
    ) -> Result<(Format, Option<Columns>)> {
        let Gathering { options, notes, positions, movement, log, label, several, .. } = gathering;
        if let Some(kind) = self.kind(options) {
            options.expect(kind)?;
        }
        let (layout, mut lines) = match self {
            Self::Text(layout, lines) => (layout, lines),
            Self::Whole(format, mut source) => {
                match format {
                    Format::Gpx => gpx::read(source, label, *several, positions, notes),
                    Format::SumoFcd => sumo::read(source, positions, notes),
                    Format::OracleGeneral => oracle::read(&mut source, log, options, notes),
                    _ => world_cup::read(&mut source, log, notes),
                }?;
                return Ok((format, None));
            }
        };
        let mut columns = None;
        let format = match layout {
            Layout::Ns2 => {
                *movement = Some(ns2::read(&mut lines, notes)?);
                Format::Ns2
            }
            Layout::One { header } => {
                one::read(&mut lines, header, positions, notes).map(|()| Format::One)?
            }
            Layout::BonnMotion(shape) => {
                bonnmotion::read(&mut lines, shape, params, positions, notes)?;
                Format::Bonnmotion
            }
            Layout::AccessLog(format) => {
                access_log::read(&mut lines, log, notes).map(|()| format)?
            }
            Layout::Table(header) => {
                let (format, chosen) = table::read(&mut lines, &header, gathering)?;
                columns = Some(chosen);
                format
            }
        };
        if let Some(line) = lines.first_legacy_line {
            gathering.notes.warn(format!(
                "Line {line} is not UTF-8 and was read as Windows-1252. This affects only how names look."
            ));
        }
        Ok((format, columns))
    }
}

fn layout(sample: &[Line], options: &Options) -> Result<Layout> {
    let content: Vec<&Line> = sample.iter().filter(|line| !is_comment(&line.text)).collect();
    let Some(first) = content.first() else {
        let fault = "the file is empty, or has only comments; check that it was saved in full";
        return Err(ImportError::no_trace(fault));
    };
    if content.iter().any(|line| ns2::recognises(&line.text)) {
        return Ok(Layout::Ns2);
    }
    if let Some(header) = Header::by_dialect(sample, &content) {
        return Ok(Layout::Table(header.into()));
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
    if let Some(header) = Header::by_names(sample, &content, options) {
        return Ok(Layout::Table(header.into()));
    }
    let markup = first.text.trim_start().starts_with(['<', '{']);
    let mut table = Header::by_shape(&content, options).filter(|_| !markup);
    // Bare numbers are a table if the user, or their own pattern, says so.
    if let Some(shape) =
        bonnmotion::recognise(sample, numeric).filter(|_| !options.choose_a_table())
    {
        let is_explained = table.as_ref().is_some_and(Header::is_explained);
        let says_movement = options.kind == Some(Kind::Movement) || options.position_unit.is_some();
        if shape.is_sure || table.is_none() || (!is_explained && (says_movement || !shape.is_bare))
        {
            return Ok(Layout::BonnMotion(shape));
        }
        if !is_explained && options.kind.is_none() {
            table = table.map(|it| it.doubting(MOVEMENT_OR_REQUESTS));
        }
    }
    if content.iter().any(|line| bonnmotion::names_model(&line.text)) {
        return Err(ImportError::no_trace(
            "these are BonnMotion's parameters; open them together with their .movements file",
        ));
    }
    table.map(|header| Layout::Table(header.into())).ok_or_else(|| {
        let fault = format!("{} is in no known format; {KNOWN}", quoted(first.text.trim()));
        ImportError::no_trace(fault).at_line(first.number)
    })
}
