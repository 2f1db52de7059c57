//! How a frame's power falls with distance, and how it varies.

use crate::settings::Values;
use crate::{choices, settings};

settings! {
    /// The radio's model.
    #[derive(Copy)]
    pub(crate) struct Propagation {
        "Radio" {
            model: Model = "radio.model", "disc", "", one_of(Model::OPTIONS);
                "Radio model", "Who hears a frame. On all but the disc, the range is the distance at which a frame is just strong enough on average.";
            exponent: f64 = "radio.exponent", "4", "", number(1.5, 8.0), if varies;
                "Path-loss exponent", "Power falls with this power of the distance: 2 in free space, about 3 to 5 in towns.";
            sigma: f64 = "radio.sigma", "4", "dB", number(0.0, 20.0), if is_shadowed;
                "Shadowing", "The standard deviation of a link's power around its mean: about 4 to 12 dB outdoors.";
            correlation: f64 = "radio.correlation", "20", "m", number(0.0, 1e6), if is_shadowed;
                "Shadowing distance", "How far an end of a link moves until its shadowing has mostly changed. With 0, each frame draws afresh, as in ns-2.";
            shape: f64 = "radio.m", "1", "", number(0.5, 100.0), if |all| Propagation::read(all).fades();
                "Fading shape m", "How steady the power is from frame to frame. 1 is Rayleigh fading, and higher is steadier.";
        }
    }
}

choices! {
    pub(crate) enum Model {
        Disc = "disc" | "disk", "Perfect disc", "Every frame is heard within the range, and none beyond it, as in the papers.";
        Shadowing = "shadowing", "Shadowing", "Obstacles make some links weaker than their length says, and others stronger.";
        Nakagami = "nakagami", "Fading (Nakagami)", "Echoes make the power vary from one frame to the next.";
        Both = "shadowing-nakagami" | "shadowing+nakagami" | "nakagami+shadowing" | "both", "Shadowing and fading", "Both at once.";
    }
}

impl Propagation {
    pub(super) fn is_shadowed(&self) -> bool {
        matches!(self.model, Model::Shadowing | Model::Both)
    }

    pub(super) fn fades(&self) -> bool {
        matches!(self.model, Model::Nakagami | Model::Both)
    }
}

/// Whether power varies by chance.
pub(crate) fn varies(all: &Values) -> bool {
    !all.is("radio.model", "disc")
}

fn is_shadowed(all: &Values) -> bool {
    Propagation::read(all).is_shadowed()
}
