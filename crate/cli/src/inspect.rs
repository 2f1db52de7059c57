//! `hopcache inspect`: what a movement file or a request log holds.

use std::path::PathBuf;

use anyhow::Result;
use hopcache_lab::import::Summary;

use crate::input::ImportArgs;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// Movement (ns-2, BonnMotion, The ONE, CSV) or requests (web log, World Cup 98, CSV), gzipped
    /// or not
    file: PathBuf,
    /// How to print the summary
    #[arg(long, value_enum, default_value = "table", ignore_case = true)]
    format: Format,
    #[command(flatten)]
    import: ImportArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
}

pub fn run(args: Args) -> Result<()> {
    let summary = args.import.read(&args.file, None)?.summary;
    output::print(&match args.format {
        Format::Table => table(&summary),
        Format::Json => serde_json::to_string_pretty(&summary)? + "\n",
    })
}

fn table(summary: &Summary) -> String {
    let warnings = summary.warnings.iter().map(|warning| ("Note", warning.clone()));
    let facts = summary.facts().into_iter().chain(warnings);
    let rows: Vec<_> = facts.map(|(label, text)| vec![label.to_owned(), text]).collect();
    output::columns(&rows, |_| false)
}
