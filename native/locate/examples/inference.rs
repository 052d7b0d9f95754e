//! Times the paper's model on each recording named whose graph has about a million nodes: inference against the
//! oracle, and replay with inference on two threads against one.

#[path = "support/recordings.rs"]
mod recordings;

use std::collections::BTreeSet;
use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

use smartfl_findings::Model;
use smartfl_inference::{Schedule, oracle, propagate};
use smartfl_locate::Options;
use smartfl_locate::for_benchmarks::{self, paper_network};

const MIN_NODES: usize = 900_000;
const ROUNDS: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build()?;
    println!(
        "recording\tnodes\tsweeps\toracle s\tours s\tratio\tsame top ten\t1 thread s\t2 threads s\tratio\tidentical"
    );
    for recording in std::env::args().skip(1) {
        let folders = recordings::jvm_folders(&recording)?;
        let model = paper_network(&folders, &recordings::options(Model::Paper))?;
        let Some(model) = model.filter(|model| model.network.variable_count() >= MIN_NODES) else { continue };
        let (plain, plain_seconds) = timed(|| oracle::flood(&model.network, Schedule::default()));
        let (ours, seconds) =
            median(|| timed(|| pool.install(|| propagate(&model.network, Schedule::default(), &|| false))));
        let top_ten = |beliefs| BTreeSet::from_iter(model.ranked_lines(beliefs).into_iter().take(10));
        let [(one, one_seconds), (two, two_seconds)] = [1, 2].map(|threads| median(|| rank(&folders, threads)));
        println!(
            "{recording}\t{}\t{}\t{plain_seconds:.2}\t{seconds:.2}\t{:.1}\t{}\t{one_seconds:.2}\t{two_seconds:.2}\t{:.2}\t{}",
            model.network.variable_count(),
            ours.sweeps,
            plain_seconds / seconds,
            top_ten(&plain) == top_ten(&ours),
            one_seconds / two_seconds,
            one == two,
        );
    }
    Ok(())
}

/// Every suspect with its score's bits, and the seconds of replay and inference.
fn rank(folders: &[PathBuf], threads: usize) -> (Vec<(String, u32, u64)>, f64) {
    let findings = for_benchmarks::rank(folders, &Options { threads, ..recordings::options(Model::Paper) });
    let suspects =
        findings.suspects.into_iter().map(|suspect| (suspect.place.file, suspect.place.line, suspect.score.to_bits()));
    (suspects.collect(), findings.seconds.graph + findings.seconds.inference)
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

fn median<T>(round: impl Fn() -> (T, f64)) -> (T, f64) {
    let mut rounds: Vec<_> = (0..ROUNDS).map(|_| round()).collect();
    rounds.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    rounds.swap_remove(ROUNDS / 2)
}
