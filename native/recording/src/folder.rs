//! Where a recording keeps its files.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use crate::RecordingError;
use crate::experiment::Experiment;
use crate::journal::{Journal, Note};
use crate::limits::{self, MAX_FILE_BYTES, MAX_NOTES, MAX_PATCHES, MAX_RERUNS, MAX_TEXT_BYTES};
use crate::patch::Patch;
use crate::reverts::StoredReverts;

const EXPERIMENTS: &str = "experiments.tsv";
const NOTES: &str = "notes.txt";
const UNDOING: &str = "undoing.tsv";

/// One JVM of the user's own test run, and the reruns launched like it.
#[derive(Clone, Debug)]
pub struct JvmFolder(pub PathBuf);

#[derive(Clone, Debug)]
pub struct RerunFolder(pub PathBuf);

/// A file of the project's that a failing test opened.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ReadFile {
    /// The last few names of a class folder, a jar or the working folder.
    pub root: String,
    /// From there, with `/` separators.
    pub name: String,
}

impl JvmFolder {
    pub fn started(&self) -> Option<SystemTime> {
        let millis = self.0.file_name()?.to_str()?.split('-').nth(1)?.parse().ok()?;
        SystemTime::UNIX_EPOCH.checked_add(Duration::from_millis(millis))
    }

    pub fn profile(&self) -> Result<Journal, RecordingError> {
        let mut journal = Journal::read(&self.0.join("profile.bin"))?;
        journal.add_unfinished(&self.0.join("unfinished.bin"));
        Ok(journal)
    }

    pub fn reruns(&self) -> Vec<RerunFolder> {
        (1..=MAX_RERUNS).map(|number| self.rerun(number)).take_while(|rerun| rerun.0.is_dir()).collect()
    }

    pub fn next_rerun(&self) -> RerunFolder {
        self.rerun(self.reruns().len() + 1)
    }

    /// For a JVM that was ended before any of its tests had. The next takes its number.
    pub fn drop_last_rerun_if_empty(&self) {
        let is_empty = |journal: Journal| journal.tests.iter().all(|test| test.ending.is_none());
        if let Some(rerun) = self.reruns().pop().filter(|rerun| rerun.journal().is_ok_and(is_empty)) {
            let _ = fs::remove_dir_all(rerun.0);
        }
    }

    fn rerun(&self, number: usize) -> RerunFolder {
        RerunFolder(self.0.join(format!("rerun-{number}")))
    }

    /// What went wrong in the reruns, where no agent could say so.
    pub fn notes(&self) -> Vec<Note> {
        let note = |(kind, message): (&str, &str)| Note { kind: kind.to_owned(), message: message.to_owned() };
        let text = self.text(NOTES);
        let lines = text.iter().flat_map(|text| text.lines()).filter_map(|line| line.split_once('\t'));
        let mut notes: Vec<Note> = lines.take(MAX_NOTES).map(note).collect();
        for error in [text.err(), self.text(EXPERIMENTS).err()].into_iter().flatten() {
            notes.push(note(("rerun-unreadable", &error.to_string())));
        }
        notes
    }

    pub fn experiments(&self) -> Vec<Experiment> {
        self.text(EXPERIMENTS).unwrap_or_default().lines().filter_map(Experiment::parse).collect()
    }

    fn text(&self, name: &str) -> Result<String, RecordingError> {
        let path = self.0.join(name);
        let bytes = if path.exists() { limits::read(&path, MAX_TEXT_BYTES)? } else { Vec::new() };
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    pub fn save_experiments(&self, experiments: &[Experiment]) -> std::io::Result<()> {
        fs::write(self.0.join(EXPERIMENTS), experiments.iter().map(Experiment::to_line).collect::<String>())
    }

    pub fn patches(&self) -> Vec<Patch> {
        let files = self.patch_files().take_while(|file| file.exists());
        files.filter_map(|file| Patch::parse(&limits::read(&file, MAX_TEXT_BYTES).ok()?)).collect()
    }

    pub fn add_patch(&self, patch: &Patch) -> std::io::Result<()> {
        self.patch_files().find(|file| !file.exists()).map_or(Ok(()), |file| fs::write(file, patch.to_bytes()))
    }

    fn patch_files(&self) -> impl Iterator<Item = PathBuf> {
        (1..=MAX_PATCHES).map(|number| self.0.join(format!("patch-{number}.bin")))
    }

    pub fn reverts(&self) -> StoredReverts {
        StoredReverts::parse(&self.text(UNDOING).unwrap_or_default())
    }

    pub fn save_reverts(&self, reverts: &StoredReverts) -> std::io::Result<()> {
        fs::write(self.0.join(UNDOING), reverts.to_text())
    }

    pub fn clear_notes(&self) {
        let _ = fs::remove_file(self.0.join(NOTES));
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

    pub fn read_files(&self) -> Vec<ReadFile> {
        let bytes = limits::read(&self.0.join("reads.tsv"), MAX_TEXT_BYTES).unwrap_or_default();
        let file = |(root, name): (&str, &str)| ReadFile { root: root.to_owned(), name: name.to_owned() };
        let text = String::from_utf8_lossy(&bytes);
        text.lines().filter_map(|row| row.split_once('\t')).filter(|(_, name)| !name.is_empty()).map(file).collect()
    }

    pub fn trace(&self, number: u32) -> Result<Vec<u8>, RecordingError> {
        limits::read(&self.0.join(format!("trace-{number}.bin")), MAX_FILE_BYTES)
    }
}
