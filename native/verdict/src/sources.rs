//! Ties the places in the facts to their files, and says whether those can be trusted to be the text that was tested.

use std::collections::{BTreeMap, HashSet};

use smartfl_findings::prose::count;
use smartfl_findings::{Place, Source, SourceChange, Suspect, text};
use smartfl_source::{SourceFile, SourceTree};

use crate::Facts;

/// Only so many suspects' files are read and checked, since a large ranking names many.
const CHECKED_RANKS: usize = 100;
const PATH_LIMIT: usize = 200;
const ENCODING_LIMIT: usize = 60;

pub(crate) fn find_paths(facts: &mut Facts, tree: &SourceTree) {
    let find =
        |place: &mut Place| place.path = tree.source_of(&place.file, &place.origin).map(|file| file.path.clone());
    for suspect in &mut facts.suspects {
        find(&mut suspect.place);
        if let Some(explanation) = &mut suspect.explanation {
            explanation.chain.iter_mut().for_each(|step| find(&mut step.place));
            explanation.derivations.iter_mut().for_each(|derivation| find(&mut derivation.place));
        }
        suspect.is_masked = suspect.rank <= CHECKED_RANKS && is_masked(&suspect.place, tree);
    }
    facts.failures.iter_mut().flat_map(|failure| &mut failure.place).for_each(find);
}

fn is_masked(place: &Place, tree: &SourceTree) -> bool {
    let index = (place.line as usize).wrapping_sub(1);
    let file = tree.source_of(&place.file, &place.origin);
    file.is_some_and(|file| tree.shown_lines(file).get(index) != file.lines().get(index))
}

/// Every file that the report names.
pub(crate) fn list(facts: &Facts, tree: &SourceTree) -> Vec<Source> {
    let mut sources = BTreeMap::new();
    let failed_at = facts.failures.iter().flat_map(|failure| &failure.place);
    for place in with_chains(&facts.suspects, CHECKED_RANKS).chain(failed_at) {
        if let Some(path) = &place.path {
            sources.entry(path).or_insert_with(|| Source {
                path: path.clone(),
                sha256: hash(path, tree),
                changed: tree.change_of(&place.file, &place.origin),
                notes: notes_on_found(&[place], tree),
            });
        }
    }
    let edited = facts.reverts.edits.iter().map(|reverted| &reverted.edit.path);
    let named = edited.chain(facts.clues.iter().map(|clue| &clue.path)).map(|path| (path, hash(path, tree)));
    let further = facts.suspects.iter().flat_map(|suspect| &suspect.place.path).map(|path| (path, None));
    for (path, sha256) in named.chain(further) {
        sources.entry(path).or_insert_with(|| {
            let changed = tree.was_saved_later(path).then_some(SourceChange::SavedLater);
            Source { path: path.clone(), sha256, changed, notes: Vec::new() }
        });
    }
    sources.into_values().collect()
}

/// Only code with nothing masked has one, since a hash would let a reader test guesses at a secret.
fn hash(path: &str, tree: &SourceTree) -> Option<String> {
    let file = tree.at(path).filter(|file| smartfl_source::is_code(&file.path))?;
    if tree.shown_lines(file) == file.lines() { file.sha256() } else { None }
}

/// The places of the first suspects, and then those of their steps whose source was found.
fn with_chains(suspects: &[Suspect], count: usize) -> impl Iterator<Item = &Place> {
    let explanations = suspects.iter().take(count).flat_map(|suspect| &suspect.explanation);
    let steps = explanations.flat_map(|explanation| &explanation.chain).map(|step| &step.place);
    suspects.iter().take(count).map(|suspect| &suspect.place).chain(steps.filter(|place| place.path.is_some()))
}

/// At most one note of each kind, on the files of the suspects that the user asked to see.
pub(crate) fn notes(facts: &Facts, tree: &SourceTree) -> Vec<String> {
    let mut seen = HashSet::new();
    let files = with_chains(&facts.suspects, facts.top).filter(|place| seen.insert((&place.file, &place.origin)));
    let (found, missing): (Vec<&Place>, Vec<&Place>) = files.partition(|place| place.path.is_some());
    let mut notes = Vec::new();
    if let Some(files) = some_files(missing) {
        notes.push(format!(
            "No source was found for {files}; the ranking still stands. \
             To see the code, name the source folders (--sources on the command line)."
        ));
    }
    notes.extend(notes_on_found(&found, tree));
    if let Some(encoding) = tree.project.unknown_encoding() {
        let encoding = text::one_line(encoding, ENCODING_LIMIT);
        notes.push(format!("smartfl cannot read the encoding {encoding}, so characters outside ASCII may look wrong."));
    }
    notes
}

/// Takes one place in each file.
fn notes_on_found(places: &[&Place], tree: &SourceTree) -> Vec<String> {
    let changes = Vec::from_iter(places.iter().map(|&place| (place, tree.change_of(&place.file, &place.origin))));
    let files_with =
        |change| some_files(changes.iter().filter(|(_, own)| *own == Some(change)).map(|&(place, _)| place).collect());
    let mut notes = Vec::new();
    if let Some(files) = files_with(SourceChange::LinesMoved) {
        notes.push(format!(
            "The source of {files} has changed since it was compiled, so the code shown is not what ran. \
             The ranking still stands for the old line numbers. Rebuild and run the tests again."
        ));
    }
    if let Some(files) = files_with(SourceChange::SavedLater) {
        notes.push(format!(
            "The source of {files} may have changed since it was compiled, as it was saved later. \
             The ranking still stands for the code that ran. Rebuild and run the tests again."
        ));
    }
    let is_garbled = |place: &&Place| tree.source_of(&place.file, &place.origin).is_some_and(SourceFile::is_garbled);
    if let Some(files) = some_files(places.iter().copied().filter(is_garbled).collect()) {
        notes.push(format!(
            "Some bytes of {files} are not valid {}, so characters outside ASCII may look wrong. \
             Declare the sources' encoding in the build (--encoding on the command line).",
            tree.project.charset().name()
        ));
    }
    if let Some((place, twin)) =
        places.iter().find_map(|place| Some((place, tree.twin_of(&place.file, &place.origin)?)))
    {
        notes.push(format!(
            "The code shown is from {}, but {} has the same name and package. \
             If that is the one the tests ran, look at the same lines there.",
            text::one_line(place.path_or_file(), PATH_LIMIT),
            text::one_line(&twin.path, PATH_LIMIT)
        ));
    }
    notes
}

fn some_files(places: Vec<&Place>) -> Option<String> {
    let first = text::one_line(places.first()?.path_or_file(), PATH_LIMIT);
    Some(match places.len() - 1 {
        0 => first,
        others => format!("{first} and {}", count(others, "other file")),
    })
}
