//! Where a recording keeps its files.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use crate::RecordingError;
use crate::experiment::Experiment;
use crate::journal::{Journal, Note};

const EXPERIMENTS: &str = "experiments.tsv";
const NOTES: &str = "notes.txt";

/// One JVM of the user's own test run, and the reruns launched like it.
#[derive(Clone, Debug)]
pub struct JvmFolder(pub PathBuf);

#[derive(Clone, Debug)]
pub struct RerunFolder(pub PathBuf);

impl JvmFolder {
    pub fn profile(&self) -> Result<Journal, RecordingError> {
        Journal::read(&self.0.join("profile.bin"))
    }

    pub fn reruns(&self) -> Vec<RerunFolder> {
        (1..).map(|number| self.rerun(number)).take_while(|rerun| rerun.0.is_dir()).collect()
    }

    pub fn next_rerun(&self) -> RerunFolder {
        self.rerun(self.reruns().len() + 1)
    }

    fn rerun(&self, number: usize) -> RerunFolder {
        RerunFolder(self.0.join(format!("rerun-{number}")))
    }

    /// What went wrong in the reruns, where no agent could say so.
    pub fn notes(&self) -> Vec<Note> {
        let text = fs::read_to_string(self.0.join(NOTES)).unwrap_or_default();
        let fields = text.lines().filter_map(|line| line.split_once('\t'));
        fields.map(|(kind, message)| Note { kind: kind.to_owned(), message: message.to_owned() }).collect()
    }

    pub fn experiments(&self) -> Vec<Experiment> {
        fs::read_to_string(self.0.join(EXPERIMENTS)).unwrap_or_default().lines().filter_map(Experiment::parse).collect()
    }

    pub fn save_experiments(&self, experiments: &[Experiment]) -> std::io::Result<()> {
        fs::write(self.0.join(EXPERIMENTS), experiments.iter().map(Experiment::to_line).collect::<String>())
    }

    pub fn add_note(&self, kind: &str, message: &str) -> std::io::Result<()> {
        let mut file = fs::OpenOptions::new().create(true).append(true).open(self.0.join(NOTES))?;
        writeln!(file, "{kind}\t{}", message.replace(['\n', '\r'], " "))
    }
}

impl RerunFolder {
    pub fn journal(&self) -> Result<Journal, RecordingError> {
        Journal::read(&self.0.join("journal.bin"))
    }

    pub fn trace(&self, number: u32) -> Result<Vec<u8>, RecordingError> {
        let path = self.trace_path(number);
        fs::read(&path).map_err(|source| RecordingError::Io { path, source })
    }

    /// The size of all its traces.
    pub fn trace_bytes(&self) -> u64 {
        let files = fs::read_dir(&self.0).into_iter().flatten().flatten();
        let traces = files.filter(|file| file.file_name().to_string_lossy().starts_with("trace-"));
        traces.filter_map(|file| file.metadata().ok()).map(|metadata| metadata.len()).sum()
    }

    fn trace_path(&self, number: u32) -> PathBuf {
        self.0.join(format!("trace-{number}.bin"))
    }
}
