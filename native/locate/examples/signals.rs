//! Prints the default model's signals for each recording named, as tab-separated text for the benchmarks' `fit`.
//! The limits on passing tests and on the graph's events come before the recordings.
//! A row is a recording, the number of a group of its failures, a file, a line, a method, and the signals' values.
//! A row of only the signals' names comes before each group.

#[path = "support/recordings.rs"]
mod recordings;

use rayon::prelude::*;
use smartfl_findings::Model;
use smartfl_locate::Options;
use smartfl_locate::for_benchmarks::signal_tables;

fn main() -> Result<(), String> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [passing_tests, events, recordings @ ..] = &arguments[..] else {
        return Err("Give the two limits, then the recordings.".to_owned());
    };
    let number = |text: &str| text.parse::<usize>().map_err(|error| format!("{text}: {error}"));
    let mut options = recordings::options(Model::Default);
    options.tracing.passing_tests = number(passing_tests)?;
    options.tracing.graph_limit = number(events)?;
    options.tracing.trace_limit = number(events)? / 5 * 6;
    for rows in recordings.par_iter().with_max_len(1).map(|recording| rows(recording, &options)).collect::<Vec<_>>() {
        print!("{}", rows?);
    }
    Ok(())
}

fn rows(recording: &str, options: &Options) -> Result<String, String> {
    let tables = signal_tables(&recordings::jvm_folders(recording)?, options)?;
    let mut text = String::new();
    for (group, table) in tables.iter().enumerate() {
        text += &format!("{}\n", table.names.join(" "));
        for (file, line, method, values) in &table.rows {
            let values: Vec<String> = values.iter().map(|&value| (value as f32).to_string()).collect();
            text += &format!("{recording}\t{group}\t{file}\t{line}\t{method}\t{}\n", values.join(" "));
        }
    }
    Ok(text)
}
