//! Everything that decides a run's result.

use std::sync::Arc;

use super::ceiling::Bounding;
use super::{ConsistencyKind, PolicyKind, ProtocolKind};
use crate::cache::Room;
use crate::measure::Mapping;
use crate::network::{Patience, Power};
use crate::scheme::{Beaconing, Doubting, Messages, Policies, Serving};
use crate::settings::{Setting, Value, Values};
use crate::world::classes::{Class, split_key};
use crate::world::interventions::renumber;
use crate::world::recording::{ClientName, LoggedWrite, MovementTrace, Projection, RequestTrace};
use crate::world::{Blueprint, Updating, World};
use crate::{Error, channel};

/// Who decides what the caches hold.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Caching {
    /// Nobody: there are no caches.
    Off,
    /// Caches without a policy, for protocols of 0.2.0 that place replicas past any.
    #[doc(hidden)]
    Replicas,
    /// This policy.
    Policy(&'static PolicyKind),
}

/// The schemes, the value of every setting, and the content of any files.
#[derive(Clone, Debug)]
pub struct Setup {
    /// Its settings must be among the [`values`](Self::values).
    pub protocol: &'static ProtocolKind,
    /// A policy's settings must be among the [`values`](Self::values).
    pub caching: Caching,
    /// None serves copies however old. Its settings must be among the [`values`](Self::values).
    pub consistency: Option<&'static ConsistencyKind>,
    /// Wraps whichever policy runs, as an admission filter does.
    pub filter: fn(&Values, Policies) -> Policies,
    values: Values,
    movement: Option<Arc<MovementTrace>>,
    requests: Option<Arc<RequestTrace>>,
    writes: Arc<[LoggedWrite]>,
    projection: Option<Projection>,
    clients: Arc<[ClientName]>,
}

impl Setup {
    /// The two schemes, with their settings and the engine's at their defaults.
    pub fn new(
        protocol: &'static ProtocolKind,
        policy: &'static PolicyKind,
    ) -> Result<Self, Error> {
        let own = protocol.settings.iter().chain(policy.settings).copied().flatten();
        let values = Values::new(Self::settings().chain(own))?;
        Ok(Self::with_values(protocol, Caching::Policy(policy), values))
    }

    /// Adds a consistency scheme, with its settings at their defaults.
    pub fn with_consistency(mut self, kind: &'static ConsistencyKind) -> Result<Self, Error> {
        let known = self.values.iter().map(|(setting, _)| setting);
        self.widen(Values::new(known.chain(kind.settings.iter().copied().flatten()))?);
        self.consistency = Some(kind);
        Ok(self)
    }

    /// For a program that offers several schemes, and gathers their settings with the engine's.
    pub fn with_values(protocol: &'static ProtocolKind, caching: Caching, values: Values) -> Self {
        Self {
            protocol,
            caching,
            consistency: None,
            filter: |_, policies| policies,
            values,
            movement: None,
            requests: None,
            writes: Arc::default(),
            projection: None,
            clients: Arc::default(),
        }
    }

