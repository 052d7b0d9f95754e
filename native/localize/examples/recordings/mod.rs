//! What the benchmarks' programs need to rank a finished recording without the driver.

use std::path::{Path, PathBuf};
use std::time::Duration;

use smartfl_localize::{Model, Options};

/// The driver's defaults, on one thread and with no time limit to speak of.
pub fn options(model: Model) -> Options {
    Options {
        model,
        no_rerun: String::new(),
        time_limit: Duration::from_secs(3600),
        experiments: 1,
        passing_tests: 50,
        trace_limit: 1_200_000,
        graph_limit: 1_000_000,
        p0_narrow: 0.5,
        p0_wide: 0.01,
        threads: 1,
        changes: None,
        shows_values: false,
        wants_spectra: false,
        left_out: None,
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
