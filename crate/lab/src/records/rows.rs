//! A run's requests and nodes as CSV.

use hopcache_sim::metrics::{Ending, RequestRecord};
use hopcache_sim::{Error, Metrics, Scenario, Simulation, Watch};

use super::pace::Pace;
use crate::figure::spreadsheet_text;

const REQUEST_COLUMNS: &str = "seed,request,time_s,node,item,outcome,hops,latency_ms,\
    x,y,provider,bytes,sent_bytes,energy_uj,class";
const NODE_COLUMNS: &str = "seed,node,class,requests,served,energy_uj,\
    energy_search_uj,energy_request_uj,energy_data_uj,energy_upkeep_uj,energy_routing_uj,\
    energy_overhearing_uj,energy_idle_uj,energy_consistency_uj,relayed,copies_served,died_s,label";

/// A run that is being recorded.
pub struct Rows {
    simulation: Simulation,
    pace: Pace,
    seed: String,
    /// By node.
    classes: Vec<String>,
    /// The last cells of every row.
    tail: String,
    /// The endings seen so far, each with its name.
    endings: Vec<(Ending, String)>,
}

impl Rows {
    /// Sets up the run. Each row will end with the cells `extra`, such as a sweep's values.
    pub fn new(scenario: &Scenario, extra: &[&str]) -> Result<Self, Error> {
        let mut simulation = Simulation::new(scenario)?;
        simulation.start_recording()?;
        let seconds = |key| scenario.get(key).map(|value| value.number().unwrap_or_default());
        Ok(Self {
            pace: Pace::new(0.0, (seconds("duration")? + seconds("timeout")?) / 1000.0),
            seed: scenario.get("seed")?.to_string(),
            classes: simulation.node_records().into_iter().map(|node| node.class).collect(),
            tail: tail(extra),
            endings: Vec::new(),
            simulation,
        })
    }

    /// The first line of `requests.csv`, with the titles of any `extra` cells.
    pub fn request_header(extra: &[&str]) -> String {
        format!("{REQUEST_COLUMNS}{}", tail(extra))
    }

    /// The first line of `nodes.csv`.
    pub fn node_header(extra: &[&str]) -> String {
        format!("{NODE_COLUMNS}{}", tail(extra))
    }

    /// Runs on, and adds the rows of some more requests. False once they were the last.
    pub fn add_requests(&mut self, csv: &mut String, watch: Watch) -> Result<bool, Error> {
        self.simulation.watch_until(self.pace.next_stop(), watch)?;
        let records = self.simulation.take_records();
        self.pace.adapt(records.len());
        records.iter().for_each(|record| self.add_request(csv, record));
        Ok(!self.simulation.finished())
    }

    /// The rows of all nodes and sources, as they are now.
    pub fn nodes(&self) -> String {
        let mut csv = String::new();
        for it in self.simulation.node_records() {
            let spent = &it.energy_uj;
            let causes = [
                spent.search,
                spent.request,
                spent.data,
                spent.upkeep,
                spent.routing,
                spent.overhearing,
                spent.idle,
                spent.consistency,
            ];
            let mut row = Line::new(&mut csv, &self.seed);
            row.whole(it.node).text(&it.class).whole(it.requests).whole(it.served);
            row.real(causes.iter().sum::<f64>());
            causes.into_iter().fold(&mut row, Line::real);
            row.whole(it.relayed).whole(it.copies_served).real(it.died_s).text(&cell(&it.label));
            csv += &self.tail;
        }
        csv
    }

    /// The results, to which the rows add up.
    pub fn metrics(&self) -> Metrics {
        self.simulation.metrics()
    }

    fn add_request(&mut self, csv: &mut String, it: &RequestRecord) {
        let known = self.endings.iter().position(|(ending, _)| *ending == it.outcome);
        let place = known.unwrap_or_else(|| {
            let name = serde_json::json!(it.outcome).as_str().unwrap_or_default().to_owned();
            self.endings.push((it.outcome, name));
            self.endings.len() - 1
        });
        let mut row = Line::new(csv, &self.seed);
        row.whole(it.request).real(it.time_s).whole(it.node).whole(it.item);
        row.text(&self.endings[place].1).maybe(it.hops).real(it.latency_ms).real(it.x).real(it.y);
        row.maybe(it.provider).whole(it.bytes).whole(it.sent_bytes).real(it.energy_uj);
        row.text(&self.classes[it.node as usize]);
        *csv += &self.tail;
    }
}

/// Adds cells to a row. `format!` would take longer over them than the run does.
struct Line<'a>(&'a mut String);

impl<'a> Line<'a> {
    fn new(csv: &'a mut String, first: &str) -> Self {
        *csv += first;
        Self(csv)
    }

    fn text(&mut self, text: &str) -> &mut Self {
        self.0.push(',');
        self.0.push_str(text);
        self
    }

    fn whole(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.text(itoa::Buffer::new().format(number))
    }

    fn maybe(&mut self, number: Option<u32>) -> &mut Self {
        match number {
            Some(number) => self.whole(number),
            None => self.text(""),
        }
    }

    fn real(&mut self, number: impl Into<Option<f64>>) -> &mut Self {
        let mut buffer = zmij::Buffer::new();
        self.text(number.into().map_or("", |number| buffer.format(number)))
    }
}

fn tail(cells: &[&str]) -> String {
    cells.iter().map(|text| format!(",{}", cell(text))).chain(["\n".into()]).collect()
}

/// A user's text, which stays text in a spreadsheet.
fn cell(text: &str) -> String {
    let text = if text.parse::<f64>().is_ok() { text.into() } else { spreadsheet_text(text) };
    let needs_quotes = text.contains([',', '"', '\n', '\r']);
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
