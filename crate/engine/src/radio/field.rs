//! A radio that works out each frame's power at each node near by: with shadowing, with fading, or
//! where ranges differ. Powers are in units of the threshold for reading.

use super::gains::{Gains, PowerLaw};
use super::settings::{Model, Propagation};
use super::shadows::Shadows;
use super::{Radio, Vicinity};
use crate::NodeId;
use crate::network::Network;
use crate::random::{Purpose, Stream};
use crate::world::{Area, Point, World};

/// Nodes are left out where a frame is read, and sensed, less often than this.
const LEAST_READ: f64 = 1e-4;
const LEAST_SENSED: f64 = 0.01;
/// Of discs that differ in size: two-ray ground's, beyond 86 m.
const DISC_EXPONENT: f64 = 4.0;

/// Who noticed a node's latest frame.
#[derive(Clone, Default)]
struct Heard {
    readers: Vec<NodeId>,
    sensers: Vec<NodeId>,
    /// By senser.
    powers: Vec<f64>,
}

/// All that decides a link's power, but for each frame's own draw.
#[derive(Clone)]
struct Means {
    area: Area,
    law: PowerLaw,
    /// By node.
    ranges: Vec<f64>,
    /// In squared ranges.
    cut_off: f64,
    shadows: Option<Shadows>,
}

impl Means {
    /// The power of `from` at other nodes, given their places.
    #[inline]
    fn around(&self, from: NodeId, here: Point) -> impl Fn(NodeId, Point) -> f64 {
        let squared_range = self.ranges[from as usize] * self.ranges[from as usize];
        let shadows = self.shadows.as_ref().map(|it| (it, it.cells(from, here)));
        #[inline(always)]
        move |to, there| {
            let [x, y] = self.area.offset(here, there);
            let squared = (x * x + y * y) / squared_range;
            let shadow = shadows.map_or(1.0, |(it, own)| it.gain(own, it.cells(to, there)));
            if squared <= self.cut_off { self.law.at(squared) * shadow } else { 0.0 }
        }
    }

    fn of(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        self.around(from, network.position(from))(to, network.position(to))
    }
}

#[derive(Clone)]
pub(super) struct Field {
    means: Means,
    exponent: f64,
    /// The factor that each frame draws, and that together with the shadows.
    drawn: Gains,
    overall: Gains,
    is_fickle: bool,
    least_sensed: f64,
    vicinity: Vicinity,
    random: Stream,
    /// By node.
    heard: Vec<Heard>,
}

impl Field {
    pub fn new(world: &World, model: Propagation, sense_factor: Option<f64>) -> Self {
        let (seed, is_fickle) = (world.blueprint.course.seed, model.model != Model::Disc);
        let exponent = if is_fickle { model.exponent } else { DISC_EXPONENT };
        let fading = model.fades().then(|| Gains::nakagami(model.shape));
        let overall = match (model.is_shadowed().then(|| Gains::log_normal(model.sigma)), &fading) {
            (Some(shadowing), Some(fading)) => shadowing.times(fading),
            (shadowing, _) => shadowing.or(fading.clone()).unwrap_or_else(Gains::steady),
        };
        let shadows = (model.is_shadowed() && model.correlation > 0.0)
            .then(|| Shadows::new(model.sigma, model.correlation, seed, world.all()));
        let drawn =
            if shadows.is_some() { fading.unwrap_or_else(Gains::steady) } else { overall.clone() };

        let sense_factor = sense_factor.unwrap_or(1.0);
        let reach = |chance| libm::pow(overall.exceeded(chance), 1.0 / exponent);
        let cut_off = reach(LEAST_READ).max(sense_factor * reach(LEAST_SENSED));
        let ranges = Vec::from_iter((0..world.all()).map(|node| world.range_of(node)));
        let radius = cut_off * ranges.iter().copied().fold(0.0, f64::max);
        let (area, law) = (world.area, PowerLaw::new(exponent));
        Self {
            least_sensed: law.at(sense_factor * sense_factor),
            vicinity: Vicinity::new(world, radius, "range"),
            means: Means { area, law, ranges, cut_off: cut_off * cut_off, shadows },
            exponent,
            drawn,
            overall,
            is_fickle,
            random: Stream::new(seed, Purpose::Fading, 0),
            heard: vec![Heard::default(); world.all() as usize],
        }
    }
}

impl Radio for Field {
    fn chance(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        let are_up = network.is_up(from) && network.is_up(to);
        if are_up { self.drawn.chance(self.means.of(network, from, to)) } else { 0.0 }
    }

    fn could_reach(&self, network: &Network, from: NodeId, to: NodeId) -> bool {
        if !self.is_fickle {
            return network.graph.linked(from, to);
        }
        self.chance(network, from, to) > 0.0 && self.chance(network, to, from) > 0.0
    }

    fn reaches(&mut self, network: &Network, from: NodeId, to: NodeId) -> bool {
        self.means.of(network, from, to) * self.drawn.draw(self.random.bits()) >= 1.0
    }

    fn is_fickle(&self) -> bool {
        self.is_fickle
    }

    fn emit(&mut self, network: &Network, from: NodeId) {
        self.vicinity.catch_up(network);
        let (near, mut place) = (self.vicinity.of(from), network.locator());
        let mean = self.means.around(from, place(from));
        let Heard { readers, sensers, powers } = &mut self.heard[from as usize];
        [&mut *readers, &mut *sensers].into_iter().for_each(|it| it.resize(near.len(), 0));
        powers.resize(near.len(), 0.0);
        let (mut read, mut sensed) = (0, 0);
        // Who notices it is a coin toss, so all are written down, and only the counts depend on that.
        for &node in near {
            let power = mean(node, place(node)) * self.drawn.draw(self.random.bits());
            (readers[read], sensers[sensed], powers[sensed]) = (node, node, power);
            read += usize::from(power >= 1.0);
            sensed += usize::from(power >= self.least_sensed);
        }
        readers.truncate(read);
        sensers.truncate(sensed);
    }

    fn readers<'a>(&'a self, _: &'a Network, from: NodeId) -> &'a [NodeId] {
        &self.heard[from as usize].readers
    }

    fn sensers<'a>(&'a self, _: &'a Network, from: NodeId) -> &'a [NodeId] {
        &self.heard[from as usize].sensers
    }

    fn path_loss(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        1.0 / self.margin(network, from, to)
    }

    fn margin(&self, _: &Network, from: NodeId, to: NodeId) -> f64 {
        let Heard { sensers, powers, .. } = &self.heard[from as usize];
        sensers.binary_search(&to).map_or(0.0, |place| powers[place])
    }

    fn candidates<'a>(&'a self, _: &'a Network, from: NodeId) -> &'a [NodeId] {
        self.vicinity.of(from)
    }

    fn stretch(&self, chance: f64) -> f64 {
        libm::pow(self.overall.exceeded(chance), 1.0 / self.exponent)
    }

    fn solved_until(&self) -> f64 {
        self.vicinity.solved_until()
    }

    fn catch_up(&mut self, network: &Network) {
        self.vicinity.catch_up(network);
    }
}
