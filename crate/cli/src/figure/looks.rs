//! Which files a figure becomes, and in what style.

use anyhow::{Result, ensure};
use hopcache_lab::figure::{COLUMN_WIDTH, Results};
use hopcache_lab::replication::{Judgement, Study};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, clap::Args, Serialize, Deserialize)]
#[serde(default)]
pub struct Looks {
    /// How the picture is set
    #[arg(long, default_value = "screen")]
    style: Style,
    /// The width in print, in millimetres; 178 spans two columns [default: 85]
    #[arg(long, value_name = "MM", value_parser = clap::value_parser!(u16).range(60..=500))]
    width: Option<u16>,
    /// Also write the numbers as tables, in ID.tex or ID.md
    #[arg(long, value_name = "SYNTAX", value_delimiter = ',')]
    table: Vec<Syntax>,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Style {
    /// With its title, scenario and link
    #[default]
    Screen,
    /// For a paper: the charts alone, also as ID.pdf, and the rest in ID.provenance.txt
    Print,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Syntax {
    Latex,
    Markdown,
}

/// Makes a file's content. There are judgements if the claims were tested under every reading.
type Content = fn(&Looks, &Results, &[Judgement]) -> Result<Vec<u8>>;

impl Looks {
    pub fn check(&self) -> Result<()> {
        let is_heeded = self.width.is_none() || self.style == Style::Print;
        ensure!(is_heeded, "--width is that of a picture for print; add --style print");
        Ok(())
    }

    /// Each file's ending and content.
    pub fn files(&self, has_verdicts: bool) -> Vec<(&'static str, Content)> {
        let (is_print, has) = (self.style == Style::Print, |it| self.table.contains(&it));
        let all: &[(bool, &str, Content)] = &[
            (true, "svg", |looks, it, _| Ok(looks.svg(it).into())),
            (true, "csv", |_, it, _| Ok(it.to_csv().into())),
            (true, "json", |_, it, claims| Ok(Study::to_json(it, claims).into())),
            (has_verdicts, "verdicts.csv", |_, it, claims| Ok(Study::to_csv(it, claims).into())),
            #[cfg(feature = "pdf")]
            (is_print, "pdf", |looks, it, _| super::pdf::of(&looks.svg(it))),
            (is_print, "provenance.txt", |_, it, _| Ok(it.to_provenance().into())),
            (has(Syntax::Latex), "tex", |_, it, _| Ok(it.to_latex().into())),
            (has(Syntax::Markdown), "md", |_, it, _| Ok(it.to_markdown().into())),
        ];
        all.iter().filter(|file| file.0).map(|&(_, ending, content)| (ending, content)).collect()
    }

    fn svg(&self, results: &Results) -> String {
        match self.style {
            Style::Screen => results.to_svg(),
            Style::Print => results.to_print_svg(self.width.map_or(COLUMN_WIDTH, f64::from)),
        }
    }
}
