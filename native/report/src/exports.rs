//! Other tools' formats, written on request. docs/exports.md specifies them.

mod fields;
mod gzoltar;

use std::io::{self, Write};

use crate::ReportError;
use crate::folder::ReportFolder;
use crate::names::MethodName;
use crate::report::{RankedLine, Report};

const FLACOCO: &str = "exports/flacoco.csv";
const COMBINEFL: &str = "exports/combinefl.csv";

/// Without a ranking there is nothing to export.
pub fn write(report: &Report, wanted: &[String], folder: &ReportFolder) -> Result<(), ReportError> {
    let wants = |format: &str| !report.lines.is_empty() && wanted.iter().any(|name| name == format);
    if wants("flacoco") {
        // FLACOCO's default threshold leaves out the lines that score 0.
        let lines = report.lines.iter().filter(|line| line.suspect.score > 0.0);
        folder.replace(FLACOCO, |file| rows(lines.map(|line| (line, line.suspect.score)), file))?;
    }
    if wants("combinefl") {
        let total = report.lines.len();
        let lines = report.lines.iter().map(|line| (line, (total - line.rank + 1) as f64 / total as f64));
        folder.replace(COMBINEFL, |file| rows(lines, file))?;
    }
    match &report.findings.spectra {
        Some(spectra) if wants("gzoltar") => gzoltar::write(spectra, &report.findings.model, folder),
        _ => Ok(()),
    }
}

/// Goes by name, since the folder may hold the user's own files.
pub fn remove(folder: &ReportFolder) -> Result<(), ReportError> {
    let mut names = gzoltar::file_names().chain([FLACOCO, COMBINEFL].map(str::to_owned));
    names.try_for_each(|name| folder.remove(&name))
}

fn rows<'a>(lines: impl Iterator<Item = (&'a RankedLine<'a>, f64)>, file: &mut dyn Write) -> io::Result<()> {
    for (line, score) in lines {
        let class = fields::column(MethodName::of(line.location.method).class);
        writeln!(file, "{class},{},{}", line.location.line, fields::double(score))?;
    }
    Ok(())
}
