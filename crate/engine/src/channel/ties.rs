//! Who is first when answers come at once, as they can only without contention.

use super::settings::contends;
use crate::network::Network;
use crate::scheme::Outgoing;
use crate::{choices, settings};

settings! {
    /// The rule for that.
    #[derive(Copy)]
    pub(crate) struct Ties {
        "Readings of the papers" {
            first: Tie = "search.tie", "source", "", one_of(Tie::OPTIONS), if |all| !contends(all);
                "First to answer", "Who wins when answers come equally far, except on 802.11. After that, the lowest id.";
        }
    }
}

choices! {
    pub(crate) enum Tie {
        Source = "source", "Source", "A source answers before a cache that is as far away.";
        Cache = "cache", "Cache", "A cache answers before a source that is as far away.";
    }
}

impl Ties {
    /// Orders the answers that were given at one instant.
    pub(super) fn settle<M, T>(self, network: &Network, answers: &mut [Outgoing<M, T>]) {
        let sources_first = self.first == Tie::Source;
        answers
            .sort_by_key(|answer| (network.is_source(answer.from) != sources_first, answer.from));
    }
}
