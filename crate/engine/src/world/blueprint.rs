//! All that a world is made from, and what follows from it without making one.

use std::sync::Arc;

use super::Area;
use super::churn::Churn;
use super::classes::Class;
use super::recording::{ClientName, MovementTrace, Projection, RequestTrace};
use super::settings::{Course, Deployment, MobilityModel, Movement, Placement, Requests};
use super::web_log::WebLog;
use crate::settings::{Setting, Values};

#[derive(Clone)]
pub(crate) struct Blueprint {
    pub course: Course,
    pub deployment: Deployment,
    pub movement: Movement,
    pub requests: Requests,
    pub recording: Option<Arc<MovementTrace>>,
    pub log: Option<Arc<RequestTrace>>,
    /// How the recording's degrees became metres.
    pub projection: Option<Projection>,
    /// The names of the log's clients, or none.
    pub clients: Arc<[ClientName]>,
    pub stand_in: Option<WebLog>,
    pub classes: Arc<[Class]>,
}

impl Blueprint {
    pub const SETTINGS: &[&[Setting]] = &[
        Course::SETTINGS,
        Deployment::SETTINGS,
        Movement::SETTINGS,
        Requests::SETTINGS,
        WebLog::SETTINGS,
        Churn::SETTINGS,
    ];

    /// The settings from which movement and links follow.
    pub fn shaping_links() -> impl Iterator<Item = &'static Setting> {
        let course = Course::SETTINGS.iter().filter(|it| matches!(it.key, "seed" | "events"));
        course.chain(Deployment::SETTINGS).chain(Movement::SETTINGS)
    }

    pub fn new(
        values: &Values,
        recording: Option<Arc<MovementTrace>>,
        log: Option<Arc<RequestTrace>>,
    ) -> Self {
        let (mut deployment, mut movement) = (Deployment::read(values), Movement::read(values));
        // A layout overrules what it replaces, so that no count, check or estimate need know of it.
        if !deployment.placed_nodes.is_empty() {
            (deployment.nodes, deployment.wrap) = (deployment.placed_nodes.len() as u32, false);
            (movement.model, movement.pause) = (MobilityModel::Waypoint, f64::INFINITY);
            movement.speed_min = 0.0;
        }
        if !deployment.placed_sources.is_empty() {
            deployment.sources = deployment.placed_sources.len() as u32;
            deployment.placement = Placement::Grid;
        }
        deployment.sources_move &= deployment.placed_nodes.is_empty() && recording.is_none();
        Self {
            course: Course::read(values),
            deployment,
            movement,
            requests: Requests::read(values),
            recording,
            log,
            projection: None,
            clients: Arc::default(),
            stand_in: WebLog::in_force(values),
            classes: Class::list(values),
        }
    }

    /// Puts the sources that are given in degrees on the recording's map.
    pub fn projected(mut self, projection: Option<Projection>) -> Self {
        for spot in &mut self.deployment.placed_sources {
            if let Some(([latitude, longitude], map)) = spot.degrees.zip(projection) {
                spot.at = map.metres(latitude, longitude);
            }
        }
        Self { projection, ..self }
    }

    /// The movement file's area, or else the one in the settings.
    pub fn area(&self) -> Area {
        let Deployment { width, height, wrap, .. } = self.deployment;
        match &self.recording {
            Some(it) => {
                let area = Area {
                    origin: it.origin,
                    width: it.width.max(1.0),
                    height: it.height.max(1.0),
                    wrap: false,
                    schematic: it.is_contacts(),
                };
                // A mast may well stand beside the rectangle around the tracks.
                let masts = self.deployment.placed_sources.iter().filter(|it| it.degrees.is_some());
                masts.fold(area, |area, mast| area.holding(mast.at))
            }
            None => Area { origin: [0.0; 2], width, height, wrap, schematic: false },
        }
    }

    /// Whether some class has a range of its own. A contact trace has no ranges.
    pub fn ranges_differ(&self) -> bool {
        let differs = |class: &Class| class.values.get::<f64>("range") != self.deployment.range;
        self.contacts().is_none() && self.classes.iter().any(differs)
    }

    /// The recording, if it is a contact trace.
    pub fn contacts(&self) -> Option<&Arc<MovementTrace>> {
        self.recording.as_ref().filter(|it| it.is_contacts())
    }

    /// The numbers of mobile nodes and of sources.
    pub fn population(&self) -> (u32, u32) {
        let Deployment { nodes, sources, ref source_node, .. } = self.deployment;
        match self.recording.as_ref().map(|trace| trace.tracks.len() as u32) {
            Some(tracks) if !source_node.is_empty() => (tracks.saturating_sub(1), 1),
            Some(tracks) => (tracks, sources),
            None => (nodes, sources),
        }
    }

    pub fn item_count(&self) -> u32 {
        match (&self.log, &self.stand_in) {
            (Some(log), _) => log.sizes.len() as u32,
            (None, Some(stand_in)) => stand_in.documents,
            (None, None) => self.requests.items,
        }
    }
}
