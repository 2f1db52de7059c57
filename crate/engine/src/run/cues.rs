//! What is fixed to happen at set times: the run's boundaries, late entries, churn and interventions.

use crate::agenda::Agenda;
use crate::network::{Down, Network};
use crate::settings::Values;
use crate::world::World;
use crate::world::churn::{Churn, Spell};
use crate::world::interventions::Action;
use crate::{ItemId, NodeId};

#[derive(Clone)]
pub(super) enum Cue {
    EndOfWarmup,
    End,
    SetDown {
        node: NodeId,
        reason: Down,
        holds: bool,
    },
    Ask {
        node: NodeId,
        item: ItemId,
    },
    /// A node's spell of being on or off ends.
    Churn(NodeId, Box<Spell>),
}

/// Puts a node into a spell, and lists its end.
pub(super) fn begin(spell: Spell, node: NodeId, cues: &mut Agenda<Cue>, network: &mut Network) {
    network.set_down(node, Down::Away, spell.is_off);
    cues.push(spell.ends, Cue::Churn(node, Box::new(spell)));
}

/// Lists the run's cues, and takes the nodes that enter late out of the network until then.
pub(super) fn list(values: &Values, world: &World, network: &mut Network) -> Agenda<Cue> {
    let (course, mut cues) = (&world.blueprint.course, Agenda::new());
    cues.push(course.warmup, Cue::EndOfWarmup);
    cues.push(course.duration, Cue::End);
    for node in 0..network.all() {
        let entry = network.entry_time(node);
        if entry > 0.0 {
            network.set_down(node, Down::Absent, true);
            cues.push(entry, Cue::SetDown { node, reason: Down::Absent, holds: false });
        }
    }
    for (node, churn) in (0..).zip(world.classes.each(values, world.nodes, Churn::read)) {
        if let Some(spell) = Spell::first(churn, course.seed, node) {
            begin(spell, node, &mut cues, network);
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
