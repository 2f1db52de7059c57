//! Which schemes a scenario runs, its own among them.

use hopcache_engine::run::Caching;
use hopcache_engine::{ConsistencyKind, Error, PolicyKind, ProtocolKind};

use super::Scenario;
use super::catalogue::{AUTO, NONE, Names, Schemes};
use crate::schemes::classic::LRU;
use crate::schemes::{Admitting, consistency, custom, leu, script};

impl Scenario {
    /// Adds a protocol of your own with its settings, and chooses it.
    ///
    /// From then on `protocol` takes its name beside the built-in ones, in this scenario and its
    /// clones. Refuses a name or a key that is taken.
    pub fn with_protocol(mut self, protocol: &'static ProtocolKind) -> Result<Self, Error> {
        let policies = protocol.own_policy.into_iter().collect();
        self.extend(Schemes { protocols: vec![protocol], policies, ..Schemes::default() })?;
        self.with("protocol", protocol.choice.name)
    }

    /// The same as [`with_protocol`](Self::with_protocol), for a policy.
    pub fn with_policy(mut self, policy: &'static PolicyKind) -> Result<Self, Error> {
        self.extend(Schemes { policies: vec![policy], ..Schemes::default() })?;
        self.with("policy", policy.choice.name)
    }

    /// The same as [`with_protocol`](Self::with_protocol), for a consistency scheme.
    pub fn with_consistency(mut self, kind: &'static ConsistencyKind) -> Result<Self, Error> {
        self.extend(Schemes { consistencies: vec![kind], ..Schemes::default() })?;
        self.with("consistency", kind.choice.name)
    }

    /// Values that can run but are unlikely to do what was meant, such as the formula `0/0`.
    pub fn warnings(&self) -> Vec<Error> {
        let (values, mut warnings) = (self.setup.values(), self.setup.warnings());
        if self.policy_name() == custom::CUSTOM.choice.name {
            warnings.extend(custom::warnings(values).map(|(key, doubt)| Error::at(key, doubt)));
        }
        warnings.extend(script::warning(values));
        if self.uses("ceiling") && values.get("ceiling") && !values.is("channel", "ideal") {
            let doubt =
                "requests wait on this channel, so there is a ceiling only if no link changes";
            warnings.push(Error::at("ceiling", doubt));
        }
        if self.uses("consistency.period") {
            warnings.extend(consistency::warning(values));
        }
        if self.uses("updates.writes") && values.get("updates.writes") && self.writes().is_empty() {
            let doubt = "the log has no write to an item that it reads, so this changes nothing";
            warnings.push(Error::at("updates.writes", doubt));
        }
        warnings
    }

    fn extend(&mut self, more: Schemes) -> Result<(), Error> {
        self.catalogue = self.catalogue.with(more)?;
        self.setup.widen(self.catalogue.defaults.clone());
        Ok(())
    }

    /// Hands the engine the schemes that the settings name.
    pub(super) fn choose_schemes(&mut self) {
        let Names { protocol, policy, consistency } = Names::read(self.setup.values());
        let Schemes { protocols, policies, consistencies } = &self.catalogue.schemes;
        self.setup.consistency =
            consistencies.iter().copied().find(|it| it.choice.name == consistency);
        let protocol = protocols.iter().find(|it| it.choice.name == protocol);
        let protocol = protocol.expect("the name was checked when it was set");
        self.setup.protocol = protocol;
        self.setup.caching = match policies.iter().find(|it| it.choice.name == policy) {
            Some(named) => Caching::Policy(named),
            None if policy == NONE.name => Caching::Off,
            None if protocol.relocation_period.is_some() => Caching::Policy(&leu::PLANNED),
            None if script::is_policy(self.setup.values()) => {
                Caching::Policy(&script::SCRIPT_POLICY)
            }
            None => Caching::Policy(protocol.own_policy.unwrap_or(&LRU)),
        };
        self.setup.filter = if self.evicts() { Admitting::filter } else { |_, policies| policies };
    }

    /// The policy in force. It stays `auto` where the protocol places its replicas itself.
    pub(super) fn policy_name(&self) -> &'static str {
        if let Caching::Policy(policy) = self.setup.caching {
            policy.choice.name
        } else {
            NONE.name
        }
    }

    pub(super) fn evicts(&self) -> bool {
        ![AUTO.name, NONE.name].contains(&self.policy_name())
    }

    pub(super) fn check_scheme(&self) -> Result<(), Error> {
        if self.setup.protocol.relocation_period.is_none() || !self.evicts() {
            return Ok(());
        }
        let fault = format!(
            "protocol {} places its replicas itself and never evicts, so {} would have nothing to \
             decide; use the protocol's own policy (auto), or another protocol",
            self.setup.protocol.choice.name,
            self.policy_name()
        );
        Err(Error::at("policy", fault))
    }
}
