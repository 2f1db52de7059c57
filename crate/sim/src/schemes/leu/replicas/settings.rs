//! What the paper leaves open about placing replicas and finding them.

use hopcache_engine::{choices, settings};

settings! {
    /// When replicas are placed, and how they are found.
    #[derive(Copy)]
    pub(super) struct Relocation {
        "Readings of the papers" {
            period: f64 = "relocation.period", "100", "s", number_or_inf(0.1, 1e9);
                "Relocation period", "How often nodes choose their replicas anew. Write inf, for infinity, and they choose only at the start.";
            first_fill: Fill = "relocation.first_fill", "fetched", "", one_of(Fill::OPTIONS);
                "First replicas", "How the replicas chosen at the start get into the caches.";
            lookup: Lookup = "relocation.lookup", "offers", "", one_of(Lookup::OPTIONS), if |all| !all.is("protocol", "saf");
                "Finding a replica", "How a node learns which neighbour has the item that it misses.";
        }
    }
}

choices! {
    pub(super) enum Fill {
        Fetched = "fetched", "Fetched", "Each is fetched and paid for, like any later replica.";
        Free = "free", "Free", "They are simply there, at no cost.";
    }
    pub(super) enum Lookup {
        Offers = "offers", "From the last relocation", "It goes by what its neighbours said that they share.";
        Probe = "probe", "By asking", "It broadcasts a question, and asks the first neighbour that says it shares the item.";
    }
}
