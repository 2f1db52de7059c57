//! What must hold for any input: no panic, and whatever is accepted can be written and read back.

use hopcache_lab::document::{self, Document, Syntax};
use hopcache_lab::import::{Options, Trace, read};
use hopcache_lab::link::Link;
use hopcache_sim::{Scenario, Simulation};

/// Imports `bytes` after a `start` that leads to one format's reader.
pub fn import(start: &[u8], bytes: &[u8]) {
    let mut options = Options::default();
    // The length decides on a time window, so that every byte stays the file's.
    if bytes.len().is_multiple_of(4) {
        (options.from, options.to) = ("1".parse().ok(), "60".parse().ok());
    }
    // Otherwise movement with a window would be refused before its trace is checked.
    options.shared = true;
    import_with(&[start, bytes].concat(), &options);
}

/// Imports parameters and movements, with a `|` between them.
pub fn bonnmotion(bytes: &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == b'|');
    let mut options = Options::default();
    options.params = parts.next().map(Vec::from);
    import_with(&[b"0 1 1 5 2 2\n", parts.next().unwrap_or_default()].concat(), &options);
}

fn import_with(bytes: &[u8], options: &Options) {
    match read("file", bytes, options) {
        Ok(imported) => {
            assert!(imported.summary.duration >= 0.0 && !imported.summary.facts().is_empty());
            repack(imported.trace);
        }
        Err(error) => assert!(!error.message.is_empty()),
    }
}

/// Unpacks a trace of version 1.
pub fn unpack(bytes: &[u8]) {
    if let Ok(trace) = Trace::unpack(&[b"HOPT\x01", bytes].concat()) {
        repack(trace);
    }
}

/// Unpacking also checks all that the simulator relies on.
fn repack(trace: Trace) {
    assert_eq!(Trace::unpack(&trace.pack()), Ok(trace));
}

/// Parses a link, and writes it again.
pub fn link(bytes: &[u8]) {
    if let Ok(link) = Link::parse(&String::from_utf8_lossy(bytes)) {
        check_cost(&link);
        let text = link.to_string();
        assert_eq!(Link::parse(&text).expect("a written link parses").to_string(), text);
    }
}

/// Reads a scenario file, and writes it again in both syntaxes.
pub fn scenario_file(bytes: &[u8]) {
    let Ok(Document { link, .. }) = Document::read("file", bytes) else { return };
    check_cost(&link);
    for syntax in [Syntax::Toml, Syntax::Json] {
        let text = document::write(&link, syntax);
        let again = Document::read("file", text.as_bytes()).expect("a written file opens");
        assert!(again.link.scenario == link.scenario, "{text}");
    }
}

/// The page asks before a long run, which it can only do given a number.
fn check_cost(link: &Link) {
    assert!(link.validate().is_err() || link.scenario.cost().seconds.is_finite());
}

/// Parses a formula, and evaluates it in looking for doubts.
pub fn formula(text: &str) {
    let custom = Scenario::preset("lim").and_then(|it| it.with("policy", "custom")).unwrap();
    if let Ok(scenario) = custom.with("custom.score", text) {
        assert!(text.trim().is_ascii() && scenario.warnings().len() <= 1);
    }
}

/// Runs a script in a small world, on the channel that its length decides.
pub fn script(text: &str) {
    let channel = if text.len().is_multiple_of(2) { "ideal" } else { "wifi" };
    let world = "protocol=script&nodes=6&area.width=600&duration=90&items.count=9&cache.size=2";
    let link = Link::parse(&format!("#v=1&{world}&channel={channel}&preset=chan")).unwrap();
    let Ok(scenario) = link.scenario.with("script.source", text) else { return };
    assert_eq!(Link::parse(&Link::new(scenario.clone()).to_string()).unwrap().scenario, scenario);
    if let Ok(mut simulation) = Simulation::new(&scenario) {
        let metrics = simulation.run();
        assert!(simulation.finished() && metrics.served <= metrics.requests);
    }
}
