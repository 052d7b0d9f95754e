//! The models' insides for a finished recording.

use std::path::PathBuf;

use smartfl_evidence::{Evidence, TracedRuns, Traces};
use smartfl_findings::Findings;
use smartfl_model::default;
use smartfl_model::default::SignalTable;
use smartfl_model::paper::{PaperNetwork, Sites};
use smartfl_profile::Profile;
use smartfl_rerun::NoReruns;

use crate::options::Options;

/// Ranks a finished recording, and runs nothing.
pub fn rank(jvm_folders: &[PathBuf], options: &Options) -> Findings {
    crate::locate(jvm_folders, options, &mut NoReruns).0
}

/// What the default model weighs for each cause.
pub fn signal_tables(jvm_folders: &[PathBuf], options: &Options) -> Result<Vec<SignalTable>, String> {
    let (profile, traces) = read(jvm_folders)?;
    let (evidence, _) = Evidence::gather(&profile, &traces, &options.tracing, &|| false);
    Ok(smartfl_mutation::load(&evidence.groups()).iter().map(default::signal_table).collect())
}

/// `None` if no failing test has a trace.
pub fn paper_network(jvm_folders: &[PathBuf], options: &Options) -> Result<Option<PaperNetwork>, String> {
    let (profile, traces) = read(jvm_folders)?;
    let sites = Sites::of(&traces.program, options.paper.left_out);
    let (runs, _) = TracedRuns::failing_and_passing(&sites, &profile, &traces, &options.tracing, &|| false);
    Ok(PaperNetwork::build(&sites, &traces, runs, &options.paper))
}

fn read(jvm_folders: &[PathBuf]) -> Result<(Profile, Traces), String> {
    let mut profile = Profile::read(jvm_folders, 0)?;
    let (traces, _) = Traces::read(&mut profile);
    Ok((profile, traces))
}
