//! `hopcache link` and `hopcache save`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use hopcache_lab::document::{self, Document, Syntax};
use hopcache_lab::import::Recording;
use hopcache_lab::link::Link;

use crate::output::{self, Sink};
use crate::source::Source;

#[derive(clap::Args)]
pub struct LinkArgs {
    /// Where the playground is served
    #[arg(long, value_name = "URL", default_value = "index.html")]
    base: String,
    #[command(flatten)]
    source: Source,
}

#[derive(clap::Args)]
pub struct SaveArgs {
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The syntax [default: by the file's ending, or toml]
    #[arg(long, value_parser = ["toml", "json"])]
    format: Option<String>,
    #[command(flatten)]
    source: Source,
}

pub fn link(args: LinkArgs) -> Result<()> {
    let link = args.source.link()?;
    if let Some(file) = link.files().first() {
        bail!("a link cannot carry the data of {file}; `hopcache save` writes one file that does");
    }
    let fragment = link.to_string();
    // Reading it back refuses one that is too long to open.
    Link::parse(&fragment)?;
    let page = args.base.split('#').next().unwrap_or_default();
    output::print(&format!("{page}{fragment}\n"))
}

pub fn save(args: SaveArgs) -> Result<()> {
    let mut link = args.source.link()?;
    // The file is for other people, who have no use for this machine's folders.
    for trace in Recording::all_in(&link.scenario) {
        let path = link.scenario.get(trace.kind().key())?.to_string();
        let name = Path::new(&path).file_name().unwrap_or_default();
        trace.attach(&mut link.scenario, &name.to_string_lossy());
    }
    let ending = args.out.as_deref().and_then(Path::extension).and_then(|it| it.to_str());
    let is_json =
        args.format.as_deref().or(ending).is_some_and(|it| it.eq_ignore_ascii_case("json"));
    let text = document::write(&link, if is_json { Syntax::Json } else { Syntax::Toml });
    // Reading it back refuses one that is too large to open.
    Document::read("the saved file", text.as_bytes())?;
    Sink::new(args.out.as_deref())?.write(&text)
}
