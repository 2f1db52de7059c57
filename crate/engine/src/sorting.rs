//! A sort for where speed matters little. The standard one adds 2 KB to the page's first download
//! for each type that it sorts.

use std::cmp::Ordering;

/// Heapsort, so equal values end in no stated order.
#[inline(never)]
pub(crate) fn sort_by<T>(values: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let count = values.len();
    // The first turns build the heap, and the others take its greatest value out.
    for turn in (0..count + count / 2).rev() {
        let (mut parent, end) = if turn >= count { (turn - count, count) } else { (0, turn) };
        if turn < count {
            values.swap(0, turn);
        }
        while 2 * parent + 1 < end {
            let left = 2 * parent + 1;
            let child = left
                + usize::from(left + 1 < end && compare(&values[left], &values[left + 1]).is_lt());
            if compare(&values[parent], &values[child]).is_ge() {
                break;
            }
            values.swap(parent, child);
            parent = child;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::random::Stream;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        let mut random = Stream::seeded(1);
        for count in 0..70 {
            let mut ours: Vec<_> = (0..count).map(|_| random.below(40)).collect();
            let mut theirs = ours.clone();
            super::sort_by(&mut ours, Ord::cmp);
            theirs.sort_unstable();
            assert_eq!(ours, theirs);
        }
    }
}
