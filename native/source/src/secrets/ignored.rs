//! The files and folders that Git ignores.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::git;

/// Git is asked once for each repository.
#[derive(Default)]
pub(super) struct Ignored {
    by_repository: RefCell<FxHashMap<PathBuf, FxHashSet<PathBuf>>>,
}

impl Ignored {
    /// The file itself or the folder above it that a pattern matches.
    pub fn entry_for<'a>(&self, file: &'a Path) -> Option<&'a Path> {
        let top = git::top_around(file)?;
        let mut known = self.by_repository.borrow_mut();
        let entries = known.entry(top.to_owned()).or_insert_with(|| entries_of(top));
        file.ancestors().find(|place| entries.contains(*place))
    }
}

fn entries_of(top: &Path) -> FxHashSet<PathBuf> {
    let arguments = ["status", "--porcelain", "-z", "--ignored=matching", "-uall", "--no-renames"];
    let listing = git::run(top, &arguments).unwrap_or_default();
    String::from_utf8_lossy(&listing).split('\0').filter_map(|row| Some(top.join(row.strip_prefix("!! ")?))).collect()
}
