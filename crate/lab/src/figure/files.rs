//! Results as files. Each carries the scenario, the seeds and the version.

use super::Results;
use crate::stats::Estimate;

impl Results {
    /// The standalone figure as SVG.
    pub fn to_svg(&self) -> String {
        self.standalone().to_svg(&self.heading(), &format!("{}\n{}", self.provenance(), self.link))
    }

    /// A row for each point. Its `scenario` is a link that `hopcache run` takes.
    pub fn to_csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let mut write = |row: Vec<String>| writer.write_record(row).expect("rows have one length");
        let mut header =
            "figure series axis x measure mean low high n seeds version scenario".to_owned();
        header += if self.by.is_some() { " by by_at" } else { "" };
        if self.has_baseline() {
            header += " baseline difference difference_low difference_high difference_n";
        }
        write(header.split(' ').map(String::from).collect());
        for (place, cell) in self.points.iter().enumerate() {
            let mut row = vec![
                spreadsheet_text(&self.id),
                spreadsheet_text(&self.series[cell.series].label),
                self.x.key.into(),
                spreadsheet_text(&self.x.values[cell.x]),
                self.y[cell.y].key.into(),
            ];
            row.extend(numbers(cell.estimate));
            row.extend(
                [&self.seeds, self.hopcache, &self.run_links[cell.series][cell.x]]
                    .map(String::from),
            );
            if let Some(by) = &self.by {
                row.extend([
                    by.key.into(),
                    spreadsheet_text(&by.values[cell.series / self.schemes()]),
                ]);
            }
            if let Some(difference) = self.differences.get(place) {
                row.push(spreadsheet_text(&self.baseline));
                row.extend(numbers(difference.estimate));
            }
            write(row);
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

/// The mean, the ends of its interval, and the count.
fn numbers(estimate: Option<Estimate>) -> [String; 4] {
    let (low, high) = estimate.and_then(|it| it.interval()).unzip();
    let count = estimate.map_or(0.0, |it| it.count as f64);
    let all = [estimate.map(|it| it.mean), low, high, Some(count)];
    all.map(|number| number.map(|it| it.to_string()).unwrap_or_default())
}

/// A user's text as a CSV field that a spreadsheet will not run as a formula.
pub fn spreadsheet_text(field: &str) -> String {
    let runs = field.trim_start().starts_with(['=', '+', '-', '@']);
    if runs { format!("'{field}") } else { field.into() }
}
