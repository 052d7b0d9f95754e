//! The private copy of one JVM's class path, with some hunks reverted.

use std::collections::{BTreeMap, BTreeSet};

use smartfl_changes::{EditedFile, FileKind};
use smartfl_profile::{Jvm, file_of};
use smartfl_recording::KeptHunk;
use smartfl_rerun::{Fit, OverlayFile, OverlayKind, Runner};
use smartfl_source::{Code, SourceFile};

use crate::compile_errors::CompileError;
use crate::problem::Problem;
use crate::{Edits, HunkSet, dependents};

/// Each compilation takes a second or so. After this many, a hunk that an error points at brings all of its file along.
const COMPILATIONS_HUNK_BY_HUNK: usize = 6;

/// Why a hunk stays as the user wrote it. A recording stores it as the clause that it prints.
#[derive(Debug, thiserror::Error)]
enum KeptBecause {
    #[error("the failing test in this file is new")]
    HasNewTest,
    #[error("its class is not on the failing tests' class path")]
    NotOnClassPath,
    #[error("its class is not on the class path as it was compiled")]
    LoadedFromElsewhere,
    #[error("{0} uses its constant, and smartfl compiles only Java")]
    ConstantUsedBeyondJava(String),
    #[error("its file does not compile, as it is, with the settings that smartfl knows")]
    FileDoesNotCompile,
    #[error("what stays does not compile without it")]
    NeededToCompile,
    #[error("it edits a declaration, and the code does not compile with all those undone")]
    EditsDeclaration,
    #[error("{0}")]
    Obstacle(String),
}

pub(crate) struct PrivateCopy<'a> {
    edits: Edits<'a>,
    jvm: &'a Jvm,
    /// The hunks that cannot be reverted, by their indexes.
    pub kept: BTreeMap<usize, KeptHunk>,
}

