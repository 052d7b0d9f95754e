//! Compares source files with what is known of the code that the tests ran.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashMap;
use smartfl_findings::names::MethodName;
use smartfl_findings::{Place, TokenKind};

use super::SourceFile;
use crate::project::Project;
use crate::syntax::listing;

#[derive(Default)]
pub struct TestedCode {
    by_file: FxHashMap<String, Vec<Place>>,
    failing_test: Option<Place>,
    started: Option<SystemTime>,
}

impl TestedCode {
    /// Takes the lines that the failing tests ran or failed at, and when the last of their JVMs started. A build may
    /// still generate sources after the first one has.
    pub fn new(places: impl IntoIterator<Item = Place>, started: Option<SystemTime>) -> TestedCode {
        let mut tested = TestedCode { started, ..TestedCode::default() };
        for place in places {
            if place.is_test_code && tested.failing_test.is_none() {
                tested.failing_test = Some(place.clone());
            }
            tested.by_file.entry(place.file.clone()).or_default().push(place);
        }
        tested
    }

    pub(super) fn failing_test(&self) -> Option<&Place> {
        self.failing_test.as_ref()
    }

    fn places_in(&self, file: &str, origin: &str) -> impl Iterator<Item = &Place> {
        self.by_file.get(file).into_iter().flatten().filter(move |place| place.origin == origin)
    }

    /// The lower, the likelier it is that the class was compiled from this source.
    pub(super) fn misfit(&self, file: &str, origin: &str, source: &SourceFile) -> usize {
        if source.bytes().is_none() {
            return usize::MAX;
        }
        // A method that the source does not name proves nothing, since a compiler may add methods.
        let methods = BTreeSet::from_iter(self.places_in(file, origin).map(|place| MethodName::of(&place.method).name));
        let unnamed = methods.into_iter().filter(|name| !source.lines().iter().any(|line| line.contains(name)));
        self.lines_without_code(file, origin, source) + unnamed.count()
    }

    /// How many of the lines that ran hold no code in this source. Even one proves that it is not what was compiled.
    pub(super) fn lines_without_code(&self, file: &str, origin: &str, source: &SourceFile) -> usize {
        if source.bytes().is_none() {
            return 0;
        }
        let listing = listing(source.lines(), &source.path);
        let holds_code = |number: usize| match listing.get(number - 1) {
            // Other compilers may number a declaration by its comment, and inlined code from the file's end onwards.
            Some(line) if !source.is_java() => !line.text.trim().is_empty(),
            Some(line) => line.tokens().any(|(kind, text)| kind != TokenKind::Comment && !text.trim().is_empty()),
            None => !source.is_java(),
        };
        // Code that a compiler makes up is often given line 1.
        self.places_in(file, origin).filter(|place| place.line > 1 && !holds_code(place.line as usize)).count()
    }

    /// When the class file was written, if it lies in one of these folders.
    pub(super) fn compiled_at(&self, file: &str, origin: &str, class_folders: &[PathBuf]) -> Option<SystemTime> {
        let class = MethodName::of(&self.places_in(file, origin).next()?.method).class;
        let class_file = format!("{}.class", class.replace('.', "/"));
        class_folders.iter().filter_map(|folder| modified(&folder.join(&class_file))).max()
    }

    pub(super) fn was_saved_later(&self, location: &Path, compiled: Option<SystemTime>, project: &Project) -> bool {
        let Some(tested) = compiled.into_iter().chain(self.started).min() else { return false };
        // In a later checkout or copy every file is new, and times say nothing.
        let folder = project.source_folders().find(|folder| location.starts_with(folder)).unwrap_or(&project.root);
        let folder_made = fs::metadata(folder).and_then(|folder| folder.created().or_else(|_| folder.modified()));
        folder_made.is_ok_and(|made| made < tested) && modified(location).is_some_and(|saved| saved > tested)
    }
}

fn modified(file: &Path) -> Option<SystemTime> {
    fs::metadata(file).and_then(|file| file.modified()).ok()
}
