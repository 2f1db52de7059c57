//! The settings from which the world follows.

use super::interventions::Event;
use super::layout::Spot;
use crate::settings::{Kind, Values};
use crate::{choices, settings};

settings! {
    /// Which world, for how long, and what the user does to it.
    pub(crate) struct Course {
        "Run" {
            seed: u64 = "seed", "1", "", integer(0, (1 << 53) - 1);
                "Seed", "Picks one random world: where nodes go, what they ask for and how large items are. The same seed always gives the same world.";
            duration: f64 = "duration", "400000", "s", number(0.001, 1e9);
                "Duration", "Simulated time, the warm-up included.";
            warmup: f64 = "warmup", "0", "s", number(0.0, 1e9);
                "Warm-up", "Time at the start that is simulated but not measured, while caches fill.";
            events: Vec<Event> = "events", "", "", Kind::Events;
                "Interventions", "What is done to the network, and when: TIME:move:NODE:X:Y, TIME:off:NODE, TIME:on:NODE, TIME:ask:NODE:ITEM or TIME:update:ITEM, with semicolons between. Nodes and items count from 0; sources follow the nodes.";
        }
    }

    /// Who is in the network, and on what ground.
    pub(crate) struct Deployment {
        "Network" {
            nodes: u32 = "nodes", "200", "", integer(1, 1_000_000), if generates_nodes;
                "Nodes", "How many devices move about, not counting the sources. With few, the network falls apart into islands.";
            range: f64 = "range", "250", "m", number(0.01, 1e7);
                "Radio range", "How far a radio reaches. Two nodes can talk while they are at most this far apart.";
            width: f64 = "area.width", "3000", "m", number(1.0, 1e7), if generates_movement;
                "Width", "The area's extent from left to right.";
            height: f64 = "area.height", "3000", "m", number(1.0, 1e7), if generates_movement;
                "Height", "The area's extent from bottom to top.";
            wrap: bool = "area.wrap", "false", "", Kind::Switch, if generates_nodes;
                "Wrap-around", "Joins opposite edges: what leaves on one side comes back on the other, so nodes do not crowd in the middle.";
            sources: u32 = "sources.count", "1", "", integer(1, 100_000), if places_sources;
                "Sources", "Access points or servers. Each has mains power and, unless the items are split, every item.";
            placement: Placement = "sources.placement", "grid", "", one_of(Placement::OPTIONS), if |all| places_sources(all) && !sources_move(all);
                "Source placement", "Where the sources stand.";
            sources_move: bool = "sources.mobile", "false", "", Kind::Switch, if |all| places_sources(all) && generates_nodes(all);
                "Moving sources", "The sources move as the nodes do. They still have mains power.";
            source_node: String = "sources.node", "", "", Kind::Text, if |all| !generates_movement(all);
                "Source node", "Makes this node of the movement file the only source.";
            placed_nodes: Vec<Spot> = "layout.nodes", "", "", Kind::Layout;
                "Layout of the nodes", "Nodes that stand still where they are put: NAME:X:Y, or NAME:X:Y:ITEM,ITEM to start with items in the cache, with semicolons between.";
            placed_sources: Vec<Spot> = "layout.sources", "", "", Kind::Layout;
                "Layout of the sources", "Sources that stand where they are put: NAME:X:Y in metres, or beside GPS tracks NAME:60.17N:24.94E, with semicolons between.";
        }
    }

    /// How nodes move.
    pub(crate) struct Movement {
        "Movement" {
            model: MobilityModel = "mobility.model", "waypoint", "", one_of(MobilityModel::OPTIONS), if generates_nodes;
                "Mobility model", "How nodes move.";
            pause: f64 = "mobility.pause", "0", "s", number_or_inf(0.0, 1e9), if generates_nodes;
                "Pause time", "How long a node rests between two walks. Write inf, for infinity, and nodes never move.";
            pause_model: PauseModel = "mobility.pause_model", "fixed", "", one_of(PauseModel::OPTIONS), if generates_nodes;
                "Pause lengths", "Whether the pause time is every pause or the longest.";
            pause_first: bool = "mobility.pause_first", "false", "", Kind::Switch, if generates_nodes;
                "Pause first", "Nodes start by resting instead of walking.";
            speed_min: f64 = "mobility.speed_min", "0", "m/s", number(0.0, 1000.0), if generates_nodes;
                "Lowest speed", "The slowest that a node moves. Each walk has a random speed between the lowest and the highest.";
            speed_max: f64 = "mobility.speed_max", "1", "m/s", number(0.0, 1000.0), if generates_nodes;
                "Highest speed", "The fastest that a node moves: 1 m/s is a stroll, and 15 a car in town. Each walk has a random speed between the lowest and this.";
            across_edges: bool = "mobility.wrap", "true", "", Kind::Switch, if |all| generates_nodes(all) && all.get("area.wrap");
                "Move across edges", "Where the area wraps around, nodes walk across an edge if that is shorter. Otherwise only radio crosses it.";
            block: f64 = "mobility.block", "100", "m", number(1.0, 1e7), if |all| moves_by(all, MobilityModel::Manhattan);
                "Block length", "The distance between two streets.";
            turn: f64 = "mobility.turn", "0.5", "", number(0.0, 1.0), if |all| moves_by(all, MobilityModel::Manhattan);
                "Turn probability", "The chance of turning at a crossing, to either side alike.";
            group_size: u32 = "mobility.group_size", "5", "nodes", integer(1, 1_000_000), if |all| moves_by(all, MobilityModel::Group);
                "Group size", "How many nodes travel together.";
            group_radius: f64 = "mobility.group_radius", "100", "m", number(0.0, 1e7), if |all| moves_by(all, MobilityModel::Group);
                "Group radius", "How far a node strays from its group's centre.";
            file: String = "mobility.file", "", "", Kind::File;
                "Movement file", "Recorded movement. It sets the nodes and the area, which does not wrap.";
        }
    }

    /// What nodes ask for, and how often.
    pub(crate) struct Requests {
        "Requests" {
            model: WorkloadModel = "workload.model", "zipf", "", one_of(WorkloadModel::OPTIONS), if generates_requests;
                "Workload", "How requests and items are generated.";
            interval: f64 = "workload.interval", "600", "s", number_or_inf(1e-6, 1e9), if generates_items;
                "Request interval", "The mean time between one node's requests. Write inf, for infinity, and nodes ask only when you tell them to.";
            zipf: f64 = "workload.zipf", "0", "", number(0.0, 10.0), if generates_requests;
                "Zipf skew θ", "How much the favourites dominate. At 0 all items are equally popular; at 1 the first is asked for ten times as often as the tenth. Rank r is wanted in proportion to 1/r^θ.";
            pattern: Pattern = "workload.pattern", "shared", "", one_of(Pattern::OPTIONS), if generates_items;
                "Access pattern", "Whether nodes agree on which items are popular.";
            region: f64 = "workload.region", "500", "m", number(1.0, 1e7), if |all| generates_items(all) && all.is("workload.pattern", "by-place");
                "Region size", "The side of the squares that have favourites of their own.";
            shift: f64 = "workload.shift", "inf", "s", number_or_inf(0.001, 1e9), if generates_items;
                "Popularity shifts every", "After each such time, other items become the favourites. Write inf, for infinity, and popularity never changes.";
            items: u32 = "items.count", "1000", "", integer(1, 10_000_000), if generates_items;
                "Items", "Distinct items that nodes ask for.";
            size_min: u32 = "items.size_min", "1000", "B", integer(1, 1_000_000_000), if generates_items;
                "Smallest item", "Sizes are uniform between the smallest and the largest, whatever the popularity.";
            size_max: u32 = "items.size_max", "1000", "B", integer(1, 1_000_000_000), if generates_items;
                "Largest item", "Sizes are uniform between the smallest and the largest, whatever the popularity.";
            catalogue: Catalogue = "sources.catalogue", "whole", "", one_of(Catalogue::OPTIONS);
                "Items at a source", "Where the originals are. A class of nodes that produce takes a part of them too.";
            file: String = "workload.file", "", "", Kind::File;
                "Request log", "Recorded requests. The log sets the items and their sizes.";
        }
    }
}

