//! Choices that only some runs of a sweep have a use for.

use std::collections::BTreeSet;

use hopcache_sim::Scenario;
use hopcache_sim::scenario::Kind;

/// The choices that some of a set of runs use and others do not.
///
/// By itself, a run refuses a choice that it cannot honour, such as AODV on a channel that has no
/// routing. Beside runs that do honour it, the choice was meant for those, and the run goes without.
#[derive(Clone, Debug, Default)]
pub struct Spare(BTreeSet<&'static str>);

impl Spare {
    /// Looks at one scenario for each combination of values.
    pub fn among(scenarios: impl IntoIterator<Item = Scenario>) -> Self {
        let (mut used, mut unused) = (BTreeSet::new(), BTreeSet::new());
        for scenario in scenarios {
            let changes = scenario.changes().into_iter().map(|(setting, _)| setting);
            for choice in changes.filter(|it| matches!(it.kind, Kind::Choice { .. })) {
                if scenario.uses(choice.key) { &mut used } else { &mut unused }.insert(choice.key);
            }
        }
        Self(&used & &unused)
    }

    /// Puts back the preset's value of each such choice for which `scenario` would be refused.
    pub fn spared(&self, mut scenario: Scenario) -> Scenario {
        let mut idle: Vec<_> = self.0.iter().filter(|key| !scenario.uses(key)).collect();
        while !idle.is_empty() {
            let refused = scenario.validate().err().and_then(|error| error.key);
            let Some(place) = idle.iter().position(|key| refused.as_deref() == Some(key)) else {
                break;
            };
            let key = idle.swap_remove(place);
            let own = Scenario::preset(scenario.preset_name()).and_then(|preset| preset.get(key));
            // A setting of an outside scheme is in no preset, and stays refused.
            own.and_then(|value| scenario.set(key, &value.to_string())).ok();
        }
        scenario
    }
}
