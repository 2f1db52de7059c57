//! Reading one file, several or a zip archive's into one trace.

mod names;

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use zip::ZipArchive;
use zip::result::ZipError;

use super::error::{Cause, ImportError, Result, excerpt, refuse};
use super::gathering::Gathering;
use super::limits::{FILE_BYTES, FILES, PARAMS_BYTES};
use super::reading::Reading;
use super::source::{Packing, Source, ZIP, check_size, is_zip, unreadable};
use super::summary::Notes;
use super::{Columns, DateOrder, Format, Imported, Kind, Options, Summary, detect};

const NO_TRACE: &str = "files that hold no trace";

pub(super) struct Files<'a> {
    gathering: Gathering<'a>,
    /// What the first file was. The others must be like it.
    first: Option<First>,
    count: usize,
    /// Of all files so far, unpacked.
    bytes: u64,
    /// A BonnMotion `.params` file among them.
    params: Option<Vec<u8>>,
    /// Why the first file that was passed over held no trace.
    passed_over: Option<ImportError>,
    /// The bytes of the file in hand, and of those that were read.
    sizes: [u64; 2],
    /// The largest file that may be a trace but could not be read, with its bytes.
    unclear: Option<(u64, ImportError)>,
    /// Whether lists of words are put off, since beside a trace they name its nodes or items.
    puts_off_lists: bool,
}

struct First {
    path: String,
    format: Format,
    packing: Packing,
    columns: Option<Columns>,
}

impl<'a> Files<'a> {
    pub fn new(options: &'a Options) -> Self {
        let (gathering, params) = (Gathering::new(options), options.params.clone());
        Self {
            gathering,
            first: None,
            count: 0,
            bytes: 0,
            params,
            passed_over: None,
            sizes: [0; 2],
            unclear: None,
            puts_off_lists: false,
        }
    }

    pub fn put_month_first(&mut self) {
        self.gathering.dates.order = Some(DateOrder::MonthFirst);
    }

    pub fn add_stream(&mut self, path: &str, mut file: impl Read, length: u64) -> Result<()> {
        check_size(length, "is")?;
        let mut start = first_bytes(&mut file, ZIP.len() as u64)?;
        if !is_zip(&start) {
            self.gathering.label = names::labels(&[path]).remove(0);
            return self.add(path, Cursor::new(start).chain(file), length);
        }
        file.take(FILE_BYTES).read_to_end(&mut start).map_err(unreadable)?;
        check_size(start.len() as u64, "holds at least")?;
        self.add_zip(path, Cursor::new(start))
    }

    pub fn add_all<File: Read + Seek>(
        &mut self,
        paths: &[&str],
        mut open: impl FnMut(usize) -> io::Result<File>,
    ) -> Result<()> {
        self.for_each(paths, paths.len() > 1, |files, index| {
            let mut file = open(index).map_err(unreadable)?;
            let length = file.seek(SeekFrom::End(0)).map_err(unreadable)?;
            check_size(length, "is")?;
            file.rewind().map_err(unreadable)?;
            let start = first_bytes(&mut file, ZIP.len() as u64)?;
            if is_zip(&start) {
                return files.add_zip(paths[index], file);
            }
            files.add(paths[index], Cursor::new(start).chain(file), length)
        })
    }

    fn add_zip(&mut self, path: &str, file: impl Read + Seek) -> Result<()> {
        let mut archive = ZipArchive::new(file).map_err(explain)?;
        FILES.allow(archive.len())?;
        let (mut members, mut total) = (Vec::new(), 0u64);
        for index in 0..archive.len() {
            let member = archive.by_index_raw(index).map_err(explain)?;
            let name = String::from_utf8_lossy(member.name_raw());
            if matches!(&*name, "[Content_Types].xml" | "mimetype") {
                let fault = "the file is a spreadsheet or a document; save it as CSV";
                return Err(ImportError::no_trace(fault));
            }
            if member.is_file() {
                total = total.saturating_add(member.size());
                members.push((index, format!("{path}/{}", names::printable(&name))));
            }
        }
        check_size(total, "would unzip to")?;
        let paths: Vec<_> = members.iter().map(|(_, path)| path.as_str()).collect();
        self.for_each(&paths, true, |files, at| {
            let member = archive.by_index(members[at].0).map_err(explain)?;
            let length = member.size();
            files.add(paths[at], member, length)
        })
    }

