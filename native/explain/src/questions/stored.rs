//! What an earlier run's `report.json` knows and its recording does not: ranks, paths, options and the tested text.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use smartfl_findings::prose::some_of;
use smartfl_findings::{FORMAT, Findings, Place, Source, Suspect, text};
use smartfl_source::{Project, SourceTree, TestedCode, relative_path};

use super::{FileName, NAME_LIMIT};

/// Empty for a folder that has no report.
pub struct StoredReport {
    pub findings: Findings,
    tree: SourceTree,
}

impl StoredReport {
    /// Takes when the last of the tests' JVMs started. An error is a message for the user.
    pub fn read(folder: &Path, started: Option<std::time::SystemTime>) -> Result<StoredReport, String> {
        let file = folder.join("report.json");
        let unreadable = |problem: &dyn std::fmt::Display| {
            let problem = text::one_line(&problem.to_string(), NAME_LIMIT);
            format!("{} cannot be read ({problem}). Run locate to write it again.", text::path(&file))
        };
        let findings: Findings = match fs::read(&file) {
            Ok(bytes) => serde_json::from_slice(&bytes).map_err(|error| unreadable(&error))?,
            Err(error) if error.kind() == ErrorKind::NotFound => Findings { format: FORMAT, ..Findings::default() },
            Err(error) => return Err(unreadable(&error)),
        };
        if findings.format != FORMAT {
            return Err(unreadable(&format!("it has format {}", findings.format)));
        }
        let tested = TestedCode::new(places(&findings).cloned(), started);
        Ok(StoredReport { tree: SourceTree::of_tested(&project(&findings, folder), tested), findings })
    }

    pub(super) fn suspect(&self, name: &FileName, line: u32) -> Option<&Suspect> {
        let on_line = || self.findings.suspects.iter().filter(|it| it.place.line == line && it.place.file == name.file);
        let path = self.path_of(&name.file, &name.origin);
        // The first release stored no origins.
        on_line().find(|it| it.place.origin == name.origin).or_else(|| on_line().find(|it| it.place.path == path))
    }

    /// The path that the report gives the file, or else the one that it would have given.
    pub(super) fn path_of(&self, file: &str, origin: &str) -> Option<String> {
        let named = places(&self.findings).find(|place| place.file == file && place.origin == origin);
        named.and_then(|place| place.path.clone()).or_else(|| Some(self.tree.source_of(file, origin)?.path.clone()))
    }

    /// Trimmed. There is none if the file has changed, since that line may now be another.
    pub(super) fn code(&self, place: &Place) -> Option<String> {
        let file = self.tree.at(place.path.as_ref()?).filter(|file| !self.has_changed(&file.path))?;
        Some(self.tree.shown_lines(file).get((place.line as usize).checked_sub(1)?)?.trim().to_owned())
    }

    /// A sentence, if any file that the report names is not the text that was tested.
    pub(super) fn out_of_date(&self) -> Option<String> {
        let listed = self.findings.sources.iter().map(|source| &source.path);
        let paths: BTreeSet<&String> = listed.chain(places(&self.findings).flat_map(|place| &place.path)).collect();
        let changed = paths.into_iter().filter(|path| self.has_changed(path));
        let changed = some_of(changed.map(|path| text::one_line(path, NAME_LIMIT)));
        if changed.is_empty() {
            return None;
        }
        Some(format!(
            "The report is out of date: {changed} may have changed since the tests ran. \
             Its line numbers are those of the code that ran. Run the tests again."
        ))
    }

    fn has_changed(&self, path: &str) -> bool {
        match self.findings.source(path) {
            Some(Source { changed: Some(_), .. }) => true,
            Some(Source { sha256: Some(tested), .. }) if !path.starts_with("../") => {
                self.tree.at(path).and_then(|file| file.sha256()).as_ref() != Some(tested)
            }
            _ => self.tree.was_saved_later(path),
        }
    }

    /// `None` unless the path is absolute and its file exists.
    pub(super) fn relative_to_root(&self, path: &str) -> Option<String> {
        if self.findings.project_root.is_empty() || !Path::new(path).is_absolute() {
            return None;
        }
        Some(relative_path(&dunce::canonicalize(path).ok()?, &self.tree.project.root))
    }
}

/// A file may come many times.
fn places(findings: &Findings) -> impl Iterator<Item = &Place> {
    let explanations = findings.suspects.iter().flat_map(|suspect| &suspect.explanation);
    let steps = explanations.flat_map(|explanation| &explanation.chain).map(|step| &step.place);
    let failed_at = findings.failures.iter().flat_map(|failure| &failure.place);
    findings.suspects.iter().map(|suspect| &suspect.place).chain(failed_at).chain(steps)
}

/// Its source folders are those of the files that the report names. Whatever that names, none is outside the project.
fn project(findings: &Findings, report_folder: &Path) -> Project {
    // The way to the root was worked out without following links, so `..` must not follow them either.
    let root = path_clean::clean(report_folder.join(&findings.project_root));
    let root = dunce::canonicalize(&root).unwrap_or(root);
    let in_package_folder = places(findings).filter_map(|place| place.path.as_ref()?.strip_suffix(&place.file));
    let paths = places(findings).flat_map(|place| &place.path).chain(findings.sources.iter().map(|it| &it.path));
    let code = paths.filter(|path| smartfl_source::is_code(path));
    let own_folders = code.map(|path| path.rsplit_once('/').map_or("", |(folder, _)| folder));
    let folders: BTreeSet<&str> = in_package_folder.chain(own_folders).collect();
    let real = folders.into_iter().filter_map(|folder| dunce::canonicalize(root.join(folder)).ok());
    let mut sources = Vec::from_iter(real.filter(|folder: &PathBuf| folder.starts_with(&root)));
    sources.sort();
    sources.dedup_by(|inner, outer| inner.starts_with(outer));
    let encoding = findings.options.as_ref().and_then(|options| options.encoding.clone());
    Project { root, sources, encoding, ..Project::default() }
}
