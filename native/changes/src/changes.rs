//! Gathers the edits since a revision.

use rustc_hash::FxHashMap;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind, Place};
use smartfl_source::git::GitError;
use smartfl_source::{Project, SourceTree, is_code};

use crate::base::{self, Base};
use crate::edited_file::EditedFile;
use crate::file_kind::{self, FileKind, TestRun};
use crate::git::{self, Comparison, Difference, Repository};
use crate::hunk::{Hunk, hunks_of};

const MAX_FILES: usize = 2000;
const SHORT_ID_LENGTH: usize = 12;
const HEAD: &str = "HEAD";

/// Why some or all edits are not known.
#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error(
        "Git cannot read the project's repository, so no edit is known, and values from its files may be \
         withheld. Run git status there to see what to do. The error is: {0}"
    )]
    Git(#[from] GitError),
    #[error("The project is in no Git repository, so no edit since '{revision}' is known. Check the since option.")]
    NoRepository { revision: String },
    #[error(
        "Git cannot compare the project with '{revision}', so no edit is known. Check the since option, and that the \
         revision has been fetched. The error is: {error}"
    )]
    Revision { revision: String, error: GitError },
    #[error(
        "The checkout lacks the pull request's base, '{name}', or the history back to it, so the request's edits are \
         not known. Fetch more history, as with fetch-depth: 2 on GitHub Actions."
    )]
    MissingBase { name: String },
    #[error(
        "Git cannot compare the submodule {names} with its old commit, so its edits are not known. \
         The error is: {first_error}"
    )]
    Submodules { names: String, first_error: String },
    #[error("{count} files differ from '{revision}', and only {MAX_FILES} were read. Name a later revision.")]
    TooManyFiles { count: usize, revision: String },
}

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
    /// They are sorted by file, and then by line.
    pub hunks: Vec<Hunk>,
    /// Whether some files could not be compared.
    pub is_partial: bool,
    /// The edited files of code, by [`Version::unit`](crate::Version::unit).
    files_by_unit: FxHashMap<String, Vec<usize>>,
}

impl Changes {
    /// Outside a repository or before its first commit there are no edits, which is a gap only if a revision was named.
    pub fn read(since: &ChangesSince, tree: &SourceTree, run: &TestRun) -> (Changes, Vec<Gap>) {
        let mut problems = Vec::new();
        let changes = Changes::read_or_fail(since, tree, run, &mut problems).unwrap_or_else(|problem| {
            problems.push(problem);
            Changes::default()
        });
        (changes, problems.iter().map(|problem| Gap::new(GapKind::ChangesUnknown, problem.to_string())).collect())
    }

    /// Adds to `problems` those that cost only some of the edits.
    fn read_or_fail(
        since: &ChangesSince,
        tree: &SourceTree,
        run: &TestRun,
        problems: &mut Vec<Problem>,
    ) -> Result<Changes, Problem> {
        let project = &tree.project;
        let Some(repository) = Repository::around(&project.root) else {
            return match &since.revision {
                Some(revision) if revision != HEAD => Err(Problem::NoRepository { revision: revision.clone() }),
                _ => Ok(Changes::default()),
            };
        };
        // This comes first, since a repository that Git refuses would seem to lack every revision.
        repository.ask(&["rev-parse", "--git-dir"])?;
        let revision = since.revision.clone().unwrap_or_else(|| default_revision(&repository, since, problems));
        let mut comparison = match Comparison::of(&repository, &revision) {
            Ok(comparison) => comparison,
            Err(error) if revision != HEAD => return Err(Problem::Revision { revision, error }),
            Err(_) if repository.commit_of(HEAD).is_none() => return Ok(Changes::default()),
            Err(error) => return Err(Problem::Git(error)),
        };
        add_nested_clones(&mut comparison, &repository, project);

        let mut visible = Vec::new();
        for difference in with_moves_paired(comparison.differences) {
            if let Some(kind) = file_kind::kind_of(&difference.location, &repository.top, project, run) {
                visible.push((difference, kind));
            }
        }
        visible.sort_by(|(a, _), (b, _)| a.location.cmp(&b.location));
        let is_partial = visible.len() > MAX_FILES || !comparison.failed.is_empty();
        if let Some((_, error)) = comparison.failed.first() {
            let names = some_of(comparison.failed.iter().map(|(inner, _)| project.path_of(&inner.top)));
            problems.push(Problem::Submodules { names, first_error: error.to_string() });
        }
        if visible.len() > MAX_FILES {
            problems.push(Problem::TooManyFiles { count: visible.len(), revision: revision.clone() });
            visible.truncate(MAX_FILES);
        }

        let blobs = git::old_contents(visible.iter().filter_map(|(difference, _)| difference.old.as_ref()))?;
        let mut changes = Changes { since: revision, is_partial, ..Changes::default() };
        for (difference, kind) in visible {
            let file = EditedFile::read(&difference, kind, &blobs, project);
            if !is_stray(&file, tree, run) {
                changes.add(file);
            }
        }
        Ok(changes)
    }

