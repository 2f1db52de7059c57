//! Notes on arguments that are valid, but unlikely to do what was meant.

use std::collections::BTreeSet;

use hopcache_sim::Scenario;

use crate::output;

pub struct Remarks<'a> {
    /// The keys given with `--set` that have had no effect on any run so far.
    idle: Vec<&'a str>,
    until: Option<f64>,
    stops_in_warmup: bool,
    warnings: BTreeSet<String>,
}

impl<'a> Remarks<'a> {
    pub fn new(keys: impl Iterator<Item = &'a str>, until: Option<f64>) -> Self {
        Self { idle: keys.collect(), until, stops_in_warmup: false, warnings: BTreeSet::new() }
    }

    pub fn consider(&mut self, scenario: &Scenario) {
        self.idle.retain(|key| !scenario.uses(key));
        self.warnings.extend(scenario.warnings().iter().map(ToString::to_string));
        let warmup = scenario.get("warmup").ok().and_then(|it| it.number());
        self.stops_in_warmup |= self.until.zip(warmup).is_some_and(|(until, end)| until < end);
    }

    pub fn print(&self) {
        for key in &self.idle {
            output::note(&format!(
                "note: {key} has no effect on these runs, whose other settings leave it unused"
            ));
        }
        for warning in &self.warnings {
            output::note(&format!("note: {warning}"));
        }
        if self.stops_in_warmup {
            output::note(
                "note: --until stops within the warm-up, so the numbers count from time 0",
            );
        }
    }
}
