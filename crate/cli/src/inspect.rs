//! `hopcache inspect`: what a movement file, a contact trace or a request log holds.

use std::path::PathBuf;

use anyhow::Result;
use hopcache_lab::import::Summary;

use crate::input::ImportArgs;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// Movement, contacts or requests, compressed or not. Several files, a folder or a zip archive
    /// are read as one trace
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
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
    let summary = args.import.read(&args.files)?.summary;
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
