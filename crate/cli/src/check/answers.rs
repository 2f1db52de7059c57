//! What students have handed in: links, lists of links, saved scenarios and folders of those.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use hopcache_lab::document::{self, Document};
use hopcache_lab::exercise::{HandedIn, answers_in, links_in};
use hopcache_lab::link::{Link, is_link};
use hopcache_sim::Scenario;
use hopcache_sim::wording::quoted;

use crate::source::scene_in;

pub struct Answer {
    /// Whose it is, or else where it was found.
    pub name: String,
    /// One that cannot be read is a result like any other, and must not stop the rest.
    pub scenario: Result<Scenario>,
}

/// The answers in the order of the arguments, and within a folder by name.
pub fn gather(arguments: &[String]) -> Result<Vec<Answer>> {
    let mut answers = Vec::new();
    for (place, argument) in (1..).zip(arguments) {
        let path = Path::new(argument);
        if argument == "-" {
            answers.extend(in_text("input", &read(io::stdin())?));
        } else if path.exists() {
            add_path(path, &mut answers)?;
        } else if is_link(argument) {
            answers.push(of_link(format!("link {place}"), argument));
        } else {
            bail!("{} is neither a file, a folder nor a link", quoted(argument));
        }
    }
    ensure!(!answers.is_empty(), "there is no file in {}; name the answers", arguments.join(", "));
    Ok(answers)
}

fn add_path(path: &Path, answers: &mut Vec<Answer>) -> Result<()> {
    if !path.is_dir() {
        answers.extend(in_file(path));
        return Ok(());
    }
    let listed = fs::read_dir(path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = listed.with_context(|| format!("cannot list {}", path.display()))?;
    entries.sort_by_key(fs::DirEntry::path);
    for entry in entries.iter().filter(|it| !it.file_name().to_string_lossy().starts_with('.')) {
        // A symbolic link in an unpacked archive could lead anywhere, or in a circle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir() || kind.is_file()) {
            add_path(&entry.path(), answers)?;
        } else {
            let scenario = Err(anyhow!("it is not a plain file; name it by itself to check it"));
            answers.push(Answer { name: entry.path().display().to_string(), scenario });
        }
    }
    Ok(())
}

fn in_file(path: &Path) -> Vec<Answer> {
    let name = path.display().to_string();
    let bytes = match File::open(path).map_err(Into::into).and_then(read) {
        Ok(bytes) => bytes,
        Err(error) => return vec![Answer { name, scenario: Err(error) }],
    };
    let scenario = match scene_in(&name, &bytes).map(|scene| Document::read(&name, scene)) {
        None => return in_text(&name, &bytes),
        Some(Ok(document)) => Ok(document.link.scenario),
        // A course system may export its answers as JSON.
        Some(Err(_)) if !links_in(&bytes).is_empty() => return in_text(&name, &bytes),
        Some(Err(error)) => Err(error.into()),
    };
    vec![Answer { name, scenario }]
}

fn read(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(document::LARGEST + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= document::LARGEST, "it is too large to be an answer");
    Ok(bytes)
}

fn in_text(file: &str, bytes: &[u8]) -> Vec<Answer> {
    let lacking = |name| {
        let scenario = Err(anyhow!("it holds no link as plain text; ask for the link itself"));
        Answer { name, scenario }
    };
    let links = answers_in(file, bytes);
    if links.is_empty() {
        return vec![lacking(file.to_owned())];
    }
    let answer = |HandedIn { line, name, fragment, .. }: &HandedIn| {
        let name = match (links.len(), name.as_str()) {
            (1, "") => file.to_owned(),
            (_, "") => format!("{file}:{line}"),
            (_, name) => format!("{file}: {name}"),
        };
        if fragment.is_empty() { lacking(name) } else { of_link(name, fragment) }
    };
    links.iter().map(answer).collect()
}

fn of_link(name: String, text: &str) -> Answer {
    Answer { name, scenario: Link::parse(text).map(|link| link.scenario).map_err(Into::into) }
}
