//! A stand-in for an hour of the World Cup 98 log.
//!
//! The counts and the smallest, largest and total size are that hour's. The rest is
//! assumed: log-normal sizes that do not depend on popularity, Zipf popularity, no locality.

use super::alias::AliasTable;
use super::items::zipf_weights;
use super::recording::{LoggedRequest, RequestTrace};
use crate::random::{Purpose, Stream};
use crate::sorting::sort_by;

pub(crate) const REQUESTS: u32 = 79_943;
pub(crate) const DOCUMENTS: u32 = 7_713;
pub(crate) const BYTES: u64 = 65_345_646;
const SMALLEST: u32 = 4;
const LARGEST: u32 = 159_258;
/// Puts the largest of this many draws near [`LARGEST`], given the mean.
const SIGMA: f64 = 1.0;

pub(super) fn generate(seed: u64, zipf: f64, duration: f64) -> RequestTrace {
    let mut choices = Stream::new(seed, Purpose::Choices, 0);
    let popularity = AliasTable::new(&zipf_weights(DOCUMENTS, zipf));
    // A log lists only documents that were asked for, so each gets one request to begin with.
    let mut counts = vec![1usize; DOCUMENTS as usize];
    (DOCUMENTS..REQUESTS).for_each(|_| counts[popularity.draw(&mut choices) as usize] += 1);
    sort_by(&mut counts, |a, b| b.cmp(a));
    let mut items: Vec<_> =
        (0..).zip(counts).flat_map(|(item, n)| std::iter::repeat_n(item, n)).collect();
    choices.shuffle(&mut items);

    let mut arrivals = Stream::new(seed, Purpose::Arrivals, 0);
    let mut time = 0.0;
    let arrive = |item| {
        time += arrivals.exponential(1.0);
        LoggedRequest { time, client: arrivals.below(u32::MAX), item }
    };
    let mut requests: Vec<_> = items.into_iter().map(arrive).collect();
    let stretch = duration / (time + 1.0);
    requests.iter_mut().for_each(|request| request.time *= stretch);
    RequestTrace { sizes: sizes(seed), requests }
}

fn sizes(seed: u64) -> Vec<u32> {
    let mut random = Stream::new(seed, Purpose::Sizes, 0);
    let draws: Vec<_> = (2..DOCUMENTS).map(|_| libm::exp(SIGMA * random.normal())).collect();
    let wanted = BYTES - u64::from(SMALLEST + LARGEST);
    let scale = wanted as f64 / draws.iter().sum::<f64>();
    let mut sizes: Vec<_> =
        draws.iter().map(|draw| ((draw * scale) as u32).clamp(SMALLEST, LARGEST)).collect();
    // Rounding down and capping leave the total short.
    let mut missing = wanted.saturating_sub(sizes.iter().copied().map(u64::from).sum());
    while missing > 0 {
        for size in sizes.iter_mut().filter(|size| **size < LARGEST).take(missing as usize) {
            *size += 1;
            missing -= 1;
        }
    }
    sizes.extend([SMALLEST, LARGEST]);
    random.shuffle(&mut sizes);
    sizes
}
