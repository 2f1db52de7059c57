//! Latency quantiles in memory that does not grow with the run.

/// Each doubling of the latency is split into 2^8 buckets, each at most 0.4% wide.
const BUCKET_BITS: u32 = 8;
/// Latencies below this many milliseconds share the first bucket.
const SHORTEST: f64 = 1.0 / 1024.0;

/// A histogram that keeps one real value of each bucket, so that a quantile is always a latency
/// that occurred.
#[derive(Clone, Default)]
pub(crate) struct Latencies {
    /// The count and the largest value.
    buckets: Vec<(u64, f64)>,
    count: u64,
    sum: f64,
}

impl Latencies {
    pub fn add(&mut self, milliseconds: f64) {
        let bucket = ((milliseconds.max(SHORTEST).to_bits() - SHORTEST.to_bits())
            >> (52 - BUCKET_BITS)) as usize;
        if bucket >= self.buckets.len() {
            self.buckets.resize(bucket + 1, (0, 0.0));
        }
        let (count, largest) = &mut self.buckets[bucket];
        (*count, *largest) = (*count + 1, largest.max(milliseconds));
        self.count += 1;
        self.sum += milliseconds;
    }

    /// For each eighth of a doubling that has any: the longest latency in it, and how many there are.
    pub fn histogram(&self) -> Vec<(f64, u64)> {
        let merged = |part: &[(u64, f64)]| {
            part.iter().fold((0.0, 0), |(longest, sum), it| (it.1.max(longest), sum + it.0))
        };
        self.buckets.chunks(1 << (BUCKET_BITS - 3)).map(merged).filter(|it| it.1 > 0).collect()
    }

    pub fn mean(&self) -> Option<f64> {
        (self.count > 0).then(|| self.sum / self.count as f64)
    }

    /// The least latency that `percent` of all do not exceed, at most 0.4% too high.
    pub fn percentile(&self, percent: u64) -> Option<f64> {
        let (rank, mut below) = ((self.count * percent).div_ceil(100), 0);
        let reaches = |(count, _): &&(u64, f64)| {
            below += count;
            below >= rank
        };
        self.buckets.iter().find(reaches).map(|(_, largest)| *largest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Purpose, Stream};

    #[test]
    fn percentiles_are_within_a_bucket_of_the_sorted_list() {
        let mut random = Stream::new(1, Purpose::Jitter, 0);
        let mut values: Vec<_> = (0..10_000).map(|_| random.exponential(40.0)).collect();
        let mut latencies = Latencies::default();
        values.iter().for_each(|&value| latencies.add(value));
        values.sort_by(f64::total_cmp);
        for percent in [1, 50, 95, 100] {
            let ratio = latencies.percentile(percent).unwrap() / values[percent as usize * 100 - 1];
            assert!((1.0..1.004).contains(&ratio), "{percent}: {ratio}");
        }
    }
}
