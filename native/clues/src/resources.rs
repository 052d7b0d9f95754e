//! Finds the project's own files behind those that the failing tests read.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use smartfl_findings::{Clue, ClueKind};
use smartfl_recording::ReadFile;
use smartfl_source::{Project, SourceTree, decode, has_test_folder, resource};

const OUTPUT_FOLDERS: [&str; 2] = ["target", "build"];
const MAX_RESOURCES: usize = 200;
const MAX_BYTES: u64 = 1 << 20;

pub(crate) struct Resource {
    pub location: PathBuf,
    pub path: String,
    pub name: String,
    pub lines: Vec<String>,
    pub keys: Vec<resource::Key>,
    pub is_for_tests: bool,
}

impl Resource {
    /// Returns `None` for a binary file, and for one that the build made.
    fn read(location: PathBuf, project: &Project) -> Option<Resource> {
        let (path, bytes) = (project.path_of(&location), fs::read(&location).ok()?);
        if bytes.contains(&0) || OUTPUT_FOLDERS.contains(&path.split('/').next()?) {
            return None;
        }
        let name = path.rsplit('/').next()?.to_owned();
        let lines = decode::lines(&bytes, project.charset());
        let (keys, is_for_tests) = (resource::keys(&lines, &name), has_test_folder(&path));
        Some(Resource { location, path, name, lines, keys, is_for_tests })
    }

    pub fn clue(&self, line: u32, text: String) -> Clue {
        crate::clue(ClueKind::Resource, &self.path, line, text)
    }
}

pub(crate) fn find(tree: &SourceTree, read: &[ReadFile]) -> Vec<Resource> {
    let project = &tree.project;
    let folders = resource_folders(project);
    let locations = read.iter().filter_map(|file| original_of(file, &folders, project));
    locations.filter_map(|location| Resource::read(location, project)).take(MAX_RESOURCES).collect()
}

/// The folders from which builds copy resources, and those in which tests run.
fn resource_folders(project: &Project) -> BTreeSet<PathBuf> {
    let mut folders = BTreeSet::from([project.root.join("resources"), project.root.clone()]);
    for folder in project.source_folders() {
        folders.insert(folder.clone());
        folders.extend(folder.parent().map(|source_set| source_set.join("resources")));
        folders.extend(folder.ancestors().nth(2).map(|src| src.join("test/resources")));
        folders.extend(folder.ancestors().find(|it| it.ends_with("src")).and_then(Path::parent).map(Path::to_owned));
    }
    folders.retain(|folder| folder.is_dir());
    folders
}

/// Among namesakes, a test resource fits a class folder for tests best, and then one of the same module.
fn original_of(file: &ReadFile, folders: &BTreeSet<PathBuf>, project: &Project) -> Option<PathBuf> {
    let namesakes = folders.iter().filter_map(|folder| dunce::canonicalize(folder.join(&file.name)).ok());
    // The name comes from a recording, so it may lead anywhere.
    let is_inside =
        |location: &PathBuf| project.source_folders().chain([&project.root]).any(|it| location.starts_with(it));
    let is_small_file = |location: &PathBuf| location.metadata().is_ok_and(|it| it.is_file() && it.len() <= MAX_BYTES);
    namesakes.filter(is_inside).filter(is_small_file).max_by_key(|location| {
        let path = project.path_of(location);
        let folder = path.strip_suffix(&file.name).unwrap_or("");
        let shared_folders = file.root.split('/').filter(|&name| path.split('/').any(|own| own == name)).count();
        (has_test_folder(&file.root) == has_test_folder(folder), shared_folders)
    })
}
