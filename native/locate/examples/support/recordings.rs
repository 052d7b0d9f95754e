//! What the benchmarks' programs need to rank a finished recording without the driver.

use std::path::{Path, PathBuf};
use std::time::Duration;

use smartfl_findings::Model;
use smartfl_locate::{NoRerun, Options, PaperOptions, TraceOptions};

/// The driver's defaults, on one thread and with no time limit to speak of.
pub fn options(model: Model) -> Options {
    Options {
        model,
        time_limit: Duration::from_secs(3600),
        experiments: 1,
        tracing: TraceOptions {
            no_rerun: NoRerun::default(),
            passing_tests: 50,
            trace_limit: 1_200_000,
            graph_limit: 1_000_000,
        },
        paper: PaperOptions { p0_narrow: 0.5, p0_wide: 0.01, left_out: None },
        threads: 1,
        changes: None,
        project: Default::default(),
        top: 0,
        shows_values: false,
        wants_spectra: false,
        shards: 0,
    }
}

pub fn jvm_folders(recording: &str) -> Result<Vec<PathBuf>, String> {
    let entries = Path::new(recording).read_dir().map_err(|error| format!("{recording}: {error}"))?;
    let mut folders: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    folders.retain(|folder| folder.join("profile.bin").exists());
    folders.sort();
    Ok(folders)
}
