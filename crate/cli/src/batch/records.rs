//! The files of `--records`: the rows of all runs, in the order of the runs.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result};
use hopcache_lab::records::Rows;
use hopcache_lab::sweep::Sweep;
use hopcache_sim::{Metrics, Scenario, Watch};
use tempfile::TempPath;

use super::Shard;
use crate::output::{self, Draft};

pub struct Records<'a> {
    folder: &'a Path,
    sweep: &'a Sweep,
    /// Of the requests and of the nodes.
    files: [PathBuf; 2],
    /// Runs end in any order, so each writes parts of its own, which are joined at the end.
    parts: Mutex<Vec<(usize, [TempPath; 2])>>,
}

impl<'a> Records<'a> {
    pub(super) fn new(folder: &'a Path, sweep: &'a Sweep, shard: Option<Shard>) -> Result<Self> {
        let share =
            shard.map(|it| format!(".shard-{}-of-{}", it.index, it.count)).unwrap_or_default();
        let files = ["requests", "nodes"].map(|name| folder.join(format!("{name}{share}.csv")));
        files.iter().try_for_each(|file| output::check(file))?;
        Ok(Self { folder, sweep, files, parts: Mutex::default() })
    }

    pub(super) fn simulate(
        &self,
        run: usize,
        scenario: &Scenario,
        watch: Watch,
    ) -> Result<Metrics> {
        let fault = || format!("cannot write into {}", self.folder.display());
        let part = || tempfile::Builder::new().prefix(".hopcache-").tempfile_in(self.folder);
        let (mut requests, mut nodes) = (part().with_context(fault)?, part().with_context(fault)?);
        let values = Vec::from_iter(self.sweep.values(run).map(|(_, value)| value));
        let (mut rows, mut csv, mut has_more) =
            (Rows::new(scenario, &values)?, String::new(), true);
        while has_more {
            has_more = rows.add_requests(&mut csv, watch)?;
            requests.write_all(csv.as_bytes()).with_context(fault)?;
            csv.clear();
        }
        nodes.write_all(rows.nodes().as_bytes()).with_context(fault)?;
        let parts = [requests.into_temp_path(), nodes.into_temp_path()];
        self.parts.lock().expect("no thread panics").push((run, parts));
        Ok(rows.metrics())
    }

    pub(super) fn finish(self) -> Result<()> {
        let mut parts = self.parts.into_inner().expect("no thread panics");
        parts.sort_by_key(|(run, _)| *run);
        let keys = Vec::from_iter(self.sweep.keys());
        let mut drafts = vec![Draft::new(&self.files[0])?, Draft::new(&self.files[1])?];
        for (draft, header) in
            drafts.iter_mut().zip([Rows::request_header(&keys), Rows::node_header(&keys)])
        {
            draft.add(|out| out.write_all(header.as_bytes()))?;
        }
        for (_, parts) in parts {
            for (draft, part) in drafts.iter_mut().zip(parts) {
                draft.add(|out| io::copy(&mut File::open(&part)?, out).map(drop))?;
            }
        }
        Draft::finish_all(drafts)
    }
}
