//! Finds the file that a class was compiled from, without ever leaving the source folders.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};

use encoding_rs::Encoding;
use smartfl_source::Code;
use walkdir::WalkDir;

use super::read_lines;

pub struct SourceFolders {
    /// Canonical, so that a prefix test tells what is inside them.
    folders: Vec<PathBuf>,
    encoding: Option<&'static Encoding>,
    /// Built only if some file is not in its package's folder.
    files_by_name: OnceCell<HashMap<OsString, Vec<PathBuf>>>,
}

impl SourceFolders {
    /// Folders that do not exist are left out: builds name many that a project does not use.
    pub fn new<'a>(folders: impl Iterator<Item = &'a PathBuf>, encoding: Option<&'static Encoding>) -> SourceFolders {
        let folders = folders.filter_map(|folder| dunce::canonicalize(folder).ok()).collect();
        SourceFolders { folders, encoding, files_by_name: OnceCell::new() }
    }

    /// The files that a name such as `com/shop/Cart.java` may mean, in the order of the folders.
    pub fn matches(&self, file: &str) -> Vec<PathBuf> {
        // The name comes from a class file, which can hold anything.
        if !Path::new(file).components().all(|part| matches!(part, Component::Normal(_))) {
            return Vec::new();
        }
        let in_place: Vec<_> = self.folders.iter().filter_map(|folder| self.file_inside(&folder.join(file))).collect();
        if in_place.is_empty() { self.matches_by_declared_package(file) } else { in_place }
    }

    /// Takes a canonical path.
    pub fn folder_of(&self, file: &Path) -> Option<&PathBuf> {
        self.folders.iter().find(|folder| file.starts_with(folder))
    }

    fn file_inside(&self, path: &Path) -> Option<PathBuf> {
        let real = dunce::canonicalize(path).ok()?;
        (real.is_file() && self.folder_of(&real).is_some()).then_some(real)
    }

    /// Kotlin, Scala and Groovy let a file lie outside its package's folder.
    fn matches_by_declared_package(&self, file: &str) -> Vec<PathBuf> {
        let (package, name) = file.rsplit_once('/').unwrap_or(("", file));
        let namesakes = self.files_by_name.get_or_init(|| self.list_files()).get(OsStr::new(name));
        let in_package = |path: &&PathBuf| {
            read_lines(path, self.encoding).is_some_and(|lines| Code::parse(&lines, name).package == package)
        };
        namesakes.into_iter().flatten().filter(in_package).cloned().collect()
    }

    fn list_files(&self) -> HashMap<OsString, Vec<PathBuf>> {
        let mut files: HashMap<_, Vec<_>> = HashMap::new();
        // The walk follows no links, so it stays inside.
        let entries = self.folders.iter().flat_map(|folder| WalkDir::new(folder).sort_by_file_name()).flatten();
        for entry in entries.filter(|entry| entry.file_type().is_file()) {
            files.entry(entry.file_name().to_owned()).or_default().push(entry.into_path());
        }
        files
    }
}
