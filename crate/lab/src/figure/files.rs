//! Results as files. Each carries the scenario, the seeds and the version.

use super::Results;

impl Results {
    /// The standalone figure as SVG.
    pub fn to_svg(&self) -> String {
        self.standalone().to_svg(&self.heading(), &format!("{}\n{}", self.provenance(), self.link))
    }

    /// A row for each point. Its `scenario` is a link that `hopcache run` takes.
    pub fn to_csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let mut write = |row: &[&str]| writer.write_record(row).expect("rows have one length");
        let header = "figure series axis x measure mean low high n seeds version scenario";
        write(&header.split(' ').collect::<Vec<_>>());
        for cell in &self.points {
            let number = |value: Option<f64>| value.map(|it| it.to_string()).unwrap_or_default();
            let interval = cell.estimate.and_then(|it| it.interval());
            write(&[
                &spreadsheet_text(&self.id),
                &spreadsheet_text(&self.series[cell.series].label),
                self.x.key,
                &spreadsheet_text(&self.x.values[cell.x]),
                self.y[cell.y].key,
                &number(cell.estimate.map(|it| it.mean)),
                &number(interval.map(|it| it.0)),
                &number(interval.map(|it| it.1)),
                &cell.estimate.map_or(0, |it| it.count).to_string(),
                &self.seeds,
                self.hopcache,
                &self.run_links[cell.series][cell.x],
            ]);
        }
        let bytes = writer.into_inner().expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("the fields are text")
    }

    /// Everything, the claims and each seed's values included.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("results have no map with other keys than text")
            + "\n"
    }
}

/// A user's text as a CSV field that a spreadsheet will not run as a formula.
pub fn spreadsheet_text(field: &str) -> String {
    let runs = field.trim_start().starts_with(['=', '+', '-', '@']);
    if runs { format!("'{field}") } else { field.into() }
}