    /// Adds the files in the order of their names. In a `collection`, not all need be traces.
    fn for_each(
        &mut self,
        paths: &[&str],
        collection: bool,
        mut add: impl FnMut(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        FILES.allow(paths.len())?;
        let mut order: Vec<_> = (0..paths.len()).collect();
        order.retain(|&index| !(collection && names::is_folder_setting(paths[index])));
        let listed = order.len();
        order.retain(|&index| !(collection && names::is_clutter(paths[index])));
        order.sort_by_key(|&index| (!names::is_params(paths[index]), paths[index]));
        self.gathering.notes.skip(NO_TRACE, (listed - order.len()) as u64);
        let kept: Vec<_> = order.iter().map(|&index| paths[index]).collect();
        self.gathering.several |= kept.iter().filter(|path| !names::is_params(path)).count() > 1;
        let mut waiting: Vec<_> = order.into_iter().zip(names::labels(&kept)).collect();
        for puts_off_lists in [collection, false] {
            for (index, label) in std::mem::take(&mut waiting) {
                (self.gathering.label, self.puts_off_lists) = (label.clone(), puts_off_lists);
                match add(self, index).map_err(|error| error.or_in(paths[index])) {
                    Err(error) if error.cause == Cause::List => waiting.push((index, label)),
                    Err(error) if collection => self.pass_over(error)?,
                    outcome => outcome?,
                }
            }
            if self.first.as_ref().is_some_and(|first| first.format != Format::ItemList) {
                for (index, _) in std::mem::take(&mut waiting) {
                    self.pass_over(ImportError::no_trace("").in_file(paths[index]))?;
                }
            }
        }
        Ok(())
    }

    /// Leaves out a file that lies beside the trace, and passes on any other fault.
    fn pass_over(&mut self, error: ImportError) -> Result<()> {
        let [size, _] = self.sizes;
        match error.cause {
            Cause::Unclear if self.unclear.as_ref().is_none_or(|it| it.0 < size) => {
                self.unclear = Some((size, error.clone()));
            }
            Cause::Unclear | Cause::NoTrace => {}
            _ => return Err(error),
        }
        self.gathering.notes.skip(NO_TRACE, 1);
        self.passed_over.get_or_insert(error);
        Ok(())
    }

    fn add(&mut self, path: &str, mut file: impl Read, length: u64) -> Result<()> {
        let mut start = Vec::new();
        if names::is_params(path) {
            start = first_bytes(&mut file, PARAMS_BYTES)?;
            self.params.get_or_insert_with(|| start.clone());
        }
        let options = self.gathering.options;
        let source = Source::open(Box::new(Cursor::new(start).chain(file)), length, self.bytes)?;
        let (packing, total) = (source.packing, source.total());
        self.sizes[0] = length.max(source.chunk().len() as u64);
        let opened = detect::open(source, options);
        if self.puts_off_lists && opened.as_ref().is_ok_and(detect::Opened::is_list) {
            return Err(ImportError::new("").because(Cause::List));
        }
        self.bytes = total.get();
        let opened = opened?;
        let (format, columns) = opened.read(&mut self.gathering, self.params.as_deref())?;
        (self.bytes, self.count) = (total.get(), self.count + 1);
        self.sizes[1] += self.sizes[0];
        match &self.first {
            None => self.first = Some(First { path: path.into(), format, packing, columns }),
            Some(first) if first.format.joins(format) => {}
            Some(first) => refuse!(
                "the file ({}) cannot be joined to {} ({}); open them one at a time",
                format.description(),
                excerpt(names::file_name(&first.path)),
                first.format.description()
            ),
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Imported> {
        // What was read may be the side file, and what was not the trace.
        if let Some((_, error)) = self.unclear.filter(|it| it.0 > self.sizes[1]) {
            return Err(error);
        }
        let Some(First { format, packing, columns, .. }) = self.first else {
            let nothing =
                ImportError::new("there is no trace in it; check that it was saved in full");
            return Err(self.passed_over.unwrap_or(nothing));
        };
        let (options, mut gathering) = (self.gathering.options, self.gathering);
        let is_params = |error: &ImportError| error.file.as_deref().is_some_and(names::is_params);
        if let Some(error) = self.passed_over.filter(|error| !is_params(error)) {
            let name = excerpt(names::file_name(error.file.as_deref().unwrap_or_default()));
            gathering.notes.warn(format!("Files that hold no trace were left out, first {name}."));
        }
        let (Reading { trace, extras, content, duration }, notes) =
            conclude(gathering).map_err(|error| error.offering(columns.as_ref()))?;
        let Notes { skipped, warnings, heeded } = notes;
        let unheeded: Vec<_> = options.choices().filter(|it| !heeded.contains(it)).collect();
        if let Some(choice) = unheeded.first().filter(|_| !options.shared) {
            let format = format.description();
            let fault = format!("{choice} does not apply to this file ({format}); leave it out");
            return Err(ImportError::new(fault).offering(columns.as_ref()));
        }
        let summary = Summary {
            format,
            gzip: packing == Packing::Gzip,
            zstd: packing == Packing::Zstd,
            files: self.count,
            content,
            duration,
            columns: columns.as_ref().map(Columns::names_by_role).unwrap_or_default(),
            skipped,
            warnings,
        };
        Ok(Imported { trace, summary, columns, unheeded, extras })
    }
}

/// Makes the trace of whatever was gathered.
fn conclude(gathering: Gathering) -> Result<(Reading, Notes)> {
    let Gathering { options, mut notes, positions, movement, contacts, log, dates, .. } = gathering;
    if let Some(doubt) = dates.doubt {
        return Err(doubt);
    }
    let reading = match (movement, positions.is_begun(), contacts.is_begun(), log.is_begun()) {
        (Some(movement), ..) => movement.finish(&mut notes),
        (_, true, false, false) => positions.into_movement(options, &mut notes)?.finish(&mut notes),
        (_, false, true, false) => contacts.finish(options, &mut notes),
        (_, false, false, _) => {
            options.expect(Kind::Requests).and_then(|()| log.finish(&mut notes))
        }
        _ => refuse!("the files hold different things; open each kind by itself"),
    }?;
    Ok((reading, notes))
}

fn first_bytes(file: &mut impl Read, count: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(count).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn explain(error: ZipError) -> ImportError {
    ImportError::new(match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            "the zip archive is encrypted, or packed by a rare method; unpack it"
        }
        _ => "the zip archive is damaged or cut short; copy or download the file again",
    })
}