    fn add(&mut self, file: EditedFile) {
        let hunks = hunks_of(&file, self.files.len());
        if hunks.is_empty() {
            return;
        }
        if let Some(version) = &file.new
            && file.is_code()
        {
            self.files_by_unit.entry(version.unit()).or_default().push(self.files.len());
        }
        self.hunks.extend(hunks);
        self.files.push(file);
    }

    /// The edited file that a class was compiled from. Takes the class's file and origin, as a suspect has them.
    pub fn source_of(&self, file: &str, origin: &str, tree: &SourceTree) -> Option<usize> {
        let namesakes = self.files_by_unit.get(file)?;
        let Some(source) = tree.source_of(file, origin) else { return namesakes.first().copied() };
        let mut sources = [source].into_iter().chain(tree.twin_of(file, origin));
        sources
            .find_map(|source| namesakes.iter().copied().find(|&index| self.files[index].location == source.location))
    }

    /// The hunks of one file, each with its index among all hunks.
    pub fn hunks_in(&self, file: usize) -> impl Iterator<Item = (usize, &Hunk)> {
        let first = self.hunks.partition_point(|hunk| hunk.file < file);
        (first..).zip(&self.hunks[first..]).take_while(move |(_, hunk)| hunk.file == file)
    }

    pub fn has_edit_at(&self, Place { file, origin, line, .. }: &Place, tree: &SourceTree) -> bool {
        let is_in = |edited| self.hunks_in(edited).any(|(_, hunk)| hunk.lines().contains(line));
        self.source_of(file, origin, tree).is_some_and(is_in)
    }
}

fn default_revision(repository: &Repository, since: &ChangesSince, problems: &mut Vec<Problem>) -> String {
    match base::of_pull_request(repository, since.environment) {
        Base::Found(commit) => return commit.chars().take(SHORT_ID_LENGTH).collect(),
        Base::Missing { name } => problems.push(Problem::MissingBase { name }),
        Base::NoPullRequest => {}
    }
    HEAD.to_owned()
}

/// A source folder may be in a clone of its own that is no submodule. The project's revisions mean nothing there, so it
/// is compared with its own `HEAD`.
fn add_nested_clones(comparison: &mut Comparison, outer: &Repository, project: &Project) {
    for clone in project.source_folders().filter_map(|folder| Repository::around(folder)) {
        if clone != *outer && clone.top.starts_with(&outer.top) && !comparison.inner.contains(&clone) {
            comparison.add_inner(clone, HEAD, 0);
        }
    }
}

/// Pairs a new source file with a deleted namesake, since code that has moved is the same code even if Git has not
/// been told. A resource is known by its path, so one that has moved counts as one deleted and one added.
fn with_moves_paired(differences: Vec<Difference>) -> Vec<Difference> {
    let (mut deleted, present): (Vec<_>, Vec<_>) = differences.into_iter().partition(|it| !it.exists);
    let mut paired = Vec::new();
    for mut file in present {
        if is_code(&file.location.to_string_lossy()) {
            let is_namesake = |other: &Difference| other.location.file_name() == file.location.file_name();
            if file.old.is_none()
                && let Some(index) = deleted.iter().position(is_namesake)
            {
                file.old = deleted.remove(index).old;
            }
        } else if let Some(old) = file.old.take_if(|old| old.location != file.location) {
            paired.push(Difference { location: old.location.clone(), old: Some(old), exists: false });
        }
        paired.push(file);
    }
    paired.extend(deleted);
    paired
}

/// Whether a file is code outside the source folders that the tests did not run: a copy of a source file, or part of
/// another program.
fn is_stray(file: &EditedFile, tree: &SourceTree, run: &TestRun) -> bool {
    let project = &tree.project;
    if !file.is_code() || project.source_folders().any(|folder| file.location.starts_with(folder)) {
        return false;
    }
    let unit = file.latest().unit();
    let is_wanted = file.kind == FileKind::TestCode || project.sources.is_empty() || (run.has_loaded)(&unit);
    !is_wanted || tree.source_of(&unit, "").is_some()
}
