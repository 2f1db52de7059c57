//! The MAC alone, between nodes that stand still, with ns-2's settings unless a test changes them.

mod rules;
mod saturation;

use super::*;
use crate::channel::SETTINGS;
use crate::measure::Cause;
use crate::network::Power;
use crate::radio::two_ray_loss;
use crate::settings::Values;

struct Field {
    points: Vec<[f64; 2]>,
    reading: Vec<Vec<NodeId>>,
    sensing: Vec<Vec<NodeId>>,
    dead: Option<NodeId>,
    efforts: Vec<(NodeId, Effort, u32)>,
}

fn distance(points: &[[f64; 2]], a: NodeId, b: NodeId) -> f64 {
    let ([ax, ay], [bx, by]) = (points[a as usize], points[b as usize]);
    (ax - bx).hypot(ay - by)
}

impl Surroundings for Field {
    fn is_alive(&self, node: NodeId) -> bool {
        self.dead != Some(node)
    }

    fn emit(&mut self, _: NodeId) {}

    fn readers(&self, node: NodeId) -> &[NodeId] {
        &self.reading[node as usize]
    }

    fn sensers(&self, node: NodeId) -> &[NodeId] {
        &self.sensing[node as usize]
    }

    fn path_loss(&self, from: NodeId, to: NodeId) -> f64 {
        two_ray_loss(distance(&self.points, from, to))
    }

    fn miss(&mut self, _: NodeId, _: NodeId, _: &Packet) {}

    fn charge(&mut self, node: NodeId, effort: Effort, bytes: u32, _: &Packet) {
        self.efforts.push((node, effort, bytes));
    }
}

struct Bench {
    mac: Mac,
    field: Field,
    now: Nanos,
}

impl Bench {
    fn new(points: Vec<[f64; 2]>, settings: &[(&str, &str)]) -> Self {
        let mut values =
            Values::new(SETTINGS.iter().copied().flatten().chain(Power::SETTINGS)).unwrap();
        for (key, value) in settings {
            values.set(key, value).unwrap();
        }
        let all = 0..points.len() as NodeId;
        let within = |radius| {
            let around =
                |a| all.clone().filter(|&b| a != b && distance(&points, a, b) <= radius).collect();
            all.clone().map(around).collect()
        };
        let (reading, sensing) =
            (within(250.0), within(250.0 * values.get::<f64>("wifi.sense_factor")));
        let mac = Mac::new(
            Access::read(&values),
            Transport::read(&values),
            Power::read(&values).overhearing,
            1,
            points.len(),
        );
        Self {
            mac,
            field: Field { points, reading, sensing, dead: None, efforts: Vec::new() },
            now: 0,
        }
    }

    fn line(xs: &[f64], settings: &[(&str, &str)]) -> Self {
        Self::new(xs.iter().map(|&x| [x, 0.0]).collect(), settings)
    }

    fn send_cargo(
        &mut self,
        from: NodeId,
        to: Option<NodeId>,
        bytes: u32,
        cargo: Cargo,
    ) -> Option<Cargo> {
        self.mac
            .send(Packet { from, to, bytes, cargo, cause: Cause::Data }, self.now)
            .map(|dropped| dropped.cargo)
    }

    fn send(&mut self, from: NodeId, to: Option<NodeId>, bytes: u32) {
        self.send_cargo(from, to, bytes, Cargo::Letter(0, 0));
    }

    /// Runs to the next report, or else to `limit`.
    fn next_report(&mut self, limit: Nanos) -> Option<(Packet, Fate)> {
        loop {
            if let Some(report) = self.mac.take_report() {
                return Some(report);
            }
            if self.mac.due() > limit {
                self.now = limit;
                return None;
            }
            self.now = self.mac.due();
            self.mac.step(self.now, &mut self.field);
        }
    }
}
