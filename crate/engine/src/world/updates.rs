//! When items change at the sources.
//!
//! No update is ever played. The next one of an item is worked out when it is asked for, so items
//! that nobody wants cost nothing, and what is asked changes no answer.

use super::interventions::Action;
use super::recording::LoggedWrite;
use super::settings::Course;
use crate::random::{Purpose, Stream};
use crate::settings::Kind;
use crate::{ItemId, settings};

settings! {
    /// How often items change.
    #[derive(Copy)]
    pub(crate) struct Updating {
        "Updates" {
            interval: f64 = "updates.interval", "inf", "s", number_or_inf(0.001, 1e9);
                "Update interval", "The mean time between two changes of one item. A change makes every cached copy stale. Write inf, for infinity, and items never change.";
            skew: f64 = "updates.skew", "0", "", number(0.0, 3.0), if |all| all.get::<f64>("updates.interval").is_finite();
                "Update skew", "At 0 all items change equally often. At 1 the second most restless changes half as often as the first, and so on. It has nothing to do with how popular they are.";
            writes: bool = "updates.writes", "false", "", Kind::Switch, if |all| !all.is("workload.file", "");
                "Writes are updates", "Each write in the request log, such as a PUT or a set, changes its item.";
        }
    }
}

/// Shorter means would be lost in the rounding of late times.
const SHORTEST_MEAN: f64 = 1e-4;

#[derive(Clone)]
pub(crate) struct Updates {
    seed: u64,
    /// The mean seconds between updates of the item that changes most.
    least_mean: f64,
    skew: f64,
    ranking: Shuffle,
    /// By hand and from the log, in order.
    fixed: Vec<(ItemId, u64)>,
}

impl Updates {
    pub fn new(updating: Updating, course: &Course, items: u32, writes: &[LoggedWrite]) -> Self {
        let by_hand = course.events.iter().filter_map(|event| match event.action {
            Action::Update { item } => Some((item, event.time)),
            _ => None,
        });
        let logged = writes.iter().filter(|_| updating.writes).map(|it| (it.item, it.time));
        // The bits of a time that is not negative order as the time does.
        let mut fixed: Vec<_> =
            by_hand.chain(logged).map(|(item, time)| (item, (time + 0.0).to_bits())).collect();
        fixed.sort_unstable();
        let Updating { interval, skew, .. } = updating;
        let mut least_mean = interval;
        if skew > 0.0 && interval.is_finite() {
            let weights = (1..=items).map(|rank| libm::pow(f64::from(rank), -skew));
            least_mean *= weights.sum::<f64>() / f64::from(items);
        }
        let ranking = Shuffle::new(items, Stream::new(course.seed, Purpose::UpdateRanks, 0));
        Self { seed: course.seed, least_mean, skew, ranking, fixed }
    }

    pub fn ever_come(&self) -> bool {
        self.least_mean.is_finite() || !self.fixed.is_empty()
    }

    /// The item's first update later than `time`. Infinite if there is none.
    pub fn next_after(&self, item: ItemId, time: f64) -> f64 {
        let later = self.fixed.partition_point(|&it| it <= (item, (time + 0.0).to_bits()));
        let fixed = self.fixed.get(later).filter(|it| it.0 == item);
        self.next_drawn(item, time).min(fixed.map_or(f64::INFINITY, |it| f64::from_bits(it.1)))
    }

    /// Time is cut into blocks of one mean interval, each with a stream of its own. A Poisson
    /// process has no memory, so the blocks join into one.
    fn next_drawn(&self, item: ItemId, time: f64) -> f64 {
        let mean = self.mean_interval(item);
        if mean.is_infinite() {
            return mean;
        }
        let mut block = (time / mean) as u64;
        loop {
            let mut random = Stream::part(self.seed, Purpose::Updates, item.into(), block);
            let mut place = random.exponential(1.0);
            while place < 1.0 {
                let update = (block as f64 + place) * mean;
                if update > time {
                    return update;
                }
                place += random.exponential(1.0);
            }
            block += 1;
        }
    }

    fn mean_interval(&self, item: ItemId) -> f64 {
        let rank = f64::from(self.ranking.place(item) + 1);
        (self.least_mean * libm::pow(rank, self.skew)).max(SHORTEST_MEAN)
    }
}

/// A seeded order of the items that needs no table: steps of a length coprime to their number.
#[derive(Clone)]
struct Shuffle {
    count: u64,
    start: u64,
    step: u64,
}

impl Shuffle {
    fn new(count: u32, mut random: Stream) -> Self {
        let start = random.below(count).into();
        let mut step = random.below(count);
        while greatest_common_divisor(step, count) != 1 {
            step = random.below(count);
        }
        Self { count: count.into(), start, step: step.into() }
    }

    fn place(&self, item: ItemId) -> u32 {
        ((self.start + self.step * u64::from(item)) % self.count) as u32
    }
}

fn greatest_common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn updates(interval: f64, skew: f64, items: u32) -> Updates {
        let course = Course { seed: 1, duration: 1e6, warmup: 0.0, events: Vec::new() };
        Updates::new(Updating { interval, skew, writes: false }, &course, items, &[])
    }

    fn times(updates: &Updates, item: ItemId, end: f64) -> Vec<f64> {
        let next = |&time: &f64| Some(updates.next_after(item, time));
        std::iter::successors(next(&0.0), next).take_while(|&time| time < end).collect()
    }

    #[test]
    fn gaps_are_exponential() {
        let times = times(&updates(10.0, 0.0, 5), 3, 1e6);
        for length in [1.0, 10.0, 30.0] {
            let longer = times.windows(2).filter(|it| it[1] - it[0] > length).count();
            assert!((longer as f64 / 1e5 - libm::exp(-length / 10.0)).abs() < 0.01, "{length}");
        }
    }

    #[test]
    fn a_skew_spreads_the_same_number_of_updates_by_zipfs_law() {
        let updates = updates(10.0, 1.0, 6);
        let mut counts: Vec<_> = (0..6).map(|item| times(&updates, item, 2e5).len()).collect();
        counts.sort_unstable_by(|a, b| b.cmp(a));
        // 6 items change 120,000 times, and the sixth harmonic number is 2.45.
        for (count, rank) in counts.into_iter().zip(1..) {
            let expected = 120_000.0 / 2.45 / f64::from(rank);
            assert!((count as f64 - expected).abs() < 4.0 * expected.sqrt(), "{rank}: {count}");
        }
    }

    #[test]
    fn the_next_update_is_the_same_from_wherever_it_is_sought() {
        let updates = updates(7.0, 0.5, 100);
        for pair in times(&updates, 42, 5000.0).windows(2) {
            for time in [(pair[0] + pair[1]) / 2.0, pair[1].next_down()] {
                assert_eq!(updates.next_after(42, time), pair[1]);
            }
        }
    }
}
