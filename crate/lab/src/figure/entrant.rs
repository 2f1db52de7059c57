//! The user's script as an entrant to the leaderboard.

use hopcache_sim::{Error, Scenario, script};

use super::{Changes, Figure, Series};

const LEADERBOARD: &str = "leaderboard";
/// A script's protocol enters with each of these, and with its own policy if it has one.
const POLICIES: [(&str, &str); 2] = [("lru", "LRU"), ("lfu", "LFU")];

impl Figure {
    /// With rows for the script of `base`, if it has one and this is the leaderboard.
    pub(super) fn entering_script(self, base: &Scenario) -> Result<Self, Error> {
        let source = base.get(script::SOURCE)?.to_string();
        if source.is_empty() || self.id != LEADERBOARD || !self.is_catalogued() {
            return Ok(self);
        }
        let mut figure = self.without_script();
        let dagger = if source.contains("oracle_") { " †" } else { "" };
        let own = base.has_script_policy().then_some(("script", "its own policy"));
        let rows = match own {
            Some(_) if !source.contains("on_request") => vec![("zone", ("script", "under Zone"))],
            _ => POLICIES.into_iter().chain(own).map(|policy| ("script", policy)).collect(),
        };
        for (protocol, (policy, label)) in rows {
            let set = Changes::default().with("protocol", protocol)?.with("policy", policy)?;
            let (name, label) =
                (format!("script-{policy}"), format!("Your script, {label}{dagger}"));
            figure.series.push(Series { name, label, set });
        }
        Ok(figure)
    }

    pub(super) fn without_script(&self) -> Self {
        let mut figure = self.clone();
        figure
            .series
            .retain(|series| self.id != LEADERBOARD || !series.name.starts_with("script-"));
        figure
    }
}

#[cfg(test)]
mod tests {
    use crate::figure::Plan;
    use crate::link::Link;

    #[test]
    fn a_script_enters_the_leaderboard_once_and_stays_in_its_link() {
        let link = "#v=1&seeds=1&set.script.source=fn on_request(r) {}&figure=leaderboard";
        let plan = Plan::from_link(&Link::parse(link).unwrap()).unwrap();
        plan.validate().unwrap();
        let series = &plan.figure().series;
        assert_eq!(series[series.len() - 2].label, "Your script, LRU");
        let run = plan.point(series.len() - 1, 4).unwrap();
        assert_eq!(run.get("script.source").unwrap().to_string(), "fn on_request(r) {}");

        let again = Plan::from_link(&Link::parse(&plan.link().to_string()).unwrap()).unwrap();
        assert_eq!(again.figure(), plan.figure());
    }
}
