//! The private copy of one JVM's class path, with some hunks undone.

use std::collections::{BTreeMap, BTreeSet};

use smartfl_changes::{EditedFile, FileKind};
use smartfl_profile::file_of;
use smartfl_recording::{JvmFolder, KeptHunk};
use smartfl_rerun::{Fit, Overlay, OverlayFile, OverlayKind, Runner};
use smartfl_source::{Code, SourceFile};

use crate::{Edits, HunkSet, dependents, together};

/// After so many rounds of adding what the errors point at, all of their files' hunks come along.
const CAREFUL_ROUNDS: usize = 6;
const UNCOMPILABLE: &str = "the code does not compile, as it is, with the settings that smartfl knows";

pub(crate) struct Copy<'a> {
    edits: Edits<'a>,
    folder: &'a JvmFolder,
    /// By hunk.
    pub kept: BTreeMap<usize, KeptHunk>,
}

impl<'a> Copy<'a> {
    pub fn new(edits: Edits<'a>, jvm: usize, files_of_new_tests: &[usize], runner: &mut Runner) -> Copy<'a> {
        let jvm = &edits.profile.jvms[jvm];
        let mut copy = Copy { edits, folder: &jvm.folder, kept: BTreeMap::new() };
        for (index, file) in edits.changes.files.iter().enumerate() {
            let hunks = HunkSet::from_iter(edits.changes.hunks_in(index).map(|(hunk, _)| hunk));
            let unit = file.latest().unit();
            let was_loaded =
                || jvm.classes.values().any(|class| file_of(class.source_name(), &class.source_file) == unit);
            let standing = match &file.obstacle {
                Some(obstacle) => Err(obstacle.clone()),
                None => runner.host.fit(&jvm.folder.0, &copy.undone(index, &hunks).0),
            };
            let objection = match standing {
                _ if files_of_new_tests.contains(&index) => {
                    Some((false, "the failing test in this file is new".into()))
                }
                Ok(Fit::NotOnClassPath) if was_loaded() && edits.tree.sources_of(&unit, "").len() < 2 => {
                    Some((true, "its class is not on the class path as it was compiled".into()))
                }
                Ok(Fit::NotOnClassPath) => Some((false, "its class is not on the failing tests' class path".into())),
                Err(problem) => Some((true, problem)),
                Ok(Fit::OnClassPath) => None,
            };
            if let Some((may_be_cause, reason)) = objection {
                copy.keep(hunks, may_be_cause, &reason);
                continue;
            }
            for hunk in hunks {
                if let Some(user) = dependents::beyond_java(edits, hunk) {
                    copy.keep(
                        [hunk],
                        true,
                        &format!("{} uses its constant, and smartfl compiles only Java", user.path),
                    );
                }
            }
        }
        copy
    }

    fn keep(&mut self, hunks: impl IntoIterator<Item = usize>, may_be_cause: bool, reason: &str) {
        let kept = |hunk| (hunk, KeptHunk { hunk, may_be_cause, reason: reason.to_owned() });
        self.kept.extend(hunks.into_iter().map(kept));
    }

    pub fn free(&self, hunks: impl IntoIterator<Item = usize>) -> HunkSet {
        hunks.into_iter().filter(|hunk| !self.kept.contains_key(hunk)).collect()
    }

    pub fn files_of(&self, hunks: &HunkSet) -> BTreeSet<usize> {
        hunks.iter().map(|&hunk| self.edits.changes.hunks[hunk].file).collect()
    }

    /// Undoes the hunks, with those that they need in order to compile and without those that cannot. Returns which.
    pub fn undo(&mut self, wanted: &HunkSet, runner: &mut Runner) -> Result<HunkSet, String> {
        let changes = self.edits.changes;
        let mut hunks = self.free(wanted.iter().copied());
        for round in 0.. {
            let files = self.files_of(&hunks);
            let Some(errors) = self.lay(&files, &hunks, runner)? else { break };
            let mut others = self.free((0..changes.hunks.len()).filter(|hunk| !hunks.contains(hunk)));
            others.retain(|&hunk| changes.files[changes.hunks[hunk].file].is_code());
            let tied =
                |among: &HunkSet| HunkSet::from_iter(errors.iter().flat_map(|it| it.closest(among, &hunks, changes)));
            let mut more = tied(&others);
            if round >= CAREFUL_ROUNDS {
                let files = self.files_of(&more);
                more.extend(others.iter().filter(|&&hunk| files.contains(&changes.hunks[hunk].file)));
            }
            if !more.is_empty() {
                hunks.extend(more);
                continue;
            }
            // The fault may lie with the settings, and not with any hunk.
            if let Some(errors) = self.lay(&files, &HunkSet::new(), runner)? {
                let is_broken = |hunk: &usize| errors.iter().any(|error| error.file == Some(changes.hunks[*hunk].file));
                let broken = self.free((0..changes.hunks.len()).filter(is_broken));
                if broken.is_empty() {
                    return Err(UNCOMPILABLE.to_owned());
                }
                self.keep(broken, true, "its file does not compile, as it is, with the settings that smartfl knows");
                hunks = self.free(wanted.iter().copied());
                continue;
            }
            let stuck = tied(&hunks);
            if !stuck.is_empty() {
                self.keep(stuck, true, "what stays does not compile without it");
            } else if !others.is_empty() {
                hunks.extend(others);
            } else {
                self.keep_declarations(&hunks)?;
            }
            hunks = self.free(hunks);
        }
        Ok(hunks)
    }

    /// Only these bring in other files, where an error may name none of them.
    fn keep_declarations(&mut self, hunks: &HunkSet) -> Result<(), String> {
        let changes = self.edits.changes;
        let declares = |&hunk: &usize| {
            let hunk = &changes.hunks[hunk];
            hunk.declarations(&changes.files[hunk.file]).any(|member| !member.is_private())
        };
        let declaring = Vec::from_iter(hunks.iter().copied().filter(declares));
        if declaring.is_empty() {
            return Err("the code does not compile without them".to_owned());
        }
        self.keep(declaring, true, "it edits a declaration, and the code does not compile with all those undone");
        Ok(())
    }

    pub fn lay_unchanged(&mut self, files: &BTreeSet<usize>, runner: &mut Runner) -> Result<(), String> {
        self.lay(files, &HunkSet::new(), runner)?.map_or(Ok(()), |_| Err(UNCOMPILABLE.to_owned()))
    }

    fn lay(
        &self,
        files: &BTreeSet<usize>,
        hunks: &HunkSet,
        runner: &mut Runner,
    ) -> Result<Option<Vec<together::CompileError>>, String> {
        if runner.is_over() {
            return Err(crate::trials::OUT_OF_TIME.to_owned());
        }
        let edited = &self.edits.changes.files;
        let (mut laid, then): (Vec<OverlayFile>, Vec<Code>) =
            files.iter().map(|&file| self.undone(file, hunks)).unzip();
        let now = files.iter().map(|&file| edited[file].new.as_ref().map(|version| &version.code));
        let versions = Vec::from_iter(now.zip(&then).filter_map(|(now, then)| Some((now?, then))));
        let mut indexes = Vec::from_iter(files.iter().copied().map(Some));
        for file in dependents::of(self.edits, &versions) {
            if file.path.ends_with(".java") && laid.iter().all(|known| known.location != file.location) {
                indexes.push(edited.iter().position(|it| it.location == file.location));
                laid.push(as_it_is(file));
            }
        }
        Ok(match runner.host.overlay(&self.folder.0, &laid)? {
            Overlay::Ready => None,
            Overlay::CompileErrors(output) => {
                log::debug!("With the hunks {hunks:?} undone, the compiler says: {output}");
                Some(together::errors_in(&output, &indexes))
            }
        })
    }

    fn undone(&self, index: usize, hunks: &HunkSet) -> (OverlayFile<'a>, Code) {
        let file: &EditedFile = &self.edits.changes.files[index];
        let own = self.edits.changes.hunks_in(index).filter(|(hunk, _)| hunks.contains(hunk));
        let content = file.undone(&Vec::from_iter(own.map(|(_, hunk)| hunk)));
        let text = content.iter().filter(|_| file.is_code()).map(|bytes| String::from_utf8_lossy(bytes));
        let lines = Vec::from_iter(text.flat_map(|text| Vec::from_iter(text.lines().map(str::to_owned))));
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

/// The public one first, for which the compiler wants the file to be named.
fn classes_of(code: &Code, file_name: &str) -> Vec<String> {
    let mut types = Vec::from_iter(code.types());
    types.sort_by_key(|member| !member.signature.split(' ').any(|word| word == "public"));
    let names = types
        .iter()
        .map(|member| &member.name[..])
        .chain(Some("package-info").filter(|_| file_name == "package-info.java"));
    names
        .map(|name| if code.package.is_empty() { name.to_owned() } else { format!("{}/{name}", code.package) })
        .collect()
}