    /// The engine's own settings.
    pub fn settings() -> impl Iterator<Item = &'static Setting> {
        let of_caches = [Room::SETTINGS, Serving::SETTINGS, Updating::SETTINGS, Doubting::SETTINGS];
        common_settings().chain(of_caches.into_iter().flatten()).chain(Beaconing::SETTINGS)
    }

    /// Every setting's value.
    pub fn values(&self) -> &Values {
        &self.values
    }

    /// Sets `key` from text. An error changes nothing.
    ///
    /// Naming another file, or none, detaches the content of the earlier one. Empty text takes a
    /// class's key out.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        if let Some(setting) = Self::class_setting(key).transpose()? {
            let value = setting.parse(text)?;
            self.values.put(setting, Some(value).filter(|it| *it != Value::Text(String::new())));
            return Ok(());
        }
        let setting = self.values.setting(key)?;
        let value = setting.parse(text)?;
        match setting.key {
            _ if value == *self.values.value(setting.key) => {}
            "mobility.file" => (self.movement, self.projection) = (None, None),
            "workload.file" => (self.requests, self.writes, self.clients) = Default::default(),
            _ => {}
        }
        self.values.store(setting.key, value);
        Ok(())
    }

    /// Gives a [renamed](Setting::renamed) setting a value, or with None takes it out again.
    pub fn put(&mut self, setting: &'static Setting, value: Option<Value>) {
        self.values.put(setting, value);
    }

    /// [`set`](Self::set), for chaining.
    pub fn with(mut self, key: &str, value: impl ToString) -> Result<Self, Error> {
        self.set(key, &value.to_string()).map(|()| self)
    }

    /// Keeps each intervention with its source, after a change to the number of nodes since
    /// `before`. Refuses if one needs a node that has gone.
    pub fn follow_sources(&mut self, before: &Self) -> Result<(), Error> {
        let (old, new) = (before.blueprint(), self.blueprint());
        // A file that is not attached yet has no count to follow.
        if !(old.movement.file.is_empty() && new.movement.file.is_empty()) {
            return Ok(());
        }
        let (before, after) = (old.population().0, new.population().0);
        let events =
            renumber(new.course.events, before, after).map_err(|it| Error::at("nodes", it))?;
        self.values.store("events", Value::Text(events));
        Ok(())
    }

    /// Takes a list of settings that has grown. Those that were there keep their values.
    pub fn widen(&mut self, mut values: Values) {
        for (setting, value) in self.values.iter() {
            let is_listed = values.iter().any(|(it, _)| it.key == setting.key);
            match is_listed {
                true => values.store(setting.key, value.clone()),
                false => values.put(setting, Some(value.clone())),
            }
        }
        self.values = values;
    }

    /// The keys that can change the result, apart from any that the [`filter`](Self::filter) reads.
    pub fn effective(&self) -> impl Iterator<Item = &'static str> {
        let (of_caches, of_policy): (&[_], &[_]) = match self.caching {
            Caching::Off => (&[], &[]),
            Caching::Replicas => (&[Room::SETTINGS, Updating::SETTINGS], &[]),
            Caching::Policy(policy) => {
                (&[Room::SETTINGS, Serving::SETTINGS, Updating::SETTINGS], policy.settings)
            }
        };
        let keeping = self.consistency_in_force();
        let of_keeping = keeping.map_or(&[][..], |kind| kind.settings);
        let doubting = keeping.filter(|kind| kind.confirms).map(|_| &Doubting::SETTINGS);
        let of_schemes = of_caches.iter().chain(of_policy).chain(self.protocol.settings);
        let beaconing = self.hears_links().then_some(&Beaconing::SETTINGS);
        let of_schemes = of_schemes.chain(of_keeping).chain(doubting).chain(beaconing);
        let has_range = !self.movement.as_ref().is_some_and(|it| it.is_contacts());
        let read = common_settings().chain(of_schemes.copied().flatten());
        let read = Vec::from_iter(read.filter(|setting| has_range || setting.key != "range"));
        let overrides = self.effective_overrides(&read);
        // A class may read a setting that the scenario's other nodes do not.
        let classes = Class::list(&self.values);
        let applies = move |it: &&Setting| {
            it.applies(&self.values) || classes.iter().any(|class| it.applies(&class.values))
        };
        read.into_iter().filter(applies).map(|setting| setting.key).chain(overrides)
    }

    /// Uses recorded movement. `name` becomes `mobility.file`.
    pub fn attach_movement(&mut self, name: &str, movement: Arc<MovementTrace>) {
        self.name_file("mobility.file", name);
        (self.movement, self.projection) = (Some(movement), None);
    }

    /// Uses recorded requests. `name` becomes `workload.file`.
    pub fn attach_requests(&mut self, name: &str, requests: Arc<RequestTrace>) {
        self.name_file("workload.file", name);
        (self.requests, self.writes) = (Some(requests), Arc::default());
        self.clients = Arc::default();
    }

    /// Says how the attached movement was made from degrees, so that sources can be placed by them.
    pub fn attach_projection(&mut self, projection: Projection) {
        self.projection = self.movement.as_ref().map(|_| projection);
    }

    /// How the attached movement was made from degrees.
    pub fn projection(&self) -> Option<Projection> {
        self.projection
    }

    /// Names the attached log's clients, by their numbers. One that bears a node's name is that node.
    pub fn attach_clients(&mut self, clients: Arc<[ClientName]>) {
        self.clients = self.requests.as_ref().map(|_| clients).unwrap_or_default();
    }

    /// The names of the attached log's clients, or none.
    pub fn clients(&self) -> &Arc<[ClientName]> {
        &self.clients
    }

    /// What the files and the layout do together that is unlikely to be meant.
    pub fn warnings(&self) -> Vec<Error> {
        let blueprint = self.blueprint();
        let has_names = self.projection.is_some() || !self.clients.is_empty();
        if has_names && blueprint.check().is_ok() {
            World::new(blueprint).warnings()
        } else {
            Vec::new()
        }
    }

    /// Adds the writes of the attached log. Attaching another log drops them.
    pub fn attach_writes(&mut self, writes: Arc<[LoggedWrite]>) -> Result<(), Error> {
        let log = self.requests.as_ref().ok_or("writes belong to a log; attach its requests first");
        log.and_then(|log| log.check_writes(&writes))
            .map_err(|it| Error::at("workload.file", it))?;
        self.writes = writes;
        Ok(())
    }

    /// The attached log's writes, in time order.
    pub fn writes(&self) -> &Arc<[LoggedWrite]> {
        &self.writes
    }

    /// The attached movement.
    pub fn movement(&self) -> Option<&Arc<MovementTrace>> {
        self.movement.as_ref()
    }

    /// The attached requests.
    pub fn requests(&self) -> Option<&Arc<RequestTrace>> {
        self.requests.as_ref()
    }

    /// Equal for setups whose nodes move and link alike, given the same attached movement.
    pub fn world_key(&self) -> String {
        let shapes = |key: &str| {
            ["count", "members"].contains(&key)
                || Blueprint::shaping_links().any(|it| it.key == key)
        };
        let all = self.values.iter().map(|(setting, _)| setting);
        let of_classes =
            Vec::from_iter(all.filter(|it| split_key(it.key).is_some_and(|(_, key)| shapes(key))));
        let world = Blueprint::shaping_links()
            .filter(|it| !of_classes.is_empty() || it.applies(&self.values));
        let world = world.chain(of_classes.iter().copied());
        let pairs = world.map(|it| format!("{}={}", it.key, self.values.value(it.key)));
        let map = self.projection.map(|it| format!("{it:?}"));
        pairs.chain(map).collect::<Vec<_>>().join("&")
    }

    pub(super) fn hears_links(&self) -> bool {
        (self.protocol.hears_links)(&self.values)
    }

    /// Without caches there is nothing to keep consistent.
    pub(super) fn consistency_in_force(&self) -> Option<&'static ConsistencyKind> {
        self.consistency.filter(|_| !matches!(self.caching, Caching::Off))
    }

    pub(super) fn blueprint(&self) -> Blueprint {
        let blueprint = Blueprint::new(&self.values, self.movement.clone(), self.requests.clone());
        Blueprint { clients: self.clients.clone(), ..blueprint.projected(self.projection) }
    }

    fn name_file(&mut self, key: &str, name: &str) {
        let name = if name.trim().is_empty() { "unnamed" } else { name.trim() };
        self.values.store(key, Value::Text(name.to_owned()));
    }
}

/// The settings that are read whatever the scheme.
fn common_settings() -> impl Iterator<Item = &'static Setting> {
    const OTHERS: &[&[Setting]] = &[
        Bounding::SETTINGS,
        Mapping::SETTINGS,
        Patience::SETTINGS,
        Messages::SETTINGS,
        Power::SETTINGS,
    ];
    [Blueprint::SETTINGS, OTHERS, channel::SETTINGS].into_iter().flatten().copied().flatten()
}
