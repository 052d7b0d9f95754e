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
/// A build keeps settings in these folders of the module that they belong to.
const BUILD_SETTINGS: [&str; 3] = [".mvn", "gradle", "wrapper"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    MainCode,
    TestCode,
    /// A resource of the main code, or data for tests.
    Resource,
    Build,
}

/// What the recording knows of the files that the tests saw.
pub struct TestRun<'a> {
    /// The files that failing tests read, each as the end of a path.
    pub read: &'a [String],
    /// Whether a class from a source file was loaded. Takes a path such as `com/shop/Cart.java`.
    pub has_loaded: &'a dyn Fn(&str) -> bool,
    pub started: SystemTime,
}

impl TestRun<'_> {
    pub fn has_read(&self, location: &Path) -> bool {
        self.read.iter().any(|name| location.ends_with(name.trim_start_matches("../")))
    }
}

/// Returns `None` for a file that the tests cannot see. Code outside the source folders may yet prove to be a copy.
pub(crate) fn kind_of(location: &Path, top: &Path, project: &Project, run: &TestRun) -> Option<FileKind> {
    let (name, parent) = (location.file_name()?.to_string_lossy(), location.parent()?);
    let folders = Vec::from_iter(parent.strip_prefix(top).ok()?.iter().map(|it| it.to_string_lossy()));
    let source_folder = project.source_folders().filter(|folder| location.starts_with(folder)).max();
    if location.starts_with(&project.report_folder) || is_output(source_folder.map_or(parent, |it| it), project) {
        return None;
    }
    let is_in_project = location.starts_with(&project.root);
    let is_in_resources = folders.iter().any(|folder| folder == "resources");
    let is_build_logic = folders.iter().any(|folder| BUILD_LOGIC.contains(&&**folder));
    // Tests of build tools keep build files among their resources.
    if is_build_logic || (is_build_file(&name) && !is_in_resources) {
        let affects_project = is_in_project || source_folder.is_some() || configures(location, project);
        return affects_project.then_some(FileKind::Build);
    }
    if name.ends_with(".class") {
        return None;
    }
    if let Some(folder) = source_folder {
        if is_code(&name) && !folder.ends_with("resources") {
            return Some(if project.sources.contains(folder) { FileKind::MainCode } else { FileKind::TestCode });
        }
        // A source folder that is the project's root holds much else, such as its documentation.
        if !project.root.starts_with(folder) {
            return Some(FileKind::Resource);
        }
    }
    if is_in_resources && (is_in_project || is_beside_code(location, project)) {
        Some(FileKind::Resource)
    } else if !is_code(&name) {
        (run.has_read(location) && !is_written_since(location, run.started)).then_some(FileKind::Resource)
    } else if has_test_folder(&folders.join("/")) {
        (is_in_project && project.test_sources.is_empty()).then_some(FileKind::TestCode)
    } else {
        is_in_project.then_some(FileKind::MainCode)
    }
}

fn is_build_file(name: &str) -> bool {
    BUILD_FILES.contains(&name) || BUILD_EXTENSIONS.iter().any(|extension| name.ends_with(extension))
}

/// Whether a build file belongs to a module that holds the project or one of its source folders.
fn configures(build_file: &Path, project: &Project) -> bool {
    let module = build_file.ancestors().skip(1).find(|it| !BUILD_SETTINGS.iter().any(|name| it.ends_with(name)));
    module.is_some_and(|module| project.source_folders().chain([&project.root]).any(|it| it.starts_with(module)))
}

/// Whether a file is in the same `src` as a source folder, which is where builds keep their resources.
fn is_beside_code(location: &Path, project: &Project) -> bool {
    let parents = project.source_folders().flat_map(|folder| folder.ancestors().skip(1).take(2));
    parents.filter(|parent| parent.ends_with("src")).any(|src| location.starts_with(src))
}

/// A folder such as `build` is not output if it is a package, below `src`, or a module, with a `src` of its own.
fn is_output(folder: &Path, project: &Project) -> bool {
    let path = project.path_of(folder);
    let names = Vec::from_iter(path.split('/').take_while(|&name| name != "src"));
    let has_sources = |depth: usize| project.root.join(names[..=depth].join("/")).join("src/main").is_dir();
    (0..names.len()).any(|depth| OUTPUT_FOLDERS.contains(&names[depth]) && !has_sources(depth))
}

/// A file that was saved after the tests started was probably written by one of them.
fn is_written_since(location: &Path, time: SystemTime) -> bool {
    location.metadata().and_then(|file| file.modified()).is_ok_and(|modified| modified >= time)
}
