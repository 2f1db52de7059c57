//! How much a node wants an item: estimated from its latest accesses, or known.

use hopcache_engine::prelude::*;

settings! {
    /// Where access probabilities come from.
    #[derive(Copy)]
    pub(crate) struct Estimation {
        "Scheme" {
            popularity: Popularity = "popularity", "window", "", one_of(Popularity::OPTIONS);
                "Popularity", "How a policy learns how often each item is wanted.";
        }
        "Readings of the papers" {
            window: u32 = "window.size", "2", "accesses", integer(1, Entry::LONGEST_WINDOW as u64);
                "Window size k", "The latest accesses from which popularity is estimated.";
        }
    }
}

choices! {
    pub(crate) enum Popularity {
        Window = "window", "Estimated", "Each node guesses from how recently it used the items that it holds.";
        Known = "known", "Known", "Each node is told the true chance that an item is asked for.";
    }
}

impl Estimation {
    /// How much `asker` wants the entry's item. With estimates, a neighbour is taken to be like
    /// this node.
    #[inline]
    pub fn popularity(self, view: &View, asker: NodeId, entry: &Entry) -> f64 {
        match self.popularity {
            Popularity::Window => entry.access_rate(self.window, view.now),
            Popularity::Known => view.oracle.popularity(asker, entry.item),
        }
    }

    /// Whether [`popularity`](Self::popularity) is the same for every asker.
    pub fn askers_are_alike(self, view: &View) -> bool {
        self.popularity == Popularity::Window || view.oracle.tastes_agree()
    }
}
