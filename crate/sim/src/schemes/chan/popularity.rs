//! How much a node wants an item: estimated from its latest accesses, or known.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Uses;

settings! {
    /// Where access probabilities come from.
    pub(crate) struct Knowledge {
        "Scheme" {
            popularity: Popularity = "popularity", "window", "", one_of(Popularity::OPTIONS);
                "Popularity", "How a policy learns how often each item is wanted.";
        }
    }

    /// The sliding average of section 6.4.
    #[derive(Copy)]
    pub(crate) struct Window {
        "Readings of the papers" {
            size: u32 = "window.size", "2", "accesses", integer(1, Uses::LONGEST_WINDOW as u64), if estimates;
                "Window size k", "The latest accesses from which popularity is estimated.";
            history: History = "window.history", "cached", "", one_of(History::OPTIONS), if estimates;
                "Accesses remembered", "Which items' accesses a node keeps a window of.";
            short: Short = "window.short", "seen", "", one_of(Short::OPTIONS), if estimates;
                "Short windows", "How popularity is estimated for an item with fewer than k accesses.";
        }
    }

    /// What ECORP takes its neighbours to want.
    pub(super) struct Neighbourhood {
        "Readings of the papers" {
            windows: Windows = "window.neighbours", "alike", "", one_of(Windows::OPTIONS), if estimates;
                "Neighbours' popularity", "Whose estimate ECORP uses for what a neighbour wants.";
        }
    }
}

choices! {
    pub(crate) enum Popularity {
        Window = "window", "Estimated", "Each node guesses from how recently it used each item.";
        Known = "known", "Known", "Each node is told the true chance that an item is asked for.";
    }
    pub(crate) enum History {
        Cached = "cached", "While cached", "An item's accesses are forgotten when it is evicted.";
        All = "all", "For good", "A node remembers its accesses to every item.";
    }
    pub(crate) enum Short {
        Seen = "seen", "The accesses so far", "Their number over the time since the first, so a new item looks very popular.";
        Origin = "origin", "From the start", "The missing accesses count as made at time 0, so a new item looks unpopular.";
    }
    pub(super) enum Windows {
        Alike = "alike", "The node's own", "Neighbours are taken to want what the node itself does.";
        Own = "own", "Each neighbour's", "The node knows each neighbour's estimate for free.";
    }
}

/// Whether the policy in force reads a window.
fn estimates(all: &Values) -> bool {
    if all.is("policy", "sxo") {
        all.is("sxo.order", "estimated")
    } else {
        all.is("popularity", "window")
    }
}

impl Window {
    /// Whether nodes need their accesses to items that they do not hold.
    pub fn outlasts_eviction(values: &Values) -> bool {
        estimates(values) && Self::read(values).history == History::All
    }

    /// Accesses a second.
    #[inline]
    pub fn rate(self, uses: Uses, now: f64) -> f64 {
        if self.short == Short::Origin && (0..self.size).contains(&uses.count()) {
            f64::from(self.size) / now.max(1e-3)
        } else {
            uses.rate(self.size, now)
        }
    }
}

/// A policy's source of access probabilities.
#[derive(Clone, Copy)]
pub(crate) struct Estimation {
    popularity: Popularity,
    window: Window,
    neighbours: Windows,
}

impl Estimation {
    pub fn read(values: &Values) -> Self {
        Self {
            popularity: Knowledge::read(values).popularity,
            window: Window::read(values),
            neighbours: Neighbourhood::read(values).windows,
        }
    }

    /// How much the node wants the entry's item.
    #[inline]
    pub fn popularity(self, view: &View, entry: &Entry) -> f64 {
        match self.popularity {
            Popularity::Window => self.window.rate(view.uses(entry), view.now),
            Popularity::Known => view.oracle.popularity(view.node, entry.item),
        }
    }

    /// Whether every neighbour's popularity is taken to be the node's own.
    pub fn askers_are_alike(self, view: &View) -> bool {
        match self.popularity {
            Popularity::Window => self.neighbours == Windows::Alike,
            Popularity::Known => view.oracle.tastes_agree(),
        }
    }

    /// How much a neighbour wants an item, where askers are not alike.
    pub fn popularity_at(self, view: &View, asker: NodeId, item: ItemId) -> f64 {
        match self.popularity {
            Popularity::Window => self.window.rate(view.oracle.uses(asker, item), view.now),
            Popularity::Known => view.oracle.popularity(asker, item),
        }
    }
}