choices! {
    pub(crate) enum Placement {
        Grid = "grid" | "centre" | "center", "Grid", "At the centres of equal cells; a single source stands in the middle.";
        Corner = "corner", "Corner", "In the corners, the upper left first.";
        Random = "random", "Random", "Anywhere, uniformly.";
    }
    pub(crate) enum MobilityModel {
        Waypoint = "waypoint" | "random-waypoint" | "rwp", "Random waypoint", "Each node walks straight to a random point, rests, and starts again. Slow walks last longest, so the mean speed falls over time.";
        SteadyWaypoint = "steady-waypoint" | "steady-state", "Steady-state waypoint", "Random waypoint, started as if it had been running for ever, so that the mean speed stays level.";
        Manhattan = "manhattan", "Manhattan grid", "Along the streets of a grid, turning at random at crossings.";
        Group = "group" | "rpgm", "Reference-point groups", "Nodes travel in groups, each wandering around its group's moving centre.";
    }
    pub(crate) enum PauseModel {
        Fixed = "fixed", "Fixed", "Every pause lasts the pause time.";
        Uniform = "uniform", "Uniform", "Each pause is uniform between zero and the pause time.";
    }
    pub(crate) enum WorkloadModel {
        Zipf = "zipf", "Poisson and Zipf", "Each node asks at random times, and for popular items more often than for others.";
        Web = "web", "Web log stand-in", "A generated stand-in for a web server's log, from its counts and sizes.";
    }
    pub(crate) enum Pattern {
        Shared = "shared", "Shared", "All nodes rank the items alike.";
        PerNode = "per-node", "One per node", "Each node has a random ranking of its own.";
        ByPlace = "by-place", "By place", "What a node wants depends on where it is.";
    }
    pub(crate) enum Catalogue {
        Whole = "whole", "All of them", "Each source has every item.";
        Split = "split", "A part", "Each item has one origin. The sources, and any nodes that produce, take the items in turn.";
        None = "none", "None", "Only the nodes that produce have originals.";
    }
}

fn places_sources(all: &Values) -> bool {
    all.is("sources.node", "") && all.is("layout.sources", "")
}

fn sources_move(all: &Values) -> bool {
    generates_nodes(all) && all.get("sources.mobile")
}

fn generates_movement(all: &Values) -> bool {
    all.is("mobility.file", "")
}

fn generates_nodes(all: &Values) -> bool {
    generates_movement(all) && all.is("layout.nodes", "")
}

fn moves_by(all: &Values, model: MobilityModel) -> bool {
    generates_nodes(all) && Movement::read(all).goes_by(model)
}

fn generates_requests(all: &Values) -> bool {
    all.is("workload.file", "")
}

fn generates_items(all: &Values) -> bool {
    Requests::read(all).generates_items()
}

impl Movement {
    pub fn goes_by(&self, model: MobilityModel) -> bool {
        self.file.is_empty() && self.model == model
    }

    /// Whether generated nodes stay where they start.
    pub fn stands_still(&self) -> bool {
        self.pause.is_infinite() || self.speed_max == 0.0
    }
}

impl Requests {
    pub fn generates_items(&self) -> bool {
        self.file.is_empty() && self.model == WorkloadModel::Zipf
    }
}
