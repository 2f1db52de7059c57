//! Which goods to give up so that enough room is freed and least benefit is lost.

use smallvec::SmallVec;

/// Of some goods in their list.
type Places = SmallVec<[usize; 8]>;

#[derive(Clone, Copy)]
pub(super) enum Method {
    /// Algorithm 2 of Chan, Li and Chen, which keeps at least half of the best benefit.
    Greedy,
    /// Dynamic programming over the room to be freed instead of the whole capacity.
    Exact,
}

#[derive(Clone, Copy)]
struct Good {
    place: usize,
    benefit: f64,
    weight: u64,
    density: f64,
}

/// A set of victims that does not yet free enough.
#[derive(Clone, Copy)]
struct Partial {
    freed: u64,
    lost: f64,
    /// The end of its chain in `picks`.
    last_pick: Option<u32>,
}

/// Memory that is reused from one eviction to the next.
#[derive(Default)]
pub(super) struct Knapsack {
    /// The least benefit per weight first.
    goods: Vec<Good>,
    /// The sets that no other beats in both room and loss, the most room first.
    frontier: Vec<Partial>,
    merged: Vec<Partial>,
    /// A victim's place, and the pick before it.
    picks: Vec<(usize, Option<u32>)>,
}

impl Knapsack {
    /// `goods` are benefits and weights, which together weigh at least `need`.
    pub fn victims(
        &mut self,
        method: Method,
        goods: impl Iterator<Item = (f64, u64)>,
        need: u64,
    ) -> Places {
        self.goods.clear();
        let good = |(place, (benefit, weight))| Good {
            place,
            benefit,
            weight,
            density: benefit / weight as f64,
        };
        self.goods.extend(goods.enumerate().map(good));
        match method {
            Method::Greedy => self.greedy(need),
            Method::Exact => self.exact(need),
        }
    }

    /// Sorts the goods that can still be victims, and drops the rest. Mostly few are left.
    fn keep_candidates(&mut self, candidate: impl Fn(&Good) -> bool) {
        self.goods.retain(candidate);
        self.sort();
    }

    fn sort(&mut self) {
        self.goods
            .sort_unstable_by(|a, b| a.density.total_cmp(&b.density).then(a.place.cmp(&b.place)));
    }

    fn greedy(&mut self, need: u64) -> Places {
        let (count, benefit) =
            (self.goods.len(), self.goods.iter().map(|good| good.benefit).sum::<f64>());
        let capacity = self.goods.iter().map(|good| good.weight).sum::<u64>() - need;
        let fitting = self.goods.iter().filter(|good| good.weight <= capacity);
        let best_alone = fitting
            .copied()
            .reduce(|best, good| if good.benefit > best.benefit { good } else { best });
        // Whatever is denser than one good that frees enough by itself is sure to fit.
        let sufficient = self.goods.iter().filter(|good| good.weight >= need);
        let densest = sufficient.map(|good| good.density).fold(f64::INFINITY, f64::min);
        self.keep_candidates(|good| good.density <= densest);

        let mut room = self.goods.iter().map(|good| good.weight).sum::<u64>() - need;
        let (mut lost, mut victims) = (0.0, Places::new());
        for good in self.goods.iter().rev() {
            if good.weight <= room {
                room -= good.weight;
            } else {
                lost += good.benefit;
                victims.push(good.place);
            }
        }
        match best_alone {
            Some(best) if best.benefit > benefit - lost => {
                (0..count).filter(|&place| place != best.place).collect()
            }
            _ => victims,
        }
    }

