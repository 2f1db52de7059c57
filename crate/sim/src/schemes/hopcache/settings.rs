//! The scheme's one setting, which serves to measure what each of its ideas earns.

use hopcache_engine::prelude::*;

settings! {
    /// What is left out.
    #[derive(Copy)]
    pub(super) struct Options {
        "Scheme" {
            without: Idea = "hopcache.without", "nothing", "", one_of(Idea::OPTIONS);
                "Leave out", "Takes one idea out of the scheme, to see what it earns.";
        }
    }
}

choices! {
    pub(super) enum Idea {
        Nothing = "nothing", "Nothing", "The whole scheme runs.";
        Bulletins = "bulletins", "Telling the neighbours", "Nodes broadcast nothing, and learn only from what they relay.";
        Gossip = "gossip", "Sharing requests", "A bulletin lists a node's items, but not what it has asked for.";
        Redirects = "redirects", "Redirecting", "A relay does not steer a request to a copy that it knows of.";
        Relays = "relays", "Copies at relays", "Only the requester may keep an item.";
        Distance = "distance", "Distance", "A copy is valued by popularity alone, however near the next one is.";
    }
}

impl Options {
    pub fn uses(self, idea: Idea) -> bool {
        self.without != idea
    }
}
