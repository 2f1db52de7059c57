//! The `admission` setting, which gives any policy the rule of section 4.2, or takes its own away.

use hopcache_engine::prelude::*;

use super::distance::Spacing;

settings! {
    /// Whose rule admits items.
    pub(crate) struct Admitting {
        "Scheme" {
            rule: Admission = "admission", "policy", "", one_of(Admission::OPTIONS);
                "Admission", "Which of the items that reach a node it keeps a copy of.";
        }
    }
}

choices! {
    pub(crate) enum Admission {
        Policy = "policy", "The policy's own", "TDS keeps what came at least Γ hops, a custom policy follows its rule, and the others keep everything.";
        Gamma = "gamma", "By distance", "Whatever the policy, a node keeps only what came at least Γ hops.";
        All = "all", "Everything", "Whatever the policy, a node keeps every item that it fetches.";
    }
}

impl Admitting {
    /// Wraps the policy unless it keeps its own rule.
    pub fn filter(values: &Values, policies: Policies) -> Policies {
        let spacing = match Self::read(values).rule {
            Admission::Policy => return policies,
            Admission::Gamma => Some(Spacing::read(values)),
            Admission::All => None,
        };
        Policies::new(move || Overruled { policy: policies.make(), spacing })
    }

    /// The keys that the [`filter`](Self::filter) reads.
    pub fn effective(values: &Values) -> impl Iterator<Item = &'static str> + use<> {
        let spacing =
            if Self::read(values).rule == Admission::Gamma { Spacing::SETTINGS } else { &[] };
        Self::SETTINGS.iter().chain(spacing).map(|setting| setting.key)
    }
}

/// A policy that evicts as it always does, but admits by Γ or admits everything.
struct Overruled {
    policy: Box<dyn Policy>,
    spacing: Option<Spacing>,
}

impl Policy for Overruled {
    fn admit(&mut self, arrival: &Entry, _: &View) -> Decision {
        self.spacing.map_or(Decision::Stored, |spacing| spacing.admit(arrival))
    }

    fn may_refuse(&self) -> bool {
        self.spacing.is_some()
    }

    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        self.policy.scores(entries, view)
    }

    fn victims(&self, entries: &[Entry], need: u64, view: &View) -> Places {
        self.policy.victims(entries, need, view)
    }

    fn on_store(&mut self, entry: &mut Entry, view: &View) {
        self.policy.on_store(entry, view);
    }

    fn on_hit(&mut self, entry: &mut Entry, hit: Hit, view: &View) {
        self.policy.on_hit(entry, hit, view);
    }

    fn on_evict(&mut self, entry: &Entry, view: &View) {
        self.policy.on_evict(entry, view);
    }
}