    fn exact(&mut self, need: u64) -> Places {
        // The best single victim is often the answer, and bounds the search from the start.
        let sufficient = self.goods.iter().filter(|good| good.weight >= need);
        let alone = sufficient.min_by(|a, b| a.benefit.total_cmp(&b.benefit));
        let (mut least_lost, mut best) =
            alone.map_or((f64::INFINITY, (0, None)), |it| (it.benefit, (it.place, None)));
        self.keep_candidates(|good| good.benefit < least_lost);

        let Self { goods, frontier, merged, picks } = self;
        picks.clear();
        frontier.clear();
        frontier.push(Partial { freed: 0, lost: 0.0, last_pick: None });
        for (index, good) in goods.iter().enumerate() {
            let completed = frontier.partition_point(|set| set.freed + good.weight >= need);
            if let Some(set) =
                frontier[..completed].last().filter(|set| set.lost + good.benefit < least_lost)
            {
                (least_lost, best) = (set.lost + good.benefit, (good.place, set.last_pick));
            }
            // No later good frees room more cheaply than the next one.
            let Some(cheapest) = goods.get(index + 1).map(|next| next.density) else { break };
            let grow = |set: &Partial| Partial {
                freed: set.freed + good.weight,
                lost: set.lost + good.benefit,
                ..*set
            };
            let (mut without, mut with) = (
                frontier.iter().copied().peekable(),
                frontier[completed..].iter().map(grow).peekable(),
            );
            merged.clear();
            loop {
                let takes_good = match (with.peek(), without.peek()) {
                    (Some(a), Some(b)) => {
                        a.freed > b.freed || (a.freed == b.freed && a.lost < b.lost)
                    }
                    (a, _) => a.is_some(),
                };
                let Some(mut set) = (if takes_good { with.next() } else { without.next() }) else {
                    break;
                };
                let beaten = merged.last().is_some_and(|roomier| roomier.lost <= set.lost);
                if beaten || set.lost + (need - set.freed) as f64 * cheapest >= least_lost {
                    continue;
                }
                if takes_good {
                    picks.push((good.place, set.last_pick));
                    set.last_pick = Some(picks.len() as u32 - 1);
                }
                merged.push(set);
            }
            std::mem::swap(frontier, merged);
            if frontier.is_empty() {
                break;
            }
        }
        let chain = std::iter::successors(Some(best), |(_, before)| {
            before.map(|pick| picks[pick as usize])
        });
        chain.map(|(place, _)| place).collect()
    }
}

#[cfg(test)]
mod tests {
    use hopcache_engine::scheme::Stream;

    use super::*;

    /// Caches of up to 12 goods, with few distinct values in some so that ties are common.
    fn random_caches() -> impl Iterator<Item = (Vec<(f64, u64)>, u64)> {
        (0..3000).map(|case| {
            let mut random = Stream::seeded(case);
            let (benefits, weights) = [(4, 3), (1000, 1000), (1000, 160_000)][case as usize % 3];
            let count = 1 + random.below(12);
            let mut good =
                |_| (f64::from(random.below(benefits)), u64::from(1 + random.below(weights)));
            let goods: Vec<_> = (0..count).map(&mut good).collect();
            let total: u64 = goods.iter().map(|good| good.1).sum();
            let need = 1 + u64::from(random.below(total as u32));
            (goods, need)
        })
    }

    fn totals(goods: &[(f64, u64)], places: impl Iterator<Item = usize>) -> (f64, u64) {
        places.fold((0.0, 0), |sum, place| (sum.0 + goods[place].0, sum.1 + goods[place].1))
    }

    fn least_loss(goods: &[(f64, u64)], need: u64) -> f64 {
        let sets = (0..1 << goods.len())
            .map(|set| totals(goods, (0..goods.len()).filter(|place| set >> place & 1 == 1)));
        sets.filter(|set| set.1 >= need).map(|set| set.0).fold(f64::INFINITY, f64::min)
    }

    fn loss(method: Method, goods: &[(f64, u64)], need: u64) -> f64 {
        let victims = Knapsack::default().victims(method, goods.iter().copied(), need);
        assert_eq!(victims.iter().collect::<std::collections::BTreeSet<_>>().len(), victims.len());
        let (lost, freed) = totals(goods, victims.into_iter());
        assert!(freed >= need);
        lost
    }

    #[test]
    fn the_exact_method_equals_brute_force() {
        for (goods, need) in random_caches() {
            assert_eq!(
                loss(Method::Exact, &goods, need),
                least_loss(&goods, need),
                "{goods:?}, need {need}"
            );
        }
    }

    #[test]
    fn greedy_keeps_at_least_half_of_the_best() {
        for (goods, need) in random_caches() {
            let (all, _) = totals(&goods, 0..goods.len());
            let (kept, best) =
                (all - loss(Method::Greedy, &goods, need), all - least_loss(&goods, need));
            assert!(2.0 * kept >= best, "{goods:?}, need {need}");
        }
    }

    #[test]
    fn the_exact_method_equals_the_full_table_on_a_cache_of_megabytes() {
        let mut random = Stream::seeded(1);
        let goods: Vec<_> = (0..400)
            .map(|_| u64::from(4 + random.below(20_000)))
            .map(|size| ((24 * size + 8100) as f64, size))
            .collect();
        let need = 160_000;
        let mut table = vec![f64::INFINITY; need + 1];
        table[0] = 0.0;
        for &(benefit, weight) in &goods {
            for room in (1..=need).rev() {
                table[room] =
                    table[room].min(table[room.saturating_sub(weight as usize)] + benefit);
            }
        }
        assert_eq!(loss(Method::Exact, &goods, need as u64), table[need]);
    }
}
