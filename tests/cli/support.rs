//! Running the command in an empty folder and reading what it prints.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use tempfile::TempDir;

/// A scenario that runs in a few milliseconds.
pub const SMALL: &str = "#v=1&duration=3000&warmup=500&nodes=30&workload.interval=60&area.width=1200&area.height=1200&items.count=100&preset=lim";

const COMMAND: &str = env!("CARGO_BIN_EXE_hopcache");

/// A path inside the repository.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// An empty folder that commands run in. It is removed when dropped.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `hopcache` with arguments that are split at white space.
    pub fn output(&self, arguments: &str) -> Output {
        Command::new(COMMAND)
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .output()
            .unwrap()
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &str) -> String {
        succeeded(arguments, self.output(arguments))
    }

    /// The message of a command that must exit 2 and print no result.
    #[track_caller]
    pub fn refused(&self, arguments: &str) -> String {
        let output = self.output(arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}: {message}");
        assert!(output.stdout.is_empty(), "{arguments}");
        message
    }

    /// The standard output of a bash script that must succeed, with `hopcache` on its path.
    #[track_caller]
    pub fn shell(&self, script: &str) -> String {
        let folder = Path::new(COMMAND).parent().unwrap();
        let path = format!("{}:{}", folder.display(), env::var("PATH").unwrap());
        let mut bash = Command::new("bash");
        bash.args(["-euo", "pipefail", "-c", script]).env("PATH", path).current_dir(&self.0);
        succeeded(script, bash.output().unwrap())
    }
}

#[track_caller]
fn succeeded(command: &str, output: Output) -> String {
    assert!(output.status.success(), "{command}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The rows of a CSV text, each by column name.
pub fn rows(text: &str) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}
