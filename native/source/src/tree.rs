//! Finds the file that a class was compiled from, for every stage and every output, without ever leaving the source
//! folders.

mod file;
mod tested;

use std::cell::{OnceCell, RefCell};
use std::cmp::Reverse;
use std::path::Path;

use rustc_hash::FxHashMap;
use smartfl_findings::{ListedLine, Listings, SourceChange};
use walkdir::WalkDir;

pub use self::file::SourceFile;
pub use self::tested::TestedCode;
use crate::code::is_code;
use crate::origin;
use crate::project::Project;
use crate::secrets::Secrets;

pub struct SourceTree {
    /// With links resolved.
    pub project: Project,
    pub secrets: Secrets,
    tested: TestedCode,
    /// By name without its extension, in the order of the source folders. A green build never lists them.
    files: OnceCell<FxHashMap<String, Vec<SourceFile>>>,
    /// What [`SourceTree::source_of`] chose, as indexes among the files of one name.
    choices: RefCell<FxHashMap<(String, String), Choice>>,
}

#[derive(Clone, Copy, Default)]
struct Choice {
    file: Option<usize>,
    twin: Option<usize>,
}

impl SourceTree {
    pub fn new(project: &Project) -> SourceTree {
        SourceTree::of_tested(project, TestedCode::default())
    }

    /// What was tested tells files of one name apart, and shows whether a file has changed since.
    pub fn of_tested(project: &Project, tested: TestedCode) -> SourceTree {
        let (files, choices) = Default::default();
        SourceTree { project: project.resolved(), secrets: Secrets::of_environment(), tested, files, choices }
    }

    fn by_stem(&self) -> &FxHashMap<String, Vec<SourceFile>> {
        self.files.get_or_init(|| {
            let mut files: FxHashMap<String, Vec<SourceFile>> = FxHashMap::default();
            for (index, folder) in self.project.source_folders().enumerate() {
                let is_test_code = index >= self.project.sources.len();
                // The walk follows no links, so it stays inside.
                let entries = WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
                for entry in entries.filter(|entry| entry.file_type().is_file()) {
                    let namesakes = files.entry(stem(&entry.file_name().to_string_lossy()).to_owned()).or_default();
                    if namesakes.iter().all(|known| known.location != entry.path()) {
                        namesakes.push(SourceFile::new(entry.into_path(), is_test_code, &self.project));
                    }
                }
            }
            files
        })
    }

    fn with_stem(&self, stem: &str) -> &[SourceFile] {
        self.by_stem().get(stem).map_or(&[], Vec::as_slice)
    }

    /// The files of code, in the order of their paths.
    pub fn all(&self) -> Vec<&SourceFile> {
        let mut files = Vec::from_iter(self.by_stem().values().flatten().filter(|file| is_code(&file.path)));
        files.sort_by_key(|file| &file.path);
        files
    }

    /// The files of code that are named for a type.
    pub fn named(&self, stem: &str) -> impl Iterator<Item = &SourceFile> {
        self.with_stem(stem).iter().filter(|file| is_code(&file.path))
    }

    /// Takes a path from the project's root.
    pub fn at(&self, path: &str) -> Option<&SourceFile> {
        self.with_stem(stem(path)).iter().find(|file| file.path == path)
    }

    /// The source of a class. Takes its package's folder with its file's name, and where it was compiled to.
    pub fn source_of(&self, file: &str, origin: &str) -> Option<&SourceFile> {
        Some(&self.with_stem(stem(file))[self.choice(file, origin).file?])
    }

    /// A file with other text that fits the class as well as its source does.
    pub fn twin_of(&self, file: &str, origin: &str) -> Option<&SourceFile> {
        Some(&self.with_stem(stem(file))[self.choice(file, origin).twin?])
    }

    /// Every file that the class may have been compiled from, going by names alone.
    pub fn namesakes_of(&self, file: &str, origin: &str) -> Vec<&SourceFile> {
        self.candidates(file, origin).into_iter().map(|(_, source)| source).collect()
    }

    fn candidates(&self, file: &str, origin: &str) -> Vec<(usize, &SourceFile)> {
        let (package, name) = file.rsplit_once('/').unwrap_or(("", file));
        let namesakes = self.with_stem(stem(name)).iter().enumerate();
        let is_in_place = |location: &Path| self.project.source_folders().any(|folder| folder.join(file) == location);
        let namesakes = namesakes.filter(|(_, source)| source.location.file_name().is_some_and(|own| own == name));
        // Kotlin, Scala and Groovy let a file lie outside its package's folder.
        let mut found = Vec::from_iter(namesakes.filter(|(_, source)| {
            is_in_place(&source.location) && !Path::new(file).is_absolute()
                || is_code(name) && source.code().package == package
        }));
        let nearest = found.iter().map(|(_, source)| origin::distance(origin, &source.path)).min();
        found.retain(|(_, source)| Some(origin::distance(origin, &source.path)) == nearest);
        found
    }

    fn choice(&self, file: &str, origin: &str) -> Choice {
        let key = (file.to_owned(), origin.to_owned());
        *self.choices.borrow_mut().entry(key).or_insert_with(|| self.choose(file, origin))
    }

    /// Of several, the one that fits the classes best, and then the one nearest to the failing test.
    fn choose(&self, file: &str, origin: &str) -> Choice {
        let mut candidates = self.candidates(file, origin);
        let misfit = |source: &SourceFile| self.tested.misfit(file, origin, source);
        if candidates.len() > 1 {
            let test = self.tested.failing_test().and_then(|test| self.candidates(&test.file, &test.origin).pop());
            let shared_folders = |source: &SourceFile| {
                test.map_or(0, |(_, test)| {
                    test.location.iter().zip(&source.location).take_while(|(a, b)| a == b).count()
                })
            };
            candidates.sort_by_cached_key(|(_, source)| (misfit(source), Reverse(shared_folders(source))));
        }
        let Some((&(index, best), others)) = candidates.split_first() else { return Choice::default() };
        let twin = others.iter().find(|(_, other)| misfit(other) == misfit(best) && other.lines() != best.lines());
        Choice { file: Some(index), twin: twin.map(|&(index, _)| index) }
    }

    /// Whether the class's source shows a sign of not being the text that was tested.
    pub fn change_of(&self, file: &str, origin: &str) -> Option<SourceChange> {
        let source = self.source_of(file, origin)?;
        if self.tested.lines_without_code(file, origin, source) > 0 {
            return Some(SourceChange::LinesMoved);
        }
        let compiled = self.tested.compiled_at(file, origin, &self.project.classes);
        self.tested.was_saved_later(&source.location, compiled, &self.project).then_some(SourceChange::SavedLater)
    }

    /// Whether any file of the project was saved after the tests started. Takes its path from the project's root.
    pub fn was_saved_later(&self, path: &str) -> bool {
        self.tested.was_saved_later(&self.project.root.join(path), None, &self.project)
    }

    /// The file's lines as a report may show them, with credentials masked.
    pub fn shown_lines<'f>(&self, file: &'f SourceFile) -> &'f [String] {
        file.shown_lines(&self.secrets)
    }
}

impl Listings for SourceTree {
    fn listing(&self, path: &str) -> Option<&[ListedLine]> {
        self.at(path)?.listing(&self.secrets)
    }
}

/// Takes a name, or a path with `/` separators.
fn stem(path: &str) -> &str {
    let name = smartfl_findings::names::file_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
