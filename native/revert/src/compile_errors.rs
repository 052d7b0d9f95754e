//! Finds the hunks that are to blame for a compiler's errors.

use smartfl_changes::{Changes, Hunk};
use smartfl_rerun::OverlayError;
use smartfl_source::words_in;

use crate::HunkSet;

pub(crate) struct CompileError {
    /// An index into the edited files, or `None` in a file that only depends on them.
    pub file: Option<usize>,
    /// The line counts from 0, in the text that was compiled.
    line: usize,
    /// The name that the compiler points at.
    symbol: String,
    /// The names on its line and in its message.
    words: Vec<String>,
}

impl CompileError {
    /// Takes the edited file behind each overlaid one. An error in none of those ties no hunk.
    pub fn of(error: OverlayError, overlaid: &[Option<usize>]) -> Option<CompileError> {
        let words = words_in(&error.text).map(str::to_owned).collect();
        Some(CompileError {
            file: overlaid[error.file?],
            line: error.line.checked_sub(1)?,
            symbol: error.symbol,
            words,
        })
    }

    /// Returns those of some hunks that are most closely tied to the error.
    pub fn closest(&self, among: &HunkSet, reverted: &HunkSet, changes: &Changes) -> HunkSet {
        let line = self.line_now(reverted, changes);
        let member = self.file.and_then(|file| changes.files[file].new.as_ref()?.code.member_at(line as u32 + 1));
        let declares = |hunk: &Hunk, is_it: &dyn Fn(&String) -> bool| {
            hunk.declarations(&changes.files[hunk.file]).any(|member| is_it(&member.name))
        };
        let is_here = |hunk: &Hunk| Some(hunk.file) == self.file;
        let is_at = |hunk: &Hunk| is_here(hunk) && (hunk.new.contains(&line) || hunk.new.start == line);
        let is_in_member =
            |hunk: &Hunk| is_here(hunk) && member.is_some_and(|it| it.lines.contains(hunk.place().start()));
        let is_import =
            |hunk: &Hunk| hunk.texts(&changes.files[hunk.file]).concat().iter().any(|it| it.starts_with("import"));
        let renames = |hunk: &Hunk| {
            let has_it =
                |lines: &[String]| lines.iter().flat_map(|line| words_in(line)).any(|word| word == self.symbol);
            let [had, has] = hunk.texts(&changes.files[hunk.file]).map(has_it);
            had != has && (is_in_member(hunk) || (is_here(hunk) && is_import(hunk)))
        };
        let ties: [&dyn Fn(&Hunk) -> bool; 4] = [
            &|hunk| is_at(hunk) || renames(hunk) || declares(hunk, &|name| *name == self.symbol),
            &|hunk| is_in_member(hunk) && member.is_some_and(|member| !member.is_type()),
            &|hunk| declares(hunk, &|name| self.words.contains(name)),
            &is_here,
        ];
        let tied = |tie: &&dyn Fn(&Hunk) -> bool| {
            HunkSet::from_iter(among.iter().copied().filter(|&it| tie(&changes.hunks[it])))
        };
        ties.iter().map(tied).find(|hunks| !hunks.is_empty()).unwrap_or_default()
    }

    /// Returns the error's line in the user's file. A line that a reverted hunk brought back counts as that hunk's first.
    fn line_now(&self, reverted: &HunkSet, changes: &Changes) -> usize {
        let mut line = self.line;
        for hunk in reverted.iter().map(|&hunk| &changes.hunks[hunk]).filter(|hunk| Some(hunk.file) == self.file) {
            if line >= hunk.new_span.start + hunk.old_span.len() {
                line = line + hunk.new_span.len() - hunk.old_span.len();
            } else if line >= hunk.new_span.start {
                return hunk.new.start;
            }
        }
        line
    }
}
