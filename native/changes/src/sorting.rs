//! Tells what a changed file is to the tests.

use std::path::Path;
use std::time::SystemTime;

use smartfl_source::{Project, has_test_folder, is_code};

#[rustfmt::skip]
const BUILD_FILES: [&str; 13] = [
    "pom.xml", "build.xml", "ivy.xml", "gradle.properties", "libs.versions.toml", "gradle.lockfile", "BUILD",
    "BUILD.bazel", "lombok.config", "module-info.java", "gradle-wrapper.properties", "jvm.config", "maven.config",
];
const BUILD_EXTENSIONS: [&str; 3] = [".gradle", ".gradle.kts", ".sbt"];
const BUILD_LOGIC: [&str; 2] = ["buildSrc", "build-logic"];
const OUTPUT_FOLDERS: [&str; 8] = ["target", "build", "out", "bin", ".gradle", ".kotlin", ".idea", "node_modules"];
/// Where a build keeps files of its own beside its root.
const BUILD_SETTINGS: [&str; 3] = [".mvn", "gradle", "wrapper"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    MainCode,
    TestCode,
    /// Also test data.
    Resource,
    Build,
}

/// What the recording knows of the files that the tests saw.
pub struct TestRun<'a> {
    /// The files that failing tests read, each as the end of a path.
    pub read: &'a [String],
    /// Takes a package's folder and a source file's name.
    pub has_loaded: &'a dyn Fn(&str) -> bool,
    pub started: SystemTime,
}

impl TestRun<'_> {
    pub fn has_read(&self, location: &Path) -> bool {
        self.read.iter().any(|name| location.ends_with(name.trim_start_matches("../")))
    }
}

/// `None` for a file that they cannot see. Code outside the source folders may yet prove to be a copy.
pub(crate) fn kind_of(location: &Path, top: &Path, project: &Project, run: &TestRun) -> Option<FileKind> {
    let name = location.file_name()?.to_string_lossy();
    let folders = Vec::from_iter(location.parent()?.strip_prefix(top).ok()?.iter().map(|it| it.to_string_lossy()));
    let has_folder = |names: &[&str]| folders.iter().any(|folder| names.contains(&&**folder));
    let home = project.source_folders().filter(|folder| location.starts_with(folder)).max();
    if location.starts_with(&project.report_folder) || is_output(home.map_or(location.parent()?, |it| it), project) {
        return None;
    }
    let is_in_project = location.starts_with(&project.root);
    if BUILD_FILES.contains(&&*name) || BUILD_EXTENSIONS.iter().any(|it| name.ends_with(it)) || has_folder(&BUILD_LOGIC)
    {
        let module = location.ancestors().skip(1).find(|it| !BUILD_SETTINGS.iter().any(|name| it.ends_with(name)))?;
        let is_above = project.source_folders().chain([&project.root]).any(|folder| folder.starts_with(module));
        // Tests of build tools keep such files as data.
        if !has_folder(&["resources"]) || has_folder(&BUILD_LOGIC) {
            return (is_in_project || is_above || home.is_some()).then_some(FileKind::Build);
        }
    }
    // Maven's folders of resources lie beside those of code.
    let is_beside_code = |folder: &Path| {
        let sets = folder.ancestors().skip(1).take(2).find(|it| it.ends_with("src"));
        sets.is_some_and(|sets| location.starts_with(sets))
    };
    let is_resource =
        has_folder(&["resources"]) && (is_in_project || project.source_folders().any(|folder| is_beside_code(folder)));
    match home {
        _ if name.ends_with(".class") => None,
        Some(home) if is_code(&name) && !home.ends_with("resources") => {
            Some(if project.sources.contains(home) { FileKind::MainCode } else { FileKind::TestCode })
        }
        Some(home) if !project.root.starts_with(home) => Some(FileKind::Resource),
        _ if is_resource => Some(FileKind::Resource),
        _ if is_code(&name) => {
            let is_test = has_test_folder(&folders.join("/"));
            let kind = if is_test { FileKind::TestCode } else { FileKind::MainCode };
            Some(kind).filter(|_| is_in_project && (!is_test || project.test_sources.is_empty()))
        }
        _ => (run.has_read(location) && !is_written_since(location, run.started)).then_some(FileKind::Resource),
    }
}

/// Below `src`, such a name is a package's. With a `src` of its own, it is a module's.
fn is_output(folder: &Path, project: &Project) -> bool {
    let path = project.path_of(folder);
    let names = Vec::from_iter(path.split('/').take_while(|&name| name != "src"));
    let has_sources = |depth: usize| project.root.join(names[..=depth].join("/")).join("src/main").is_dir();
    (0..names.len()).any(|depth| OUTPUT_FOLDERS.contains(&names[depth]) && !has_sources(depth))
}

/// Then it is likely that a test wrote it.
fn is_written_since(location: &Path, time: SystemTime) -> bool {
    location.metadata().and_then(|file| file.modified()).is_ok_and(|modified| modified >= time)
}
