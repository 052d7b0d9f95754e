//! The files and folders that Git ignores.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::git::{self, GitError};

/// Git is asked once for each repository. `None` stands for one that it cannot read.
#[derive(Default)]
pub(super) struct Ignored {
    by_repository: RefCell<FxHashMap<PathBuf, Option<FxHashSet<PathBuf>>>>,
}

pub(super) enum Status<'a> {
    NotIgnored,
    /// Holds the file itself or the folder above it that a pattern matches.
    Ignored(&'a Path),
    /// Git cannot read the repository.
    Unknown,
}

impl Ignored {
    pub fn status_of<'a>(&self, file: &'a Path) -> Status<'a> {
        let Some(top) = git::top_around(file) else { return Status::NotIgnored };
        let mut known = self.by_repository.borrow_mut();
        let Some(entries) = known.entry(top.to_owned()).or_insert_with(|| entries_of(top).ok()) else {
            return Status::Unknown;
        };
        file.ancestors().find(|place| entries.contains(*place)).map_or(Status::NotIgnored, Status::Ignored)
    }
}

/// Reads the ignore files directly, for when Git is missing or refuses the repository. Returns the file, or the folder
/// above it, that a pattern matches. Without Git's index, a committed file that matches a pattern counts as ignored too.
pub(super) fn entry_by_patterns(file: &Path) -> Option<&Path> {
    let top = git::top_around(file)?;
    let mut lists = vec![GitignoreBuilder::new(top).build_global().0, patterns_in(top, ".git/info/exclude")];
    let below_top: Vec<&Path> = file.ancestors().take_while(|entry| *entry != top).collect();
    for entry in below_top.into_iter().rev() {
        lists.push(patterns_in(entry.parent()?, ".gitignore"));
        // As in Git, the nearest ignore file with a matching pattern decides.
        let decision = lists.iter().rev().map(|list| list.matched(entry, entry != file)).find(|it| !it.is_none());
        if decision.is_some_and(|it| it.is_ignore()) {
            return Some(entry);
        }
    }
    None
}

/// Like Git, this skips a missing ignore file and a malformed pattern.
fn patterns_in(folder: &Path, name: &str) -> Gitignore {
    let mut builder = GitignoreBuilder::new(folder);
    builder.add(folder.join(name));
    builder.build().unwrap_or_else(|_| Gitignore::empty())
}

fn entries_of(top: &Path) -> Result<FxHashSet<PathBuf>, GitError> {
    let arguments = ["status", "--porcelain", "-z", "--ignored=matching", "-uall", "--no-renames"];
    let listing = git::run(top, &arguments)?;
    let rows = String::from_utf8_lossy(&listing);
    Ok(rows.split('\0').filter_map(|row| Some(top.join(row.strip_prefix("!! ")?))).collect())
}
