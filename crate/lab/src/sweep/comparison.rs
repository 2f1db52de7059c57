//! A sweep that has been run, for programs: means over seeds and paired differences.

use hopcache_sim::metrics::{Measure, measures};
use hopcache_sim::wording::{nearest, quoted};
use hopcache_sim::{Error, Metrics, Scenario, run_together};

use super::values::{parse_seeds, values_of};
use super::{Spare, Sweep};
use crate::stats::Estimate;

/// Runs that share a world are in memory together, so only so many go at a time.
const SIDE_BY_SIDE: usize = 8;

/// The results of every combination of some keys' values, for each of some seeds.
///
/// A *point* is one combination: a value for each key, in the order of the keys.
///
/// ```
/// use hopcache_lab::sweep::Comparison;
/// use hopcache_sim::Scenario;
///
/// let world = Scenario::preset("chan")?.with("duration", 1000)?;
/// let results = Comparison::run(&world, &[("policy", "none,lru")], "1..3")?;
/// assert_eq!(results.mean(&["none"], "hit_ratio")?.mean, 0.0);
/// assert!(results.difference(&["lru"], &["none"], "hops")?.mean < 0.0);
/// # Ok::<(), hopcache_sim::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison {
    base: Scenario,
    sweep: Sweep,
    /// In the order of the sweep's runs.
    results: Vec<Metrics>,
}

impl Comparison {
    /// Runs `base` on this thread with each key's list of values, such as `lru,tds-d` or `1..5`.
    /// The keys and values may be those of a scheme that was added to `base`.
    pub fn run(base: &Scenario, axes: &[(&str, &str)], seeds: &str) -> Result<Self, Error> {
        let axis = |&(key, list): &(&str, &str)| match base.setting(key)? {
            setting if setting.key == "seed" => {
                Err(Error::at("seed", "give the seeds apart, not as an axis"))
            }
            setting => Ok((setting.key.to_owned(), values_of(setting, list)?)),
        };
        let sweep =
            Sweep::new(axes.iter().map(axis).collect::<Result<_, _>>()?, parse_seeds(seeds)?)?;
        let asked_for = |run: usize| {
            let mut scenario = base.clone();
            scenario.edit(sweep.values(run))?;
            scenario.with("seed", sweep.seed(run))
        };
        let spare = Spare::among(sweep.combinations().flat_map(asked_for));
        let scenario = |&run: &usize| asked_for(run).map(|it| spare.spared(it));
        // A seed's runs go together, since most of them meet the same world.
        let mut order: Vec<_> = (0..sweep.runs()).collect();
        order.sort_by_key(|&run| sweep.seed(run));
        let mut results = vec![None; order.len()];
        for runs in order.chunks(SIDE_BY_SIDE) {
            let scenarios = runs.iter().map(scenario).collect::<Result<Vec<_>, _>>()?;
            runs.iter()
                .zip(run_together(&scenarios)?)
                .for_each(|(&run, it)| results[run] = Some(it));
        }
        Ok(Self { base: base.clone(), sweep, results: results.into_iter().flatten().collect() })
    }

    /// The point's results, one for each seed.
    pub fn runs(&self, point: &[&str]) -> Result<&[Metrics], Error> {
        let canonical =
            |(key, text): (&str, &&str)| Ok(self.base.setting(key)?.parse(text)?.to_string());
        let wanted =
            self.sweep.keys().zip(point).map(canonical).collect::<Result<Vec<_>, Error>>()?;
        let found =
            self.points().find(|(values, _)| values.len() == point.len() && *values == wanted);
        found.map(|(_, runs)| runs).ok_or_else(|| {
            let keys = self.sweep.keys().collect::<Vec<_>>().join(", ");
            Error::new(format!(
                "{point:?} was not run; give one of the swept values for each of: {keys}"
            ))
        })
    }

    /// A measure's mean and 95% interval, over the seeds in which it has a value.
    pub fn mean(&self, point: &[&str], measure: &str) -> Result<Estimate, Error> {
        let measure = measure_named(measure)?;
        estimate(measure, self.runs(point)?.iter().map(measure.value))
    }

