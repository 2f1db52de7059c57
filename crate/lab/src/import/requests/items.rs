//! The items of a log: their order and their sizes.

use hopcache_sim::recording::{LoggedRequest, LoggedWrite};

use crate::import::summary::Notes;
use crate::import::wording::byte_size;

/// Every item's size in a log that gives none.
const DEFAULT_SIZE: u32 = 1000;

/// The smallest and largest size that an item was seen with.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub least: u32,
    pub most: u32,
}

/// Numbers the items from the most requested down, and returns their sizes in that order. Writes to
/// items that nobody reads are dropped.
pub(super) fn rank_items(
    requests: &mut [LoggedRequest],
    writes: &mut Vec<LoggedWrite>,
    sizes: &[Sizes],
) -> Vec<Sizes> {
    let (mut counts, mut order) = (vec![0u32; sizes.len()], Vec::new());
    for request in requests.iter() {
        let count = &mut counts[request.item as usize];
        if *count == 0 {
            order.push(request.item);
        }
        *count += 1;
    }
    order.sort_by_key(|&item| std::cmp::Reverse(counts[item as usize]));
    let mut ranks = vec![0; sizes.len()];
    order.iter().zip(0..).for_each(|(&item, rank)| ranks[item as usize] = rank);
    requests.iter_mut().for_each(|request| request.item = ranks[request.item as usize]);
    writes.retain(|write| counts.get(write.item as usize).is_some_and(|&count| count > 0));
    writes.iter_mut().for_each(|write| write.item = ranks[write.item as usize]);
    order.iter().map(|&item| sizes[item as usize]).collect()
}

/// The largest size is the likeliest to be a whole transfer.
pub(super) fn settle_sizes(sizes: &[Sizes], notes: &mut Notes) -> Vec<u32> {
    let mut known: Vec<_> = sizes.iter().map(|it| it.most).filter(|&size| size > 0).collect();
    known.sort_unstable();
    let median = known.get(known.len() / 2).copied();
    if let Some(median) = median {
        let what = format!("had no size and got the median, {}.", byte_size(median.into()));
        notes.warn_of(sizes.len() - known.len(), "item", &what);
    } else {
        notes.warn(format!("The file gives no sizes, so every item has {DEFAULT_SIZE} bytes."));
    }
    let changing = sizes.iter().filter(|it| it.least < it.most).count();
    notes.warn_of(changing, "item", "had more than one size and got the largest.");
    let huge = known.iter().filter(|&&size| size == u32::MAX).count();
    notes.warn_of(huge, "item", "had to be cut to the largest possible size, 4.29 GB.");
    let size = |it: &Sizes| if it.most > 0 { it.most } else { median.unwrap_or(DEFAULT_SIZE) };
    sizes.iter().map(size).collect()
}
