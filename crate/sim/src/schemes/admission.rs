//! The `admission` setting, which puts another rule in the place of a policy's own.

use hopcache_engine::prelude::*;

use super::lim::Spacing;
use super::modern::Sketch;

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
        Compete = "compete", "If it earns its place", "A new item competes with those in the cache, and is turned away if the policy would evict it.";
        TinyLfu = "tinylfu" | "tiny-lfu", "If it is wanted more (TinyLFU)", "A node counts how often it has met each item, and turns a new one away unless that beats what it would displace.";
    }
}

impl Admitting {
    /// Wraps the policy unless it keeps its own rule.
    pub fn filter(values: &Values, policies: Policies) -> Policies {
        let rule = match Self::read(values).rule {
            Admission::Policy => return policies,
            Admission::Gamma => Rule::Spaced(Spacing::read(values)),
            Admission::All => Rule::All,
            Admission::Compete => Rule::Compete,
            Admission::TinyLfu => Rule::Frequent,
        };
        Policies::new(move || Overruled {
            policy: policies.make(),
            rule,
            sketch: Sketch::default(),
        })
    }

    /// The keys that the [`filter`](Self::filter) reads.
    pub fn effective(values: &Values) -> impl Iterator<Item = &'static str> + use<> {
        let spacing =
            if Self::read(values).rule == Admission::Gamma { Spacing::SETTINGS } else { &[] };
        Self::SETTINGS.iter().chain(spacing).map(|setting| setting.key)
    }
}

#[derive(Clone, Copy)]
enum Rule {
    All,
    Spaced(Spacing),
    Compete,
    Frequent,
}

/// A policy that evicts as it always does, but admits by another rule.
#[derive(Clone)]
struct Overruled {
    policy: Box<dyn Policy>,
    rule: Rule,
    sketch: Sketch,
}

impl Overruled {
    /// Whether the arrival would be among the victims, were it in the cache already.
    fn loses(&self, arrival: &Entry, view: &View) -> bool {
        let need = view.shortfall(arrival);
        need > 0 && view.foretell_among(&*self.policy, arrival, need).contains(&arrival.item)
    }

    /// Whether it has been met no more often than one of the entries that it would displace.
    fn is_too_rare(&self, arrival: &Entry, view: &View) -> bool {
        let need = view.shortfall(arrival);
        let beats_it =
            |&it: &ItemId| self.sketch.estimate(it) >= self.sketch.estimate(arrival.item);
        need > 0 && view.foretell(&*self.policy, arrival, need).iter().any(beats_it)
    }
}

impl Policy for Overruled {
    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        if matches!(self.rule, Rule::Frequent) {
            self.sketch.count(arrival.item, view);
        }
        match self.rule {
            Rule::Frequent if self.is_too_rare(arrival, view) => Decision::Refused,
            Rule::Spaced(spacing) => spacing.admit(arrival),
            Rule::Compete if self.loses(arrival, view) => Decision::Refused,
            _ => Decision::Stored,
        }
    }

    fn may_refuse(&self) -> bool {
        !matches!(self.rule, Rule::All)
    }

    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        self.policy.scores(entries, view)
    }

    fn choose_victims(&mut self, arrival: &Entry, need: u64, view: &View) -> Evicted {
        self.policy.choose_victims(arrival, need, view)
    }

    fn on_appraisal(&mut self, entry: &mut Entry, worth: f64) {
        self.policy.on_appraisal(entry, worth);
    }

    fn on_store(&mut self, entry: &mut Entry, view: &View) {
        self.policy.on_store(entry, view);
    }

    fn on_hit(&mut self, entry: &mut Entry, hit: Hit, view: &View) {
        if matches!(self.rule, Rule::Frequent) {
            self.sketch.count(entry.item, view);
        }
        self.policy.on_hit(entry, hit, view);
    }

    fn on_evict(&mut self, entry: &Entry, view: &View) {
        self.policy.on_evict(entry, view);
    }
}
