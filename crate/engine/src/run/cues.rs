//! What is fixed to happen at set times: the run's boundaries, late entries and interventions.

use crate::agenda::Agenda;
use crate::network::{Down, Network};
use crate::world::interventions::Action;
use crate::world::settings::Course;
use crate::{ItemId, NodeId};

#[derive(Clone)]
pub(super) enum Cue {
    EndOfWarmup,
    End,
    SetDown { node: NodeId, reason: Down, holds: bool },
    Ask { node: NodeId, item: ItemId },
}

/// Lists the run's cues, and takes the nodes that enter late out of the network until then.
pub(super) fn list(course: &Course, network: &mut Network) -> Agenda<Cue> {
    let mut cues = Agenda::new();
    cues.push(course.warmup, Cue::EndOfWarmup);
    cues.push(course.duration, Cue::End);
    for node in 0..network.all() {
        let entry = network.entry_time(node);
        if entry > 0.0 {
            network.set_down(node, Down::Absent, true);
            cues.push(entry, Cue::SetDown { node, reason: Down::Absent, holds: false });
        }
    }
    for event in &course.events {
        let cue = match event.action {
            // The node's path and the item's updates already have these.
            Action::Move { .. } | Action::Update { .. } => continue,
            Action::Off { node } => Cue::SetDown { node, reason: Down::Off, holds: true },
            Action::On { node } => Cue::SetDown { node, reason: Down::Off, holds: false },
            Action::Ask { node, item } => Cue::Ask { node, item },
        };
        cues.push(event.time, cue);
    }
    cues
}
