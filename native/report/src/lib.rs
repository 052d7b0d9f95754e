//! Writes findings as console text, HTML, JSON, SARIF, Markdown and exports for other tools.
//! Knows nothing of graphs or models.
//!
//! `report` joins the findings to their sources once, and each format is a function of that.

mod console;
mod edits;
mod exports;
mod fixes;
mod folder;
mod html;
mod json;
mod markdown;
mod names;
mod prose;
mod questions;
mod report;
mod sarif;
mod source;
mod stance;
mod text;

use std::io;
use std::path::PathBuf;

use smartfl_findings::Findings;
use smartfl_source::relative_path;

use crate::folder::ReportFolder;
pub use crate::questions::{Question, StoredReport};
use crate::report::Report;
use crate::source::Sources;
pub use crate::source::java_source_of;

const PAGE: &str = "index.html";

#[derive(Clone, Debug)]
pub struct Settings {
    pub report_folder: PathBuf,
    /// Paths in the reports are relative to this folder.
    pub project_root: PathBuf,
    /// The main code's source folders, in the order that they are searched.
    pub sources: Vec<PathBuf>,
    /// Searched after `sources`.
    pub test_sources: Vec<PathBuf>,
    /// The main code's class folders, where known. A source that is newer than its class is pointed out.
    pub classes: Vec<PathBuf>,
    /// The recording. A source that is newer than the test run is pointed out.
    pub jvm_folders: Vec<PathBuf>,
    /// The sources' encoding as the build declares it: a Java charset name.
    pub encoding: Option<String>,
    /// How many suspects the console shows.
    pub top: usize,
    /// Whether the console's text may hold ANSI colours.
    pub uses_colour: bool,
    /// Further formats to write: `gzoltar`, `flacoco` or `combinefl`.
    pub exports: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum ReportError {
    #[error(
        "Cannot create the report folder {}: {source}. Choose a report folder that you can write to.",
        text::path(.folder)
    )]
    CreateFolder { folder: PathBuf, source: io::Error },
    #[error(
        "Cannot write {}: {source}. Check that the disk has room and that you can write there, \
         or choose another report folder.",
        text::path(.file)
    )]
    WriteFile { file: PathBuf, source: io::Error },
    #[error("Cannot lay out the report: {0}. This is a bug in smartfl; please report it.")]
    Render(String),
}

/// Writes every report, whatever the status, and returns the text for the console.
pub fn write(findings: &Findings, settings: &Settings) -> Result<String, ReportError> {
    let sources = Sources::find(findings, settings);
    let report = Report::new(findings, &sources, settings.top);
    let folder = ReportFolder::create(&settings.report_folder)?;
    // Symbolic links stay, as they do in the address by which a browser opens the page.
    let path_to_root = relative_path(&settings.project_root, &settings.report_folder);
    let files = [
        ("report.json", json::render(&report, &path_to_root, settings.encoding.as_deref()).map_err(bug)?),
        ("report.sarif", sarif::render(&report)),
        ("report.md", markdown::render(&report)),
        (PAGE, html::render(&report, &path_to_root).map_err(bug)?),
    ];

    // These are not always written, and an earlier run's must not stay beside the new ranking.
    exports::remove(&folder)?;
    folder.remove(fixes::FILE)?;
    if let Some(fix) = findings.fixes.first() {
        folder.replace(fixes::FILE, |file| file.write_all(&fix.bytes))?;
    }
    for (name, content) in &files {
        folder.replace(name, |file| file.write_all(content.as_bytes()))?;
    }
    exports::write(&report, &settings.exports, &folder)?;
    Ok(console::render(&report, &folder.path(PAGE), settings.uses_colour))
}

fn bug(error: impl std::error::Error) -> ReportError {
    ReportError::Render(error.to_string())
}
