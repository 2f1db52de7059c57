//! Which runs a process takes, and which of them share a world.

use std::collections::BTreeMap;

use hopcache_sim::Scenario;

use super::Shard;

/// Beyond this, sharing a world saves little more, and coarse groups leave cores idle.
const LARGEST_GROUP: usize = 16;

/// The memory that the runs of one group may need together.
const GROUP_MEGABYTES: f64 = 500.0;

pub(super) struct Plan {
    /// The numbers of runs, grouped so that each group has one world.
    pub groups: Vec<Vec<usize>>,
}

impl Plan {
    pub fn new(
        count: usize,
        scenario: impl Fn(usize) -> Scenario,
        shard: Option<Shard>,
        jobs: usize,
    ) -> Self {
        let mut worlds: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for run in 0..count {
            worlds.entry(scenario(run).world_key()).or_default().push(run);
        }
        let mut groups: Vec<_> = worlds.into_values().collect();
        groups.sort();
        // The shards' shares must not depend on --jobs, which may differ between machines.
        if let Some(Shard { index, count: shards }) = shard {
            let pieces = split(groups, count.div_ceil(shards).min(LARGEST_GROUP));
            groups = pieces.into_iter().skip(index - 1).step_by(shards).collect();
        }
        let costs: Vec<_> = groups.iter().flatten().map(|&run| scenario(run).cost()).collect();
        let megabytes = costs.iter().map(|cost| cost.megabytes).fold(1.0, f64::max);
        let size = costs
            .len()
            .div_ceil(jobs)
            .min(LARGEST_GROUP)
            .min((GROUP_MEGABYTES / megabytes) as usize);
        Self { groups: split(groups, size) }
    }
}

/// Splits each group into pieces of like size and at most `most` runs.
fn split(groups: Vec<Vec<usize>>, most: usize) -> Vec<Vec<usize>> {
    let size = |group: &[usize]| group.len().div_ceil(group.len().div_ceil(most.max(1)));
    groups.iter().flat_map(|group| group.chunks(size(group)).map(<[usize]>::to_vec)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Four schemes for each of three seeds, the seed changing fastest.
    fn scenario(run: usize) -> Scenario {
        Scenario::preset("lim")
            .unwrap()
            .with("seed", run % 3)
            .unwrap()
            .with("gamma", run / 3)
            .unwrap()
    }

    #[test]
    fn runs_of_one_world_stay_together_until_a_core_would_idle() {
        assert_eq!(
            Plan::new(12, scenario, None, 2).groups,
            [[0, 3, 6, 9], [1, 4, 7, 10], [2, 5, 8, 11]]
        );
        assert_eq!(Plan::new(12, scenario, None, 6).groups.len(), 6);
    }

    #[test]
    fn shards_take_each_run_once_whatever_their_threads() {
        for count in 1..15 {
            let share = |index| Plan::new(12, scenario, Some(Shard { index, count }), index).groups;
            let mut runs: Vec<_> = (1..=count).flat_map(share).flatten().collect();
            runs.sort_unstable();
            assert_eq!(runs, Vec::from_iter(0..12));
        }
    }
}
