//! `hopcache readings`.

use anyhow::Result;
use hopcache_lab::figure::{PaperReading, paper};

use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// lim, choudhary, young, chan or leu
    paper: String,
    /// How to print them
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For reading
    Text,
    /// An object with the lists `readings` and `departures`
    Json,
}

pub fn run(args: Args) -> Result<()> {
    let paper = paper(&args.paper)?;
    if let Format::Json = args.format {
        return output::print(&(serde_json::to_string_pretty(paper)? + "\n"));
    }
    let width = paper.entries().map(|reading| reading.name.len()).max().unwrap_or_default();
    let entry = |reading: &PaperReading| {
        let PaperReading { name, label, basis, .. } = reading;
        let settings = if reading.is_preset() { "no change".into() } else { reading.settings() };
        format!("{name:width$}  {label}: {settings}\n{:width$}  {}\n", "", basis.trim())
    };
    let mut text = String::from("Readings, which fill the paper's gaps:\n\n");
    text.extend(paper.readings.iter().map(entry));
    if !paper.departures.is_empty() {
        text += "\nDepartures, which contradict it and count toward no verdict:\n\n";
        text.extend(paper.departures.iter().map(entry));
    }
    output::print(&text)
}
