//! Prints the default model's signals for each recording named, as tab-separated text for `benchmarks/fit`.
//! A row is a recording, a file, a line, a method, and a `name=value` for each signal that is not 0.

use std::path::{Path, PathBuf};
use std::time::Duration;

use rayon::prelude::*;
use smartfl_localize::{Model, Options, signal_table};

fn main() -> Result<(), String> {
    let recordings: Vec<String> = std::env::args().skip(1).collect();
    for rows in recordings.par_iter().with_max_len(1).map(|recording| rows(recording)).collect::<Vec<_>>() {
        print!("{}", rows?);
    }
    Ok(())
}

fn rows(recording: &str) -> Result<String, String> {
    let options = Options {
        model: Model::Default,
        no_rerun: String::new(),
        time_limit: Duration::from_secs(3600),
        experiments: 1,
        passing_tests: 50,
        trace_limit: 1_200_000,
        graph_limit: 1_000_000,
        p0_narrow: 0.5,
        p0_wide: 0.01,
        threads: 1,
    };
    let table =
        signal_table(&jvm_folders(Path::new(recording)).map_err(|error| format!("{recording}: {error}"))?, &options)?;
    let mut text = String::new();
    for (file, line, method, values) in &table.rows {
        let signals = table.names.iter().zip(values).filter(|(_, value)| **value != 0.0);
        let signals: Vec<String> = signals.map(|(name, value)| format!("{name}={value}")).collect();
        text += &format!("{recording}\t{file}\t{line}\t{method}\t{}\n", signals.join("\t"));
    }
    Ok(text)
}

fn jvm_folders(recording: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut folders = recording.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    folders.retain(|folder| folder.join("profile.bin").exists());
    folders.sort();
    Ok(folders)
}
