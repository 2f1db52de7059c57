//! Exercises: a scenario, a goal for its finished run, and the settings that may be changed.
//!
//! ```
//! use hopcache_lab::link::Link;
//! use hopcache_sim::Simulation;
//!
//! let set = "#v=1&duration=2000&goal=hit_ratio>=0.3&allow=cache.size&preset=chan";
//! let exercise = Link::parse(set)?.exercise()?.expect("the link has a goal");
//!
//! let answer = exercise.given.clone().with("cache.size", "5%")?;
//! assert!(exercise.departures(&answer).is_empty());
//! assert!(exercise.is_met_by(&Simulation::new(&answer)?.run()));
//!
//! let another_world = answer.with("seed", 2)?;
//! assert_eq!(exercise.departures(&another_world)[0].setting.key, "seed");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod goal;
mod handed_in;

use hopcache_sim::scenario::{Kind, Setting, Value, setting, settings};
use hopcache_sim::{Error, Metrics, Scenario, script};

pub use self::goal::{Bound, Target};
pub use self::handed_in::{HandedIn, answers_in, links_in};

/// The keys of a link that describe an exercise. So does [`GIVEN`] before any setting.
pub(crate) const KEYS: [&str; 3] = ["goal", "allow", "task"];

/// Leads the key under which a student's link keeps the teacher's value of a fixed setting.
pub(crate) const GIVEN: &str = "given.";

const LONGEST_TASK: usize = 500;

/// A task whose answer is a scenario.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exercise {
    /// The scenario as the teacher set it.
    pub given: Scenario,
    /// What the finished run must reach.
    pub goal: Vec<Target>,
    /// The settings that an answer may change.
    pub allowed: Vec<&'static Setting>,
}

/// A setting that an answer has changed although it may not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Departure {
    /// Which.
    pub setting: &'static Setting,
    /// The teacher's value.
    pub given: Value,
    /// The answer's value.
    pub found: Value,
}

impl Exercise {
    /// The exercise that a link's `params` set on its `scenario`, if they have a goal.
    pub(crate) fn of(
        scenario: &Scenario,
        params: &[(String, String)],
    ) -> Result<Option<Self>, Error> {
        let mut exercise = Self { given: scenario.clone(), goal: Vec::new(), allowed: Vec::new() };
        for (key, value) in params {
            exercise.read(key, value)?;
        }
        Ok(Some(exercise).filter(|it| !it.goal.is_empty()))
    }

    fn read(&mut self, key: &str, value: &str) -> Result<(), Error> {
        match key {
            "goal" => self.goal = goal::parse(value)?,
            "allow" => self.allow(value)?,
            "task" if value.chars().count() > LONGEST_TASK => {
                let remedy = format!("it is too long; use at most {LONGEST_TASK} characters");
                return Err(Error::at(key, remedy));
            }
            _ => {
                let set = key.strip_prefix(GIVEN).map(|name| self.given.set(name, value));
                set.transpose().map_err(|error| Error::at(key, error.message))?;
            }
        }
        Ok(())
    }

    /// Lets answers change these settings too, whose keys have commas between them.
    pub fn allow(&mut self, keys: &str) -> Result<(), Error> {
        for key in keys.split(',').filter(|key| !key.trim().is_empty()) {
            let setting = setting(key).map_err(|error| Error::at("allow", error.message))?;
            if matches!(setting.kind, Kind::File) {
                let fault = format!("no link can hand in a {}; leave it out", setting.key);
                return Err(Error::at("allow", fault));
            }
            if !self.allows(setting) {
                self.allowed.push(setting);
            }
        }
        Ok(())
    }

    fn allows(&self, setting: &Setting) -> bool {
        let is_of_script = setting.key == script::FILE || script::is_declared_key(setting.key);
        self.allowed
            .iter()
            .any(|it| it.key == setting.key || (is_of_script && it.key == script::SOURCE))
    }

    /// The fixed settings that `answer` has changed, but for those that have no effect in it.
    pub fn departures(&self, answer: &Scenario) -> Vec<Departure> {
        // Interventions on a source are renumbered with an allowed change of the nodes.
        let expected = self.answered_by(answer).unwrap_or_else(|_| self.given.clone());
        let departure = |setting: &'static Setting| {
            let (given, found) = (expected.get(setting.key).ok()?, answer.get(setting.key).ok()?);
            // A script's setting counts even where the answer leaves it at the script's default.
            let used =
                if script::is_declared_key(setting.key) { script::SOURCE } else { setting.key };
            let is_dropped = setting.key.starts_with("class.") && self.given.uses(setting.key);
            (given != found && (answer.uses(used) || is_dropped)).then_some(Departure {
                setting,
                given,
                found,
            })
        };
        let own = declared(answer);
        let others =
            declared(&self.given).into_iter().filter(|it| own.iter().all(|own| own.key != it.key));
        let all = settings().iter().chain(own.iter().copied()).chain(others);
        all.filter(|it| !self.allows(it)).filter_map(departure).collect()
    }

    /// The teacher's scenario, traces included, with the allowed settings as `answer` has them.
    pub fn answered_by(&self, answer: &Scenario) -> Result<Scenario, Error> {
        let chosen = |it: &&Setting| Ok((it.key, answer.get(it.key)?.to_string()));
        let of_scripts = [&self.given, answer].map(declared).concat();
        let allowed = self.allowed.iter().chain(of_scripts.iter().filter(|it| self.allows(it)));
        let chosen = allowed.map(chosen).collect::<Result<Vec<_>, Error>>()?;
        let mut scenario = self.given.clone();
        scenario.edit(chosen.iter().map(|(key, value)| (*key, &**value))).map(|()| scenario)
    }

    /// Whether a finished run meets every target.
    pub fn is_met_by(&self, metrics: &Metrics) -> bool {
        let is_met = |target: &Target| target.is_met_by((target.measure.value)(metrics));
        metrics.aborted.is_none() && self.goal.iter().all(is_met)
    }
}

/// The settings of its script and its classes that a scenario gives a value.
fn declared(scenario: &Scenario) -> Vec<&'static Setting> {
    scenario.added_keys().flat_map(setting).collect()
}

/// Whether `key` is one of a link's keys for an exercise.
pub(crate) fn describes(key: &str) -> bool {
    KEYS.contains(&key) || key.starts_with(GIVEN)
}
