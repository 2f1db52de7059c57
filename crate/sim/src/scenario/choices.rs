//! The settings that choose between a few named options.

/// Declares an enum together with the [`super::Choice`] of each variant.
macro_rules! choices {
    ($(
        $enum:ident {
            $($variant:ident = $name:literal $(| $alias:literal)*, $label:literal, $summary:literal;)+
        }
    )+) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $enum {
            $(#[doc = $summary] $variant,)+
        }

        impl $enum {
            pub const OPTIONS: &[$crate::scenario::Choice] = &[$($crate::scenario::Choice {
                name: $name,
                label: $label,
                aliases: &[$($alias),*],
                summary: $summary,
            },)+];
        }

        impl $crate::scenario::FromValue for $enum {
            fn from_value(value: &$crate::scenario::Value) -> Self {
                match value.to_string().as_str() {
                    $($name => Self::$variant,)+
                    other => unreachable!("{other} was accepted but is no option"),
                }
            }
        }
    )+};
}
pub(crate) use choices;

/// Declares [`choices`] that each build something: a protocol or a policy.
macro_rules! registry {
    ($enum:ident, |$($argument:ident: $type:ty),*| -> $built:ty {
        $($variant:ident = $name:literal $(| $alias:literal)*, $label:literal, $summary:literal => $build:expr;)+
    }) => {
        $crate::scenario::choices! { $enum { $($variant = $name $(| $alias)*, $label, $summary;)+ } }

        impl $enum {
            pub fn choice(self) -> &'static $crate::scenario::Choice {
                &Self::OPTIONS[self as usize]
            }

            pub fn build(self, $($argument: $type),*) -> $built {
                match self {
                    $(Self::$variant => $build,)+
                }
            }
        }
    };
}
pub(crate) use registry;

choices! {
    Placement {
        Grid = "grid" | "centre" | "center", "Grid", "At the centres of equal cells; a single source stands in the middle.";
        Corner = "corner", "Corner", "In the corners, the upper left first.";
        Random = "random", "Random", "Anywhere, uniformly.";
    }
    MobilityModel {
        Waypoint = "waypoint" | "random-waypoint" | "rwp", "Random waypoint", "Straight to a random point, pause, repeat. Mean speed decays as slow legs pile up.";
        SteadyWaypoint = "steady-waypoint" | "steady-state", "Steady-state waypoint", "Random waypoint started from its stationary state, so that speed does not decay.";
        Manhattan = "manhattan", "Manhattan grid", "Along the streets of a grid, turning at random at crossings.";
        Group = "group" | "rpgm", "Reference-point groups", "Nodes wander around the moving reference point of their group.";
    }
    PauseModel {
        Fixed = "fixed", "Fixed", "Every pause lasts the pause time.";
        Uniform = "uniform", "Uniform", "Each pause is uniform between zero and the pause time.";
    }
    WorkloadModel {
        Zipf = "zipf", "Poisson and Zipf", "Each node asks at random times for items drawn from a Zipf distribution.";
        Web = "web", "Web log stand-in", "A generated stand-in for the World Cup 98 hour of Chan et al.: 79,943 requests over the run for 7,713 documents of 4 to 159,258 bytes.";
    }
    Pattern {
        Shared = "shared", "Shared", "All nodes rank the items alike.";
        PerNode = "per-node", "One per node", "Each node has a random ranking of its own.";
    }
    Admission {
        Policy = "policy", "The policy's own", "TDS admits by gamma, a custom policy by its rule, and the others admit everything.";
        Gamma = "gamma", "By gamma", "Any policy admits only what came at least gamma hops.";
        All = "all", "Everything", "Every policy admits everything.";
    }
    Popularity {
        Window = "window", "Estimated", "From the node's latest accesses to the items that it holds.";
        Known = "known", "Known", "The true access probabilities.";
    }
    Renewal {
        Far = "far", "When serving far", "Serving a node at least gamma hops away renews the date, and lowers the distance if that is smaller.";
        Lower = "lower", "Only when lowered", "The date is renewed only when the distance is lowered.";
        Always = "always", "Whenever serving", "Serving any node renews the date.";
    }
    Tie {
        Source = "source", "Source", "A source answers before a cache that is as far away.";
        Cache = "cache", "Cache", "A cache answers before a source that is as far away.";
    }
    Sign {
        Plus = "plus", "Added", "Large items are kept, as the equation is printed.";
        Minus = "minus", "Subtracted", "Large items are evicted first.";
    }
    ChannelKind {
        Ideal = "ideal", "Ideal", "No contention or loss: a request's messages play out at once on the current graph.";
        Wifi = "wifi" | "802.11", "802.11", "Frame by frame, with carrier sense, backoff, collisions and retries.";
    }
    Routing {
        Shortest = "shortest", "Shortest path", "Every node knows the current shortest paths for free.";
        Dsdv = "dsdv", "DSDV", "Routes are learnt from periodic and triggered broadcasts, and go stale.";
    }
}
