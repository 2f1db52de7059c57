//! How a scheme is offered to a run: its name, its settings and how it starts.

use super::Protocols;
use crate::scheme::{Consistencies, Policies};
use crate::settings::{Choice, Setting, Values};

/// A protocol that a run can name.
#[derive(Debug)]
#[non_exhaustive]
pub struct ProtocolKind {
    /// Its value of the `protocol` setting.
    pub choice: Choice,
    /// The settings that have an effect while it runs, if their own conditions hold.
    pub settings: &'static [&'static [Setting]],
    /// The policy that it was designed with.
    pub own_policy: Option<&'static PolicyKind>,
    /// If it plans its replicas itself, and so takes no other policy: the key of the time between two placements.
    pub relocation_period: Option<&'static str>,
    pub(super) weighs_distance: bool,
    pub(super) hears_links: fn(&Values) -> bool,
    pub(super) effort: f64,
    pub(super) reach: fn(&Values) -> Option<u32>,
    pub(super) hop_limit: fn(&Values) -> u32,
    pub(super) start: fn(&Values) -> Protocols,
}

impl ProtocolKind {
    /// `start` reads the protocol's settings, once for each run.
    pub const fn new(choice: Choice, start: fn(&Values) -> Protocols) -> Self {
        Self {
            choice,
            settings: &[],
            own_policy: None,
            relocation_period: None,
            weighs_distance: false,
            hears_links: |_| false,
            effort: 200.0,
            reach: |_| None,
            hop_limit: |_| u32::MAX,
            start,
        }
    }

    /// Lists the `SETTINGS` of each struct that `start` reads.
    pub const fn reading(self, settings: &'static [&'static [Setting]]) -> Self {
        Self { settings, ..self }
    }

    /// Names the policy that it was designed with.
    pub const fn with_policy(self, policy: &'static PolicyKind) -> Self {
        Self { own_policy: Some(policy), ..self }
    }

    /// Says that it places replicas itself, as often as the setting `period` says.
    pub const fn relocating(self, period: &'static str) -> Self {
        Self { relocation_period: Some(period), ..self }
    }

    /// Says that it goes by [`Oracle::closeness`](crate::Oracle::closeness), and so cannot run on a
    /// contact trace.
    pub const fn weighing_distance(self) -> Self {
        Self { weighs_distance: true, ..self }
    }

    /// Says when it is told of [links](crate::Protocol::on_link) that come and go, which the ideal
    /// channel cannot do. That is free knowledge unless `link.beacon` is set.
    pub const fn hearing_links(self, hears_links: fn(&Values) -> bool) -> Self {
        Self { hears_links, ..self }
    }

    /// Says how many hops its floods go, if it floods. Only the estimate of a run's cost reads it.
    pub const fn flooding(self, reach: fn(&Values) -> Option<u32>) -> Self {
        Self { reach, ..self }
    }

    /// Says that its own work for a request takes about this many nanoseconds. Only the estimate of
    /// a run's cost reads it.
    pub const fn taking(self, nanoseconds: f64) -> Self {
        Self { effort: nanoseconds, ..self }
    }

    /// Says that no item ever comes from farther than so many hops, which lowers its ceiling.
    pub const fn limited_to(self, hop_limit: fn(&Values) -> u32) -> Self {
        Self { hop_limit, ..self }
    }
}

/// A policy that a run can name.
#[derive(Debug)]
#[non_exhaustive]
pub struct PolicyKind {
    /// Its value of the `policy` setting.
    pub choice: Choice,
    /// The settings that have an effect while it runs, if their own conditions hold.
    pub settings: &'static [&'static [Setting]],
    pub(super) effort: [f64; 2],
    pub(super) remembers: fn(&Values) -> bool,
    pub(super) start: fn(&Values) -> Policies,
}

impl PolicyKind {
    /// `start` reads the policy's settings, once for each run.
    pub const fn new(choice: Choice, start: fn(&Values) -> Policies) -> Self {
        Self { choice, settings: &[], effort: [4.0, 0.0], remembers: |_| false, start }
    }

    /// Lists the `SETTINGS` of each struct that `start` reads.
    pub const fn reading(self, settings: &'static [&'static [Setting]]) -> Self {
        Self { settings, ..self }
    }

    /// Says when nodes keep their [uses](crate::View::uses) of the items that they do not hold.
    pub const fn remembering(self, remembers: fn(&Values) -> bool) -> Self {
        Self { remembers, ..self }
    }

    /// Says that a score takes about this many nanoseconds, and so many more for each neighbour.
    /// Only the estimate of a run's cost reads it.
    pub const fn taking(self, nanoseconds: f64, per_neighbour: f64) -> Self {
        Self { effort: [nanoseconds, per_neighbour], ..self }
    }
}

/// A consistency scheme that a run can name.
#[derive(Debug)]
#[non_exhaustive]
pub struct ConsistencyKind {
    /// Its value of the `consistency` setting.
    pub choice: Choice,
    /// The settings that have an effect while it runs, if their own conditions hold.
    pub settings: &'static [&'static [Setting]],
    pub(super) confirms: bool,
    /// The key of the time between two floods, and that time.
    pub(super) floods: Option<(&'static str, Pace)>,
    pub(super) start: fn(&Values) -> Consistencies,
}

type Pace = fn(&Values) -> f64;

impl ConsistencyKind {
    /// `start` reads the scheme's settings, once for each run.
    pub const fn new(choice: Choice, start: fn(&Values) -> Consistencies) -> Self {
        Self { choice, settings: &[], confirms: false, floods: None, start }
    }

    /// Lists the `SETTINGS` of each struct that `start` reads.
    pub const fn reading(self, settings: &'static [&'static [Setting]]) -> Self {
        Self { settings, ..self }
    }

    /// Says that copies may wait for confirmation, so that `consistency.unconfirmed` has an effect.
    pub const fn confirming(self) -> Self {
        Self { confirms: true, ..self }
    }

    /// Says that it floods the network every so many `seconds`, which the setting `key` governs.
    /// Only the estimate of a run's cost and its limits read it.
    pub const fn flooding(self, key: &'static str, seconds: fn(&Values) -> f64) -> Self {
        Self { floods: Some((key, seconds)), ..self }
    }
}
