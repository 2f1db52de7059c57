//! What the names of files say.

use std::collections::HashMap;

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

pub(super) fn is_params(path: &str) -> bool {
    path.ends_with(".params")
}

/// What archivers and authors put beside the data.
pub(super) fn is_clutter(path: &str) -> bool {
    let name = file_name(path).to_ascii_lowercase();
    [".", "readme", "licen", "copying"].iter().any(|start| name.starts_with(start))
        || [".md", ".pdf", ".html", ".png", ".jpg"].iter().any(|end| name.ends_with(end))
        || ["labels.txt", "thumbs.db"].contains(&name.as_str())
}

/// Windows hides it, so nobody would miss it or know what was counted.
pub(super) fn is_folder_setting(path: &str) -> bool {
    file_name(path).eq_ignore_ascii_case("desktop.ini")
}

/// An archive's names reach messages, and so terminals.
pub(super) fn printable(name: &str) -> String {
    name.replace(char::is_control, "\u{fffd}")
}

/// For each file, the label of a node that it alone describes.
pub(super) fn labels(paths: &[&str]) -> Vec<String> {
    let mut uses = HashMap::<_, usize>::new();
    paths.iter().for_each(|path| *uses.entry(stem(path)).or_default() += 1);
    let label = |path: &&str| {
        let label = match path.rsplit(['/', '\\']).take(3).collect::<Vec<_>>()[..] {
            // GeoLife has a folder for each person, and in it a file for each trip.
            [_, "Trajectory", person] => person.to_owned(),
            [_, folder, ..] if uses[stem(path)] > 1 => format!("{folder}/{}", stem(path)),
            _ => stem(path).to_owned(),
        };
        let label: String = printable(&label).chars().take(45).collect();
        if label.is_empty() { "0".into() } else { label }
    };
    paths.iter().map(label).collect()
}

fn stem(path: &str) -> &str {
    let name = file_name(path).trim_end_matches(".gz").trim_end_matches(".zst");
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
