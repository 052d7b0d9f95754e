//! Prints findings as console text, HTML, JSON, SARIF, Markdown and exports for other tools. It decides nothing and
//! opens no source file. Internal to smartfl.

mod console;
mod edits;
mod exports;
mod folder;
mod html;
mod markdown;
mod outline;
mod prose;
mod quoting;
mod sarif;
mod uri;

use std::io;
use std::path::PathBuf;

use smartfl_findings::{Findings, Fix, Listings, text};

pub use crate::exports::Export;
use crate::folder::ReportFolder;

const PAGE: &str = "index.html";

#[derive(Clone, Debug)]
pub struct Settings {
    pub report_folder: PathBuf,
    /// Whether the console's text may hold ANSI colours.
    pub uses_colour: bool,
    pub exports: Vec<Export>,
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
pub fn write(findings: &Findings, listings: &dyn Listings, settings: &Settings) -> Result<String, ReportError> {
    let folder = ReportFolder::create(&settings.report_folder)?;
    let files = [
        ("report.json", serde_json::to_string_pretty(findings).map_err(bug)? + "\n"),
        ("report.sarif", sarif::render(findings)),
        ("report.md", markdown::render(findings, listings)),
        (PAGE, html::render(findings, listings).map_err(bug)?),
    ];

    // These are not always written, and an earlier run's must not stay beside the new ranking.
    exports::remove(&folder)?;
    folder.remove(Fix::FILE)?;
    if let Some(fix) = findings.fixes.first() {
        folder.replace(Fix::FILE, |file| file.write_all(&fix.bytes))?;
    }
    for (name, content) in &files {
        folder.replace(name, |file| file.write_all(content.as_bytes()))?;
    }
    exports::write(findings, &settings.exports, &folder)?;
    Ok(console::render(findings, listings, &folder.path(PAGE), settings))
}

fn bug(error: impl std::error::Error) -> ReportError {
    ReportError::Render(error.to_string())
}
