//! What a file gives a scenario.

use std::sync::Arc;

use hopcache_sim::Scenario;
use hopcache_sim::recording::{ClientName, LoggedWrite, MovementTrace, Projection, RequestTrace};

use super::Kind;

/// Recorded movement or requests. Clones share the data.
#[derive(Clone, Debug, PartialEq)]
pub enum Trace {
    /// The paths of nodes.
    Movement(Arc<MovementTrace>),
    /// A log, without its addresses and URLs.
    Requests(Arc<RequestTrace>),
}

impl Trace {
    /// Whether this is movement or requests.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Movement(_) => Kind::Movement,
            Self::Requests(_) => Kind::Requests,
        }
    }

    /// Makes `scenario` use this trace under the file name `name`, and changes nothing else.
    /// [`Recording::attach`] brings a log's writes along.
    pub fn attach(&self, scenario: &mut Scenario, name: &str) {
        match self {
            Self::Movement(movement) => scenario.attach_movement(name, movement.clone()),
            Self::Requests(requests) => scenario.attach_requests(name, requests.clone()),
        }
    }
}

/// All that a file gives a scenario: a trace and what goes with it. Clones share the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Recording {
    pub(super) trace: Trace,
    pub(super) extras: Extras,
}

/// What a file says beyond its trace.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Extras {
    /// They have passed the check of the trace's log.
    pub writes: Arc<[LoggedWrite]>,
    pub clients: Arc<[ClientName]>,
    pub projection: Option<Projection>,
}

impl From<Trace> for Recording {
    fn from(trace: Trace) -> Self {
        Self { trace, extras: Extras::default() }
    }
}

impl Recording {
    /// Those that are attached to `scenario`.
    pub fn all_in(scenario: &Scenario) -> impl Iterator<Item = Self> + use<> {
        let movement = scenario.movement().map(|it| Self {
            trace: Trace::Movement(it.clone()),
            extras: Extras { projection: scenario.projection(), ..Extras::default() },
        });
        let log = scenario.requests().map(|it| Self {
            trace: Trace::Requests(it.clone()),
            extras: Extras {
                writes: scenario.writes().clone(),
                clients: scenario.clients().clone(),
                projection: None,
            },
        });
        movement.into_iter().chain(log)
    }

    /// The movement, or the log's reads.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// The log's writes to the items that it also reads, in time order.
    pub fn writes(&self) -> &[LoggedWrite] {
        &self.extras.writes
    }

    /// Whether this is movement or requests.
    pub fn kind(&self) -> Kind {
        self.trace.kind()
    }

    /// Makes `scenario` use this under the file name `name`, and changes nothing else.
    pub fn attach(&self, scenario: &mut Scenario, name: &str) {
        self.trace.attach(scenario, name);
        let Extras { writes, clients, projection } = self.extras.clone();
        if !writes.is_empty() {
            scenario.attach_writes(writes).expect("the writes fit their own log");
        }
        if !clients.is_empty() {
            scenario.attach_clients(clients);
        }
        if let Some(projection) = projection {
            scenario.attach_projection(projection);
        }
    }
}
