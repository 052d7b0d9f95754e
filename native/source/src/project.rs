//! Where a project keeps its files.

use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};

use crate::decode;
use crate::paths::relative_path;

#[derive(Clone, Debug, Default)]
pub struct Project {
    pub root: PathBuf,
    pub sources: Vec<PathBuf>,
    pub test_sources: Vec<PathBuf>,
    /// The main code's class folders, where they are known.
    pub classes: Vec<PathBuf>,
    pub report_folder: PathBuf,
    /// As the build declares it: a Java charset name.
    pub encoding: Option<String>,
}

impl Project {
    /// With links resolved, so that a prefix tells what lies where, and without the folders that do not exist.
    pub fn resolved(&self) -> Project {
        let real = |path: &PathBuf| dunce::canonicalize(path).unwrap_or_else(|_| path.clone());
        let existing = |folders: &[PathBuf]| folders.iter().filter_map(|it| dunce::canonicalize(it).ok()).collect();
        Project {
            root: real(&self.root),
            sources: existing(&self.sources),
            test_sources: existing(&self.test_sources),
            classes: self.classes.clone(),
            report_folder: real(&self.report_folder),
            encoding: self.encoding.clone(),
        }
    }

    /// From the root, with `/` separators.
    pub fn path_of(&self, location: &Path) -> String {
        relative_path(location, &self.root)
    }

    /// From the report folder. Symbolic links stay, as they do in the address by which a browser opens the page.
    pub fn way_to_root(&self) -> String {
        let way = relative_path(&self.root, &self.report_folder);
        if way.is_empty() { ".".to_owned() } else { way }
    }

    pub fn source_folders(&self) -> impl Iterator<Item = &PathBuf> {
        self.sources.iter().chain(&self.test_sources)
    }

    /// The declared encoding, or else UTF-8.
    pub fn charset(&self) -> &'static Encoding {
        self.encoding.as_deref().and_then(decode::java_charset).unwrap_or(UTF_8)
    }

    /// The declared encoding, if there is no decoder for it.
    pub fn unknown_encoding(&self) -> Option<&str> {
        self.encoding.as_deref().filter(|name| decode::java_charset(name).is_none())
    }
}
