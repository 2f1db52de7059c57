//! `script.file`: reading the script that it names into the scenario.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use hopcache_lab::import::decode_text;
use hopcache_sim::Error;
use hopcache_sim::scenario::setting;
use hopcache_sim::script::{FILE, SOURCE};

/// Far above the limit on a script, whose own check then words the refusal.
const MOST_BYTES: u64 = 1 << 20;

/// A script as the values of its two settings. The folder stays behind, since links carry the name.
pub struct Script([(&'static str, String); 2]);

impl Script {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let fault =
            |text: &dyn std::fmt::Display| Error::at(FILE, format!("{}: {text}", path.display()));
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
        read.map_err(|error| fault(&format!("it cannot be read ({error}); check the path")))?;
        let text = decode_text(&bytes).map_err(|error| fault(&error))?;
        let source =
            setting(SOURCE)?.parse(&text).map_err(|error| fault(&error.message))?.to_string();
        if source.is_empty() {
            return Err(fault(&"it is empty; start from one in examples/scripts"));
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self([(FILE, name), (SOURCE, source)]))
    }

    pub fn changes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (*key, value.as_str()))
    }
}
