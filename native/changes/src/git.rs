//! Asks Git, through plumbing that neither writes the index, nor fetches, nor obeys the user's settings for diffs.

use std::io::BufRead;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_source::git::{self, GitError};

const SUBMODULE: &str = "160000";
/// The modes of regular files start with this, whether or not they are executable.
const FILE: &str = "100";
const MAX_NESTING: usize = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Repository {
    pub top: PathBuf,
}

/// The files that differ from a revision.
#[derive(Default)]
pub(crate) struct Comparison {
    pub differences: Vec<Difference>,
    /// The submodules and nested clones that Git was asked about.
    pub inner: Vec<Repository>,
    /// Those among them that Git could not compare.
    pub failed: Vec<(Repository, GitError)>,
}

/// A file that differs from the revision.
pub(crate) struct Difference {
    /// Where it is, or was.
    pub location: PathBuf,
    pub old: Option<OldFile>,
    pub exists: bool,
}

pub(crate) struct OldFile {
    pub repository: Repository,
    pub location: PathBuf,
    pub blob: String,
}

/// The contents of old files, by the ids of their blobs.
pub(crate) type Blobs = FxHashMap<String, Vec<u8>>;

impl Repository {
    pub fn around(folder: &Path) -> Option<Repository> {
        git::top_around(folder).map(|top| Repository { top: top.to_owned() })
    }

    pub fn ask(&self, arguments: &[&str]) -> Result<String, GitError> {
        let output = git::run(&self.top, arguments)?;
        Ok(String::from_utf8_lossy(&output).trim_end_matches('\n').to_owned())
    }

    /// The full id of the commit that a revision names, if there is one.
    pub fn commit_of(&self, revision: &str) -> Option<String> {
        self.ask(&["rev-parse", "--verify", "--quiet", &format!("{revision}^{{commit}}")]).ok()
    }

    /// Leaves out those that the repository lacks.
    fn blobs(&self, ids: &[&str]) -> Result<Blobs, GitError> {
        let output = git::run_with_input(&self.top, &["cat-file", "--batch"], ids.join("\n").as_bytes())?;
        let (mut blobs, mut rest) = (Blobs::default(), &output[..]);
        // Each answer is a line "ID blob SIZE", the content and a line end, or else just a line "ID missing".
        while let Some(header) = (&mut rest).lines().next().transpose()? {
            if let Some((id, size)) = header.split_once(" blob ")
                && let Some((content, after)) = size.parse().ok().and_then(|size| rest.split_at_checked(size))
            {
                blobs.insert(id.to_owned(), content.to_vec());
                rest = after;
            }
        }
        Ok(blobs)
    }
}

/// Reads the old contents of some files, with one process for each repository.
pub(crate) fn old_contents<'a>(files: impl Iterator<Item = &'a OldFile>) -> Result<Blobs, GitError> {
    let mut ids_by_repository: FxHashMap<&Repository, Vec<&str>> = FxHashMap::default();
    for file in files {
        ids_by_repository.entry(&file.repository).or_default().push(&file.blob);
    }
    let mut blobs = Blobs::default();
    for (repository, ids) in ids_by_repository {
        blobs.extend(repository.blobs(&ids)?);
    }
    Ok(blobs)
}

impl Comparison {
    /// Covers the repository's submodules too.
    pub fn of(repository: &Repository, revision: &str) -> Result<Comparison, GitError> {
        let mut comparison = Comparison::default();
        comparison.add(repository, revision, 0)?;
        Ok(comparison)
    }

    /// Adds a submodule or a nested clone. If Git fails there, the other files still count.
    pub fn add_inner(&mut self, repository: Repository, revision: &str, depth: usize) {
        if let Err(error) = self.add(&repository, revision, depth) {
            self.failed.push((repository.clone(), error));
        }
        self.inner.push(repository);
    }

    fn add(&mut self, repository: &Repository, revision: &str, depth: usize) -> Result<(), GitError> {
        let options = ["--raw", "--numstat", "-z", "--no-abbrev", "--find-renames", "--ignore-submodules=none"];
        let listing = repository.ask(&[&["diff-index"][..], &options, &[revision, "--"]].concat())?;
        let (rows, counted) = parse(&listing);
        for Row { old_mode, mode, blob, old_path, path } in rows {
            let location = repository.top.join(path);
            let (existed, exists) = (old_mode.starts_with(FILE), mode.starts_with(FILE));
            if mode == SUBMODULE && location.join(".git").exists() && depth < MAX_NESTING {
                let old_commit = if old_mode == SUBMODULE { blob } else { "HEAD" };
                self.add_inner(Repository { top: location }, old_commit, depth + 1);
            } else if (existed || exists) && (counted.contains(path) || old_mode != mode) {
                let old_location = repository.top.join(old_path);
                let old = OldFile { repository: repository.clone(), location: old_location, blob: blob.to_owned() };
                self.differences.push(Difference { location, old: existed.then_some(old), exists });
            }
        }
        let untracked = repository.ask(&["ls-files", "--others", "--exclude-standard", "-z"])?;
        for location in untracked.split_terminator('\0').map(|path| repository.top.join(path)) {
            if location.symlink_metadata().is_ok_and(|file| file.is_file()) {
                self.differences.push(Difference { location, old: None, exists: true });
            }
        }
        Ok(())
    }
}

/// A row of `git diff-index --raw`.
struct Row<'a> {
    old_mode: &'a str,
    mode: &'a str,
    blob: &'a str,
    old_path: &'a str,
    path: &'a str,
}

/// Returns the rows, and the paths for which `--numstat` counts a difference. The rows name every file that was
/// touched, and only the counts tell which of them differ once Git's filters have run.
fn parse(listing: &str) -> (Vec<Row<'_>>, FxHashSet<&str>) {
    let (mut rows, mut counted) = (Vec::new(), FxHashSet::default());
    let mut fields = listing.split_terminator('\0');
    while let Some(field) = fields.next() {
        if let Some(&[old_mode, mode, blob, _, status]) =
            field.strip_prefix(':').map(|row| Vec::from_iter(row.split(' '))).as_deref()
        {
            let old_path = fields.next().unwrap_or("");
            let path = if status.starts_with('R') { fields.next().unwrap_or("") } else { old_path };
            rows.push(Row { old_mode, mode, blob, old_path, path });
        } else if let Some(path) = field.splitn(3, '\t').nth(2) {
            if path.is_empty() {
                // A renamed file's old and new paths follow as fields of their own.
                counted.extend(fields.nth(1));
            } else if !field.starts_with("0\t0\t") {
                counted.insert(path);
            }
        }
    }
    (rows, counted)
}
