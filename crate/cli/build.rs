//! Names the build by the code that decides a run's result, so that kept runs never outlive it.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

/// A published crate has none of these beside it, and its version says all.
const DECIDING: [&str; 4] =
    ["../engine/src", "../sim/src", "../lab/src/figure/quantity.rs", "../../Cargo.lock"];

fn main() {
    let mut hasher = DefaultHasher::new();
    println!("cargo::rerun-if-changed=build.rs");
    for path in DECIDING.map(Path::new).into_iter().filter(|path| path.exists()) {
        println!("cargo::rerun-if-changed={}", path.display());
        add(path, &mut hasher);
    }
    let version = env!("CARGO_PKG_VERSION");
    println!("cargo::rustc-env=HOPCACHE_BUILD={version}+{:016x}", hasher.finish());
}

fn add(path: &Path, hasher: &mut DefaultHasher) {
    let Ok(entries) = fs::read_dir(path) else { return fs::read(path).ok().hash(hasher) };
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().for_each(|path| add(path, hasher));
}
