//! Keeping what the protocol finds to be worth most.

use hopcache_engine::prelude::*;

pub(crate) static BENEFIT: PolicyKind = PolicyKind::new(
    Choice::new(
        "benefit",
        "Benefit",
        "Keeps what saves most for its room, as the protocol reckons it. Under one that does not, that is uses × hops.",
    ),
    |_| Policies::new(|| Benefit),
);

/// An entry's note is its worth, or 0 if nobody has said.
#[derive(Clone)]
struct Benefit;

impl Policy for Benefit {
    fn scores(&self, entries: &[Entry], _: &View) -> Scores {
        let worth = |entry: &Entry| match entry.note {
            0.0 => f64::from(entry.accesses) * f64::from(entry.hops),
            appraised => appraised,
        };
        entries.iter().map(|entry| worth(entry) / f64::from(entry.weight)).collect()
    }

    fn on_appraisal(&mut self, entry: &mut Entry, worth: f64) {
        entry.note = worth.max(f64::MIN_POSITIVE);
    }

    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        let (need, entries) = (view.shortfall(arrival), view.cache());
        // Worth for the room, since room that is freed beyond the need will be filled again.
        let is_beaten = need > 0 && arrival.note > 0.0 && {
            let victims = self.choose_victims(arrival, need, view).into_iter();
            let victims = victims.filter_map(|item| entries.iter().find(|it| it.item == item));
            let (lost, freed) =
                victims.fold((0.0, 0.0), |sum, it| (sum.0 + it.note, sum.1 + f64::from(it.weight)));
            arrival.note * freed <= lost * f64::from(arrival.weight)
        };
        if is_beaten { Decision::Refused } else { Decision::Stored }
    }

    fn may_refuse(&self) -> bool {
        true
    }
}
