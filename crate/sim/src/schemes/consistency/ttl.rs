//! A time to live, counted from the fetch at the source as HTTP counts a response's age.

use hopcache_engine::prelude::*;

pub(crate) static TTL: ConsistencyKind = ConsistencyKind::new(
    Choice::new(
        "ttl",
        "Time to live",
        "A copy is dropped a fixed time after it left the source. Until then it is trusted.",
    ),
    |values| {
        let lifetime = Lifetime::read(values);
        Consistencies::new(move || lifetime)
    },
)
.reading(&[Lifetime::SETTINGS]);

settings! {
    /// How long a copy is trusted.
    #[derive(Copy)]
    struct Lifetime {
        "Updates" {
            seconds: f64 = "consistency.ttl", "300", "s", number_or_inf(0.001, 1e9);
                "Time to live", "How long a copy lasts after it left the source. A copy of a copy has only the time that is left.";
        }
    }
}

impl Consistency for Lifetime {
    type Message = ();
    type Timer = ();

    fn lifetime(&self) -> f64 {
        self.seconds
    }
}