    /// The measure at `point` less that at `other`, paired seed by seed.
    pub fn difference(
        &self,
        point: &[&str],
        other: &[&str],
        measure: &str,
    ) -> Result<Estimate, Error> {
        let measure = measure_named(measure)?;
        let pairs = self.runs(point)?.iter().zip(self.runs(other)?);
        estimate(measure, pairs.map(|(a, b)| Some((measure.value)(a)? - (measure.value)(b)?)))
    }

    /// The means of these measures in columns, with a line for each point.
    pub fn table(&self, measures: &[&str]) -> Result<String, Error> {
        let measures =
            measures.iter().map(|key| measure_named(key)).collect::<Result<Vec<_>, _>>()?;
        let header = self.sweep.keys().chain(measures.iter().map(|it| it.key));
        let mut lines = vec![header.map(String::from).collect::<Vec<_>>()];
        for (values, runs) in self.points() {
            let mean = |it: &&Measure| {
                estimate(it, runs.iter().map(it.value)).map_or("-".into(), |it| it.to_string())
            };
            lines.push(
                values.into_iter().map(String::from).chain(measures.iter().map(mean)).collect(),
            );
        }
        let width = |column: usize| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
        };
        let pad = |(column, cell): (usize, &String)| format!("{cell:0$}  ", width(column));
        let line = |cells: &Vec<String>| {
            cells.iter().enumerate().map(pad).collect::<String>().trim_end().to_owned() + "\n"
        };
        Ok(lines.iter().map(line).collect())
    }

    fn points(&self) -> impl Iterator<Item = (Vec<&str>, &[Metrics])> {
        let seeds = self.sweep.seeds().len();
        let values =
            move |point: usize| self.sweep.values(point * seeds).map(|(_, it)| it).collect();
        self.results.chunks(seeds).enumerate().map(move |(point, runs)| (values(point), runs))
    }
}

fn measure_named(key: &str) -> Result<&'static Measure, Error> {
    measures().iter().find(|it| it.key == key).ok_or_else(|| {
        let guess = nearest(key, measures().iter().map(|it| it.key));
        let remedy =
            guess.map_or("use a field of Metrics".into(), |it| format!("did you mean {it}?"));
        Error::new(format!("{} is not a measure; {remedy}", quoted(key)))
    })
}

fn estimate(
    measure: &Measure,
    samples: impl Iterator<Item = Option<f64>>,
) -> Result<Estimate, Error> {
    Estimate::of(&samples.flatten().collect::<Vec<_>>())
        .ok_or_else(|| Error::new(format!("{} has no value in any seed", measure.key)))
}

#[cfg(test)]
mod tests {
    use hopcache_sim::Simulation;

    use super::*;

    fn world() -> Scenario {
        Scenario::preset("chan").unwrap().with("duration", 300).unwrap()
    }

    #[test]
    fn each_point_has_the_runs_that_its_settings_give_alone() {
        let axes = [("policy", "lru,TDS_D"), ("nodes", "10..30:10")];
        let results = Comparison::run(&world(), &axes, "9,2").unwrap();
        let alone = |policy, seed| {
            let scenario = world().with("policy", policy)?.with("nodes", 20)?.with("seed", seed)?;
            Simulation::new(&scenario).map(|mut it| it.run())
        };
        let [tds, lru] =
            ["tds-d", "lru"].map(|policy| [9, 2].map(|seed| alone(policy, seed).unwrap()));
        assert_eq!(results.runs(&["TDS_D", "20"]).unwrap(), tds);
        let gaps = [0, 1].map(|seed| lru[seed].local_hits as f64 - tds[seed].local_hits as f64);
        let difference = results.difference(&["lru", "20"], &["tds-d", "20"], "local_hits");
        assert_eq!(difference.ok(), Estimate::of(&gaps));
        assert_eq!(results.table(&["hops", "first_death_s"]).unwrap().lines().count(), 7);
    }

    #[test]
    fn a_wrong_point_or_measure_is_named() {
        let results = Comparison::run(&world(), &[("policy", "lru")], "1").unwrap();
        let fault = |point: &[&str], measure| results.mean(point, measure).unwrap_err().message;
        assert!(fault(&["lfu"], "hops").contains("was not run"));
        assert!(fault(&["lru", "3"], "hops").contains("was not run"));
        assert!(fault(&["lru"], "hopz").contains("did you mean hops?"));
        assert!(fault(&["lru"], "first_death_s").contains("no value"));
    }
}
