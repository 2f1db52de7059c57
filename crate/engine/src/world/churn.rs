//! Nodes that switch themselves off and on, at times that follow from the seed alone.

use crate::random::{Purpose, Stream};
use crate::{NodeId, settings};

settings! {
    /// The mean times, each of which is exponential.
    #[derive(Copy)]
    pub(crate) struct Churn {
        "Network" {
            on: f64 = "churn.on", "inf", "s", number_or_inf(0.1, 1e9);
                "Time switched on", "How long a node stays on, on average, before it switches itself off for a while. It keeps its cache. With inf it never does.";
            off: f64 = "churn.off", "60", "s", number(0.1, 1e9), if |all| all.get::<f64>("churn.on").is_finite();
                "Time switched off", "How long it then stays off, on average.";
        }
    }
}

/// One node's present spell.
#[derive(Clone)]
pub(crate) struct Spell {
    pub is_off: bool,
    pub ends: f64,
    churn: Churn,
    random: Stream,
}

impl Spell {
    /// As if the node had been at it for ever. None if it stays on.
    pub fn first(churn: Churn, seed: u64, node: NodeId) -> Option<Self> {
        churn.on.is_finite().then(|| {
            let mut random = Stream::new(seed, Purpose::Churn, node.into());
            let was_off = random.unit() * (churn.on + churn.off) >= churn.off;
            Self { is_off: was_off, ends: 0.0, churn, random }.next()
        })
    }

    pub fn next(mut self) -> Self {
        self.is_off = !self.is_off;
        self.ends +=
            self.random.exponential(if self.is_off { self.churn.off } else { self.churn.on });
        self
    }
}
