//! Questions about a scenario's settings, from which follows which settings have an effect.

use super::{Admission, ChannelKind, Config, MobilityModel, Routing, WorkloadModel};
use crate::policy::PolicyKind;
use crate::protocol::ProtocolKind;

impl Config {
    /// The policy in force: the named one, or else the protocol's own.
    pub fn policy(&self) -> PolicyKind {
        match self.named_policy {
            PolicyKind::Auto => self.protocol.own_policy(),
            named => named,
        }
    }

    pub fn caches(&self) -> bool {
        self.policy() != PolicyKind::None
    }

    /// Whether the protocol places replicas itself, leaving nothing for a policy to decide.
    pub fn relocates(&self) -> bool {
        self.protocol.own_policy() == PolicyKind::Auto
    }

    pub fn evicts(&self) -> bool {
        self.caches() && !self.relocates()
    }

    pub fn floods(&self) -> bool {
        self.protocol == ProtocolKind::SimpleSearch
    }

    pub fn keeps_index(&self) -> bool {
        matches!(self.protocol, ProtocolKind::Ixp | ProtocolKind::Dpip)
    }

    pub fn caches_in_passing(&self) -> bool {
        use ProtocolKind::*;
        matches!(self.protocol, CacheData | CachePath | HybridCache)
    }

    pub fn dates_distances(&self) -> bool {
        use PolicyKind::*;
        matches!(self.policy(), TdsD | TdsT | TdsN | Custom)
    }

    pub fn uses_gamma(&self) -> bool {
        self.dates_distances() || (self.evicts() && self.admission == Admission::Gamma)
    }

    /// Whether an item that fits can still be turned away.
    pub fn may_refuse(&self) -> bool {
        self.uses_gamma() && self.admission != Admission::All
    }

    pub fn weighs_popularity(&self) -> bool {
        use PolicyKind::*;
        matches!(self.policy(), Pacs | EcorpGreedy | EcorpDp | Custom)
    }

    pub fn generates_movement(&self) -> bool {
        self.movement_file.is_empty()
    }

    pub fn moves_by(&self, model: MobilityModel) -> bool {
        self.generates_movement() && self.mobility == model
    }

    /// Whether generated nodes stay where they start.
    pub fn stands_still(&self) -> bool {
        self.pause.is_infinite() || self.speed_max == 0.0
    }

    pub fn generates_items(&self) -> bool {
        self.request_file.is_empty() && self.workload == WorkloadModel::Zipf
    }

    pub fn is_wifi(&self) -> bool {
        self.channel == ChannelKind::Wifi
    }

    pub fn runs_dsdv(&self) -> bool {
        self.is_wifi() && self.routing == Routing::Dsdv
    }
}
