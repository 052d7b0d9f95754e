//! Other tools' formats, written on request. docs/exports.md specifies them.

mod fields;
mod gzoltar;

use std::io::{self, Write};

use serde::Deserialize;
use smartfl_findings::names::MethodName;
use smartfl_findings::{Findings, Suspect};

use crate::ReportError;
use crate::folder::ReportFolder;

const FLACOCO: &str = "exports/flacoco.csv";
const COMBINEFL: &str = "exports/combinefl.csv";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Export {
    Gzoltar,
    Flacoco,
    Combinefl,
}

pub fn write(findings: &Findings, wanted: &[Export], folder: &ReportFolder) -> Result<(), ReportError> {
    let suspects = &findings.suspects;
    if suspects.is_empty() {
        return Ok(());
    }
    wanted.iter().try_for_each(|export| match export {
        Export::Flacoco => {
            // FLACOCO's default threshold leaves out the lines that score 0.
            let scoring = suspects.iter().filter(|suspect| suspect.score > 0.0);
            folder.replace(FLACOCO, |file| rows(scoring, |suspect| suspect.score, file))
        }
        Export::Combinefl => {
            let score = |suspect: &Suspect| (suspects.len() - suspect.rank + 1) as f64 / suspects.len() as f64;
            folder.replace(COMBINEFL, |file| rows(suspects.iter(), score, file))
        }
        Export::Gzoltar => findings.spectra.iter().try_for_each(|it| gzoltar::write(it, &findings.model, folder)),
    })
}

/// Goes by name, since the folder may hold the user's own files.
pub fn remove(folder: &ReportFolder) -> Result<(), ReportError> {
    let mut names = gzoltar::file_names().chain([FLACOCO, COMBINEFL].map(str::to_owned));
    names.try_for_each(|name| folder.remove(&name))
}

fn rows<'a>(
    suspects: impl Iterator<Item = &'a Suspect>,
    score: impl Fn(&Suspect) -> f64,
    file: &mut dyn Write,
) -> io::Result<()> {
    for suspect in suspects {
        let class = fields::column(MethodName::of(&suspect.place.method).class);
        writeln!(file, "{class},{},{}", suspect.place.line, fields::double(score(suspect)))?;
    }
    Ok(())
}
