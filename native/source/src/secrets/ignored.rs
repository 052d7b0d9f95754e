//! The files and folders that Git ignores.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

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

fn entries_of(top: &Path) -> Result<FxHashSet<PathBuf>, GitError> {
    let arguments = ["status", "--porcelain", "-z", "--ignored=matching", "-uall", "--no-renames"];
    let listing = git::run(top, &arguments)?;
    let rows = String::from_utf8_lossy(&listing);
    Ok(rows.split('\0').filter_map(|row| Some(top.join(row.strip_prefix("!! ")?))).collect())
}
