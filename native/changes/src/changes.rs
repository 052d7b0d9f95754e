//! Gathers the edits since a revision.

use std::path::PathBuf;

use rustc_hash::FxHashMap;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_source::{SourceTree, is_code};

use crate::base::{self, Base};
use crate::edited_file::EditedFile;
use crate::git::{Difference, Repository};
use crate::hunk::{Hunk, hunks_of};
use crate::sorting::{self, FileKind, TestRun};

const MAX_FILES: usize = 2000;
const SHORT_ID: usize = 12;

#[derive(Clone, Debug)]
pub struct ChangesSince {
    /// `None` for a pull request's base where the environment names one, and otherwise `HEAD`.
    pub revision: Option<String>,
    pub environment: fn(&str) -> Option<String>,
}

#[derive(Default)]
pub struct Changes {
    /// The revision, or empty if Git had no answer.
    pub since: String,
    pub files: Vec<EditedFile>,
    /// By file, and in order within each.
    pub hunks: Vec<Hunk>,
    /// Whether some files could not be compared.
    pub is_partial: bool,
    files_by_unit: FxHashMap<String, Vec<usize>>,
}

impl Changes {
    /// Without Git or a commit there are none, which is a gap only if a revision was named.
    pub fn read(since: &ChangesSince, tree: &SourceTree, run: &TestRun) -> (Changes, Vec<Gap>) {
        let (mut changes, mut gaps, mut lost) = (Changes::default(), Vec::new(), Vec::new());
        let mut gap = |message: String| gaps.push(Gap::new(GapKind::ChangesUnknown, message));
        let project = &tree.project;
        let repository = Repository::around(&project.root);
        let base = repository.as_ref().filter(|_| since.revision.is_none());
        let revision = match base.map(|repository| base::of_pull_request(repository, &since.environment)) {
            Some(Base::Found(commit)) => commit.chars().take(SHORT_ID).collect(),
            Some(Base::Missing { name }) => {
                gap(format!(
                    "The checkout lacks the pull request's base, '{name}', or the history back to it, so the request's \
                     edits are not known. Fetch more history, as with fetch-depth: 2 on GitHub Actions."
                ));
                "HEAD".to_owned()
            }
            Some(Base::NoPullRequest) | None => since.revision.clone().unwrap_or_else(|| "HEAD".to_owned()),
        };
        let listed = repository.and_then(|it| Some((it.differences(&revision, &mut lost)?, it)));
        let Some((mut differences, repository)) = listed else {
            if revision != "HEAD" {
                gap(format!(
                    "Git cannot compare the project with '{revision}', so no edit is known. Check the since option, \
                     and that the revision has been fetched."
                ));
            }
            return (changes, gaps);
        };
        differences.extend(of_nested_clones(&repository, &differences, tree));
        if !lost.is_empty() {
            let names = some_of(lost.iter().map(|folder| project.path_of(folder)));
            gap(format!("Git cannot compare the submodule {names} with its old commit, so its edits are not known."));
        }

        let kind_of = |it: &Difference| sorting::kind_of(&it.location, &repository.top, project, run);
        let mut seen =
            Vec::from_iter(moves_settled(differences).into_iter().filter_map(|it| Some((kind_of(&it)?, it))));
        seen.sort_by(|a, b| a.1.location.cmp(&b.1.location));
        if seen.len() > MAX_FILES {
            gap(format!(
                "{} files differ from '{revision}', and only {MAX_FILES} were read. Name a later revision.",
                seen.len()
            ));
        }
        (changes.since, changes.is_partial) = (revision, seen.len() > MAX_FILES || !lost.is_empty());
        for (kind, difference) in seen.into_iter().take(MAX_FILES) {
            let file = EditedFile::read(&difference, kind, project);
            if !is_stray(&file, tree, run) {
                changes.add(file);
            }
        }
        (changes, gaps)
    }

    fn add(&mut self, file: EditedFile) {
        let hunks = hunks_of(&file, self.files.len());
        if !hunks.is_empty() {
            if let Some(version) = file.new.as_ref().filter(|_| file.is_code()) {
                self.files_by_unit.entry(version.unit()).or_default().push(self.files.len());
            }
            self.hunks.extend(hunks);
            self.files.push(file);
        }
    }

    /// The edited file that a class was compiled from. Takes the class's file and origin, as a suspect has them.
    pub fn source_of(&self, file: &str, origin: &str, tree: &SourceTree) -> Option<usize> {
        let namesakes = self.files_by_unit.get(file)?;
        let sources = tree.sources_of(file, origin);
        let is_it =
            |&index: &usize| sources.is_empty() || sources.iter().any(|it| it.location == self.files[index].location);
        namesakes.iter().copied().find(is_it)
    }

    /// With their indexes.
    pub fn hunks_in(&self, file: usize) -> impl Iterator<Item = (usize, &Hunk)> {
        let first = self.hunks.partition_point(|hunk| hunk.file < file);
        (first..).zip(&self.hunks[first..]).take_while(move |(_, hunk)| hunk.file == file)
    }

    pub fn touch(&self, (file, line, origin): (&str, u32, &str), tree: &SourceTree) -> bool {
        let is_in = |edited| self.hunks_in(edited).any(|(_, hunk)| hunk.lines().contains(&line));
        self.source_of(file, origin, tree).is_some_and(is_in)
    }
}

/// A source folder may be a clone of its own that is no submodule. No revision of the project's names one there.
fn of_nested_clones(outer: &Repository, known: &[Difference], tree: &SourceTree) -> Vec<Difference> {
    let nested = tree.project.source_folders().filter_map(|folder| Repository::around(folder));
    let mut tops: Vec<PathBuf> = nested.map(|it| it.top).filter(|top| top.starts_with(&outer.top)).collect();
    tops.sort();
    tops.dedup();
    tops.retain(|top| *top != outer.top && known.iter().all(|it| it.repository.top != *top));
    tops.into_iter().filter_map(|top| Repository { top }.differences("HEAD", &mut Vec::new())).flatten().collect()
}

/// Code that has moved is the same code, also where Git has not been told. A resource is known by its path.
fn moves_settled(differences: Vec<Difference>) -> Vec<Difference> {
    let is_source = |it: &Difference| is_code(&it.location.to_string_lossy());
    let (mut gone, present): (Vec<_>, Vec<_>) = differences.into_iter().partition(|it| !it.exists);
    let mut settled = Vec::new();
    for mut file in present {
        let is_same = |old: &Difference| old.location.file_name() == file.location.file_name();
        if file.old.is_none() && is_source(&file) {
            file.old = gone.iter().position(is_same).and_then(|index| gone.remove(index).old);
        } else if let Some(old) = file.old.clone().filter(|old| old.location != file.location && !is_source(&file)) {
            let (repository, location) = (file.repository.clone(), old.location);
            settled.push(Difference { repository, location, old: file.old.take(), exists: false });
        }
        settled.push(file);
    }
    settled.extend(gone);
    settled
}

/// Whether it is code outside the source folders that is a copy, a namesake or another program's.
fn is_stray(file: &EditedFile, tree: &SourceTree, run: &TestRun) -> bool {
    let project = &tree.project;
    if !file.is_code() || project.source_folders().any(|folder| file.location.starts_with(folder)) {
        return false;
    }
    let unit = file.latest().unit();
    let is_wanted = file.kind == FileKind::TestCode || project.sources.is_empty() || (run.has_loaded)(&unit);
    !is_wanted || !tree.sources_of(&unit, "").is_empty()
}
