//! A node as a handler sees it, whether the script is its protocol or its policy.

use hopcache_engine::measure::Console;
use hopcache_engine::prelude::*;
use hopcache_engine::wording::quoted;

use super::settings::is_name;

const MOST_COUNTS: usize = 20;
/// In characters.
const LONGEST_LINE: usize = 1000;

pub(super) trait Sight {
    fn id(&self) -> NodeId;
    /// The nodes and the sources.
    fn node_count(&self) -> u32;
    fn item_count(&self) -> u32;
    fn is_source(&self) -> bool;
    fn has(&self, item: ItemId) -> bool;
    fn cache(&self) -> &[Entry];
    fn size(&self, item: ItemId) -> u32;
    fn now(&self) -> f64;
    fn charge(&self) -> f64;
    fn random(&mut self) -> f64;
    fn oracle(&self) -> hopcache_engine::Oracle<'_>;
    fn say(&mut self, said: Said) -> Result<(), String>;
}

/// What a script tells its author.
#[derive(Clone)]
pub(super) enum Said {
    Line(String),
    Breakpoint(String),
    Count(String, f64),
}

impl Said {
    pub fn count(name: String, amount: f64) -> Result<Self, String> {
        if !is_name(&name) {
            let remedy = "use up to 32 of a to z, digits and _, starting with a letter";
            return Err(format!("{} cannot name a count; {remedy}", quoted(&name)));
        }
        if !(-1e100..=1e100).contains(&amount) {
            return Err(format!("{amount} cannot be counted; use a number within ±1e100"));
        }
        Ok(Self::Count(name, amount))
    }

    pub fn tell(self, console: Console) -> Result<(), String> {
        let cut = |text: String| move || text.chars().take(LONGEST_LINE).collect();
        match self {
            Self::Line(text) => console.print(cut(text)),
            Self::Breakpoint(text) => console.pause(cut(text)),
            Self::Count(name, amount) if console.count(&name, amount) > MOST_COUNTS => {
                return Err(format!("a script has at most {MOST_COUNTS} counts; use fewer names"));
            }
            Self::Count(..) => {}
        }
        Ok(())
    }
}
