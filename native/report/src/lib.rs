//! Writes findings as console text, JSON and HTML. Knows nothing of graphs or models.
//!
//! `report` joins the findings to their sources once, and each format is a function of that.

mod console;
mod folder;
mod html;
mod json;
mod report;
mod source;
mod syntax;
mod text;

use std::io;
use std::path::PathBuf;

use smartfl_localize::Findings;

use crate::folder::ReportFolder;
use crate::report::Report;
use crate::source::Sources;

#[derive(Clone, Debug)]
pub struct Settings {
    pub report_folder: PathBuf,
    /// Paths in the reports are relative to this folder.
    pub project_root: PathBuf,
    /// The main code's source folders, in the order that they are searched.
    pub sources: Vec<PathBuf>,
    /// Searched after `sources`.
    pub test_sources: Vec<PathBuf>,
    /// The sources' encoding as the build declares it: a Java charset name.
    pub encoding: Option<String>,
    /// How many suspects the console shows.
    pub top: usize,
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

/// Writes `report.json` and `index.html`, whatever the status, and returns the text for the console.
pub fn write(findings: &Findings, settings: &Settings) -> Result<String, ReportError> {
    let sources = Sources::find(findings.suspects.iter().map(|suspect| suspect.file.as_str()), settings);
    let report = Report::new(findings, &sources);
    let json = json::render(&report).map_err(|error| ReportError::Render(error.to_string()))?;
    let html = html::render(&report).map_err(|error| ReportError::Render(error.to_string()))?;

    let folder = ReportFolder::create(&settings.report_folder)?;
    folder.replace("report.json", &json)?;
    let page = folder.replace("index.html", &html)?;
    Ok(console::render(&report, settings.top, &page))
}
