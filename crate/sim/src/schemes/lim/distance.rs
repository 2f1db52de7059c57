//! The distance δ that TDS keeps with each entry, and its date, by section 4.3.
//!
//! δ is the entry's `hops`, and the date is its `note`.

use hopcache_engine::prelude::*;

settings! {
    /// How far apart copies are kept.
    #[derive(Copy)]
    pub(crate) struct Spacing {
        "Scheme" {
            gamma: u32 = "gamma", "4", "hops", integer(0, 1000);
                "Admission distance Γ", "A node keeps a copy only if the item came at least this many hops. Raise it, and neighbours hold fewer of the same items.";
        }
    }

    /// When a distance counts as confirmed.
    #[derive(Copy)]
    pub(crate) struct Dating {
        "Readings of the papers" {
            renewal: Renewal = "tds.renewal", "far", "", one_of(Renewal::OPTIONS);
                "Distance renewal", "When handing an item to another node counts as checking its distance afresh. TDS takes its τ from that date.";
            hits_renew: bool = "tds.hits_renew", "false", "", Kind::Switch;
                "Local hits renew", "A node's own use of an item also counts as checking its distance afresh.";
        }
    }
}

choices! {
    pub(crate) enum Renewal {
        Far = "far", "When serving far", "Serving a node at least Γ hops away renews the date, and lowers the distance if that is smaller.";
        Lower = "lower", "Only when lowered", "The date is renewed only when the distance is lowered.";
        Always = "always", "Whenever serving", "Serving any node renews the date.";
    }
}

impl Spacing {
    pub fn admit(self, arrival: &Entry) -> Decision {
        if arrival.hops >= self.gamma { Decision::Stored } else { Decision::TooNear }
    }
}

/// The seconds since the entry's distance was last confirmed.
pub(crate) fn hops_age(entry: &Entry, now: f64) -> f64 {
    now - entry.note.max(entry.stored)
}

/// Keeps distances and their dates up to date.
#[derive(Clone, Copy)]
pub(crate) struct Distances {
    pub spacing: Spacing,
    dating: Dating,
}

impl Distances {
    pub fn read(values: &Values) -> Self {
        Self { spacing: Spacing::read(values), dating: Dating::read(values) }
    }

    pub fn on_hit(self, entry: &mut Entry, hit: Hit, view: &View) {
        let renews = match hit {
            Hit::Served { requester, hops, redirected, .. } => {
                let routed = redirected.then(|| view.oracle.hops_to(requester, u32::MAX)).flatten();
                self.on_serving(entry, routed.unwrap_or(hops))
            }
            _ => self.dating.hits_renew,
        };
        if renews {
            entry.note = view.now;
        }
    }

    /// Lowers the distance of an item sent `hops` away, and tells whether its date is renewed.
    fn on_serving(self, entry: &mut Entry, hops: u32) -> bool {
        let far = hops >= self.spacing.gamma;
        let lowers = far && hops < entry.hops;
        if lowers {
            entry.hops = hops;
        }
        match self.dating.renewal {
            Renewal::Far => far,
            Renewal::Lower => lowers,
            Renewal::Always => true,
        }
    }
}