impl<'a> PrivateCopy<'a> {
    pub fn new(edits: Edits<'a>, jvm: &'a Jvm, files_of_new_tests: &[usize], runner: &mut Runner) -> PrivateCopy<'a> {
        let mut copy = PrivateCopy { edits, jvm, kept: BTreeMap::new() };
        for file in 0..edits.changes.files.len() {
            let hunks = HunkSet::from_iter(edits.changes.hunks_in(file).map(|(hunk, _)| hunk));
            if files_of_new_tests.contains(&file) {
                copy.keep(hunks, KeptBecause::HasNewTest);
            } else if let Some(reason) = copy.reason_to_keep(file, &hunks, runner) {
                copy.keep(hunks, reason);
            } else {
                for hunk in hunks {
                    if let Some(user) = dependents::beyond_java(edits, hunk) {
                        copy.keep([hunk], KeptBecause::ConstantUsedBeyondJava(user.path.clone()));
                    }
                }
            }
        }
        copy
    }

    fn reason_to_keep(&self, index: usize, hunks: &HunkSet, runner: &mut Runner) -> Option<KeptBecause> {
        let file = &self.edits.changes.files[index];
        if let Some(obstacle) = &file.obstacle {
            return Some(KeptBecause::Obstacle(obstacle.clone()));
        }
        match runner.host.fit(&self.jvm.folder.0, &self.reverted(index, hunks).0) {
            Ok(Fit::OnClassPath) => None,
            Ok(Fit::NotOnClassPath) if self.was_loaded(file) => Some(KeptBecause::LoadedFromElsewhere),
            Ok(Fit::NotOnClassPath) => Some(KeptBecause::NotOnClassPath),
            Err(problem) => Some(KeptBecause::Obstacle(problem)),
        }
    }

    /// Whether the JVM loaded a class that can only have come from this file.
    fn was_loaded(&self, file: &EditedFile) -> bool {
        let unit = file.latest().unit();
        self.jvm.classes.values().any(|class| file_of(class.source_name(), &class.source_file) == unit)
            && self.edits.tree.namesakes_of(&unit, "").len() < 2
    }

    fn keep(&mut self, hunks: impl IntoIterator<Item = usize>, reason: KeptBecause) {
        let may_be_cause = !matches!(reason, KeptBecause::HasNewTest | KeptBecause::NotOnClassPath);
        let kept = |hunk| (hunk, KeptHunk { hunk, may_be_cause, reason: reason.to_string() });
        self.kept.extend(hunks.into_iter().map(kept));
    }

    /// Those of some hunks that can be reverted, as far as is known.
    pub fn revertible(&self, hunks: impl IntoIterator<Item = usize>) -> HunkSet {
        hunks.into_iter().filter(|hunk| !self.kept.contains_key(hunk)).collect()
    }

    pub fn files_of(&self, hunks: &HunkSet) -> BTreeSet<usize> {
        hunks.iter().map(|&hunk| self.edits.changes.hunks[hunk].file).collect()
    }

    /// Reverts the wanted hunks that can be, and any others that they need in order to compile. Returns all of those.
    pub fn revert(&mut self, wanted: &HunkSet, runner: &mut Runner) -> Result<HunkSet, Problem> {
        let changes = self.edits.changes;
        let mut hunks = self.revertible(wanted.iter().copied());
        for compilations in 0.. {
            let files = self.files_of(&hunks);
            let Some(errors) = self.overlay(&files, &hunks, runner)? else { break };
            let mut others = self.revertible((0..changes.hunks.len()).filter(|hunk| !hunks.contains(hunk)));
            others.retain(|&hunk| changes.files[changes.hunks[hunk].file].is_code());
            let blamed = |among| HunkSet::from_iter(errors.iter().flat_map(|it| it.closest(among, &hunks, changes)));
            let (mut more, stuck) = (blamed(&others), blamed(&hunks));
            if compilations >= COMPILATIONS_HUNK_BY_HUNK {
                let files = self.files_of(&more);
                more.extend(others.iter().filter(|&&hunk| files.contains(&changes.hunks[hunk].file)));
            }
            if !more.is_empty() {
                hunks.extend(more);
            } else if let Some(errors) = self.overlay(&files, &HunkSet::new(), runner)? {
                // The fault lies with the compiler's settings, and not with any hunk.
                self.keep_files_with(&errors)?;
                hunks = wanted.clone();
            } else if !stuck.is_empty() {
                self.keep(stuck, KeptBecause::NeededToCompile);
            } else if !others.is_empty() {
                hunks.extend(others);
            } else {
                self.keep_declarations(&hunks)?;
            }
            hunks = self.revertible(hunks);
        }
        Ok(hunks)
    }

    fn keep_files_with(&mut self, errors: &[CompileError]) -> Result<(), Problem> {
        let hunks = &self.edits.changes.hunks;
        let is_broken = |hunk: &usize| errors.iter().any(|error| error.file == Some(hunks[*hunk].file));
        let broken = self.revertible((0..hunks.len()).filter(is_broken));
        if broken.is_empty() {
            return Err(Problem::DoesNotCompileAsItIs);
        }
        self.keep(broken, KeptBecause::FileDoesNotCompile);
        Ok(())
    }

    /// Only an edit to a declaration can break another file, and an error there may name none of the hunks.
    fn keep_declarations(&mut self, hunks: &HunkSet) -> Result<(), Problem> {
        let changes = self.edits.changes;
        let declares = |&hunk: &usize| {
            let hunk = &changes.hunks[hunk];
            hunk.declarations(&changes.files[hunk.file]).any(|member| !member.is_private())
        };
        let declaring = Vec::from_iter(hunks.iter().copied().filter(declares));
        if declaring.is_empty() {
            return Err(Problem::DoesNotCompileReverted);
        }
        self.keep(declaring, KeptBecause::EditsDeclaration);
        Ok(())
    }

    /// Compiles and overlays some files as the user wrote them.
    pub fn overlay_unchanged(&mut self, files: &BTreeSet<usize>, runner: &mut Runner) -> Result<(), Problem> {
        match self.overlay(files, &HunkSet::new(), runner)? {
            Some(_) => Err(Problem::DoesNotCompileAsItIs),
            None => Ok(()),
        }
    }

    /// Returns the compiler's errors, if the files do not compile with those hunks reverted.
    fn overlay(
        &self,
        files: &BTreeSet<usize>,
        hunks: &HunkSet,
        runner: &mut Runner,
    ) -> Result<Option<Vec<CompileError>>, Problem> {
        if runner.is_over() {
            return Err(Problem::OutOfTime);
        }
        let edited = &self.edits.changes.files;
        let (mut overlaid, then): (Vec<OverlayFile>, Vec<Code>) =
            files.iter().map(|&file| self.reverted(file, hunks)).unzip();
        let now = files.iter().map(|&file| edited[file].new.as_ref().map(|version| &version.code));
        let versions = Vec::from_iter(now.zip(&then).filter_map(|(now, then)| Some((now?, then))));
        let mut indexes = Vec::from_iter(files.iter().copied().map(Some));
        for file in dependents::of(self.edits, &versions) {
            if file.path.ends_with(".java") && overlaid.iter().all(|known| known.location != file.location) {
                indexes.push(edited.iter().position(|it| it.location == file.location));
                overlaid.push(as_it_is(file));
            }
        }
        let errors = runner.host.overlay(&self.jvm.folder.0, &overlaid).map_err(Problem::Compiler)?;
        if errors.is_empty() {
            return Ok(None);
        }
        log::debug!("With the hunks {hunks:?} reverted, the compiler says: {errors:?}");
        Ok(Some(errors.into_iter().filter_map(|error| CompileError::of(error, &indexes)).collect()))
    }

    fn reverted(&self, index: usize, hunks: &HunkSet) -> (OverlayFile<'a>, Code) {
        let file: &EditedFile = &self.edits.changes.files[index];
        let own = self.edits.changes.hunks_in(index).filter(|(hunk, _)| hunks.contains(hunk));
        let content = file.reverted(&Vec::from_iter(own.map(|(_, hunk)| hunk)));
        let lines = match &content {
            Some(bytes) if file.is_code() => String::from_utf8_lossy(bytes).lines().map(str::to_owned).collect(),
            _ => Vec::new(),
        };
        let then = Code::parse(&lines, &file.latest().name);
        let kind = match file.kind {
            FileKind::MainCode => OverlayKind::Main,
            FileKind::TestCode => OverlayKind::Test,
            FileKind::Resource | FileKind::Build => OverlayKind::Resource,
        };
        let now = file.new.as_ref().map_or_else(Vec::new, |version| classes_of(&version.code, &version.name));
        let before = content.as_ref().map_or_else(Vec::new, |_| classes_of(&then, &file.latest().name));
        (OverlayFile { kind, location: &file.location, replaced_classes: now, classes: before, content }, then)
    }
}

fn as_it_is(file: &SourceFile) -> OverlayFile<'_> {
    let classes = classes_of(file.code(), "");
    let kind = if file.is_test_code { OverlayKind::Test } else { OverlayKind::Main };
    let content = Some(file.lines().join("\n").into_bytes());
    OverlayFile { kind, location: &file.location, replaced_classes: classes.clone(), classes, content }
}

/// The public class comes first, since the compiler wants the file to be named for it.
fn classes_of(code: &Code, file_name: &str) -> Vec<String> {
    let mut types = Vec::from_iter(code.types());
    types.sort_by_key(|member| !member.signature.split(' ').any(|word| word == "public"));
    let mut names = Vec::from_iter(types.iter().map(|member| &member.name[..]));
    if file_name == "package-info.java" {
        names.push("package-info");
    }
    names
        .into_iter()
        .map(|name| if code.package.is_empty() { name.to_owned() } else { format!("{}/{name}", code.package) })
        .collect()
}
