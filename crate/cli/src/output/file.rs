//! Files that replace the old ones whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::TempPath;

/// A file that is being written beside its place. Dropped unfinished, it leaves the old one as it was.
pub struct Draft {
    name: PathBuf,
    out: BufWriter<File>,
    /// Where it is and where it goes. A pipe or a device is written directly.
    staged: Option<(TempPath, PathBuf)>,
}

impl Draft {
    /// Creates the file's folder if need be.
    pub fn new(path: &Path) -> Result<Self> {
        if let Some(folder) = path.parent() {
            let fault = || format!("cannot create the folder {}", folder.display());
            fs::create_dir_all(folder).with_context(fault)?;
        }
        let (file, staged) = open(path).with_context(|| cannot_write(path))?;
        Ok(Self { name: path.to_owned(), out: BufWriter::with_capacity(1 << 16, file), staged })
    }

    /// Writes some more. An error names the file.
    pub fn add(&mut self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        fill(&mut self.out).with_context(|| cannot_write(&self.name))
    }

    /// Puts it in the place of the old file.
    pub fn finish(self) -> Result<()> {
        Self::finish_all(vec![self])
    }

    /// [`finish`](Self::finish) for files that belong together: none is replaced until all are on disk.
    pub fn finish_all(mut drafts: Vec<Self>) -> Result<()> {
        for draft in &mut drafts {
            draft.save().with_context(|| cannot_write(&draft.name))?;
        }
        for Self { name, out, staged } in drafts {
            drop(out);
            let moved = staged.map(|(draft, place)| draft.persist(place));
            moved.transpose().map_err(io::Error::from).with_context(|| cannot_write(&name))?;
        }
        Ok(())
    }

    /// Some file systems tell of a full disk only when they are made to sync.
    fn save(&mut self) -> io::Result<()> {
        self.out.flush()?;
        self.staged.as_ref().map_or(Ok(()), |_| self.out.get_ref().sync_data())
    }
}

/// Fails now if writing `path` would fail later, as far as that can be known.
pub fn check(path: &Path) -> Result<()> {
    // A pipe's reader would take the trial for the whole output.
    if is_stream(path) { Ok(()) } else { Draft::new(path).map(drop) }
}

pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    write_all([(path.to_owned(), bytes)])
}

/// Writes files that belong together.
pub fn write_all(files: impl IntoIterator<Item = (PathBuf, impl AsRef<[u8]>)>) -> Result<()> {
    let mut drafts = Vec::new();
    for (path, bytes) in files {
        let mut draft = Draft::new(&path)?;
        draft.add(|out| out.write_all(bytes.as_ref()))?;
        drafts.push(draft);
    }
    Draft::finish_all(drafts)
}

fn open(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    if is_stream(path) {
        return Ok((File::create(path)?, None));
    }
    let place = behind_links(path);
    // Renaming would get past a file that its owner has protected.
    let old = place.exists().then(|| File::options().append(true).open(&place)).transpose()?;
    let create = |path: &Path| File::create_new(path);
    let folder = place.parent().unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().prefix(".hopcache-").make_in(folder, create)?;
    let (file, draft) = draft.into_parts();
    if let Some(old) = old {
        // Not every file system has permissions.
        file.set_permissions(old.metadata()?.permissions()).ok();
    }
    Ok((file, Some((draft, place))))
}

/// A symbolic link stays, and what it leads to is replaced, even if that is not there yet.
fn behind_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let way = std::iter::successors(Some(path.to_owned()), next);
    way.take(MOST_LINKS).last().expect("the way starts at the path")
}

fn is_stream(path: &Path) -> bool {
    let is_descriptor =
        ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|it| path.starts_with(it));
    is_descriptor || fs::metadata(path).is_ok_and(|it| !it.is_file() && !it.is_dir())
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
