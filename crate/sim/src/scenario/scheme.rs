//! Which protocol and policy a scenario runs, its own among them.

use hopcache_engine::run::Caching;
use hopcache_engine::{Error, PolicyKind, ProtocolKind};

use super::Scenario;
use super::catalogue::{AUTO, NONE, Names};
use crate::schemes::classic::LRU;
use crate::schemes::custom;

impl Scenario {
    /// Adds a protocol of your own with its settings, and chooses it.
    ///
    /// From then on `protocol` takes its name beside the built-in ones, in this scenario and its
    /// clones. Refuses a name or a key that is taken.
    pub fn with_protocol(mut self, protocol: &'static ProtocolKind) -> Result<Self, Error> {
        self.extend(Some(protocol), protocol.own_policy)?;
        self.with("protocol", protocol.choice.name)
    }

    /// The same as [`with_protocol`](Self::with_protocol), for a policy.
    pub fn with_policy(mut self, policy: &'static PolicyKind) -> Result<Self, Error> {
        self.extend(None, Some(policy))?;
        self.with("policy", policy.choice.name)
    }

    /// Values that can run but are unlikely to do what was meant, such as the formula `0/0`.
    pub fn warnings(&self) -> Vec<Error> {
        if self.policy_name() != custom::CUSTOM.choice.name {
            return Vec::new();
        }
        custom::warnings(self.setup.values()).map(|(key, doubt)| Error::at(key, doubt)).collect()
    }

    fn extend(
        &mut self,
        protocol: Option<&'static ProtocolKind>,
        policy: Option<&'static PolicyKind>,
    ) -> Result<(), Error> {
        self.catalogue = self.catalogue.with(protocol, policy)?;
        self.setup.widen(self.catalogue.defaults.clone());
        Ok(())
    }

    /// Hands the engine the schemes that the settings name.
    pub(super) fn choose_schemes(&mut self) {
        let Names { protocol, policy } = Names::read(self.setup.values());
        let protocol = self.catalogue.protocols.iter().find(|it| it.choice.name == protocol);
        let protocol = protocol.expect("the name was checked when it was set");
        self.setup.protocol = protocol;
        self.setup.caching =
            match self.catalogue.policies.iter().find(|it| it.choice.name == policy) {
                Some(named) => Caching::Policy(named),
                None if policy == NONE.name => Caching::Off,
                None if protocol.relocation_period.is_some() => Caching::Replicas,
                None => Caching::Policy(protocol.own_policy.unwrap_or(&LRU)),
            };
    }

    /// The policy in force. It stays `auto` where the protocol places its replicas itself.
    pub(super) fn policy_name(&self) -> &'static str {
        match self.setup.caching {
            Caching::Policy(policy) => policy.choice.name,
            Caching::Off => NONE.name,
            _ => AUTO.name,
        }
    }

    pub(super) fn evicts(&self) -> bool {
        matches!(self.setup.caching, Caching::Policy(_))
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
