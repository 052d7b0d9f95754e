//! Finds the project's own files behind those that the failing tests read.

use std::fs;
use std::path::{Path, PathBuf};

use smartfl_findings::{Clue, ClueKind};
use smartfl_recording::ReadFile;
use smartfl_source::{SourceTree, decode, has_test_folder, resource};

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
    pub fn clue(&self, line: u32, text: String) -> Clue {
        crate::clue(ClueKind::Resource, &self.path, line, text)
    }
}

pub(crate) fn find(tree: &SourceTree, read: &[ReadFile]) -> Vec<Resource> {
    let project = &tree.project;
    let mut folders = Vec::from_iter(project.source_folders().cloned());
    for folder in project.source_folders() {
        folders.extend(folder.parent().map(|set| set.join("resources")));
        folders.extend(folder.ancestors().nth(2).map(|sets| sets.join("test/resources")));
        folders.extend(folder.ancestors().find(|it| it.ends_with("src")).and_then(Path::parent).map(Path::to_owned));
    }
    folders.extend([project.root.join("resources"), project.root.clone()]);
    folders.sort();
    folders.dedup();
    folders.retain(|folder| folder.is_dir());

    let resource = |file: &ReadFile| {
        // A name comes from a recording, which can hold anything.
        let is_inside =
            |location: &PathBuf| project.source_folders().chain([&project.root]).any(|it| location.starts_with(it));
        let found =
            folders.iter().filter_map(|folder| dunce::canonicalize(folder.join(&file.name)).ok()).filter(is_inside);
        let fit = |location: &PathBuf| {
            let path = project.path_of(location);
            let shared = file.root.split('/').filter(|&name| path.split('/').any(|own| own == name)).count();
            (has_test_folder(&file.root) == has_test_folder(path.strip_suffix(&file.name).unwrap_or("")), shared)
        };
        let location =
            found.filter(|it| it.metadata().is_ok_and(|it| it.is_file() && it.len() <= MAX_BYTES)).max_by_key(fit)?;
        let (path, bytes) = (project.path_of(&location), fs::read(&location).ok().filter(|bytes| !bytes.contains(&0))?);
        let (name, lines) = (path.rsplit('/').next()?.to_owned(), decode::lines(&bytes, project.charset()));
        let is_built = ["target", "build"].contains(&path.split('/').next()?);
        (!is_built).then(|| Resource {
            keys: resource::keys(&lines, &name),
            is_for_tests: has_test_folder(&path),
            location,
            path,
            name,
            lines,
        })
    };
    read.iter().filter_map(resource).take(MAX_RESOURCES).collect()
}

/// As frameworks match a key to a name: `cap-cents` is `capCents`.
pub(crate) fn relaxed(key: &str) -> String {
    key.to_lowercase().replace(['-', '_'], "")
}
