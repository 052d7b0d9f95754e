//! Relates hunks to the ranked lines, and so puts them in the order of suspicion.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_changes::{EditedFile, FileKind, Hunk, TestRun};
use smartfl_findings::facts::WeightedClue;
use smartfl_profile::{LineId, Test};
use smartfl_source::{MemberKind, words_in};

use crate::{Edits, edited_tests};

// These are choices and not fitted. They stand beside lines' scores, and decide only what is tried first.
const PLAUSIBLE: f64 = 0.03;
const REMOTE: f64 = 0.001;
const NAMED_BY_FAILURE: f64 = 0.2;
/// Of a line's score, for a hunk that is only near it.
const NEARNESS: f64 = 0.3;

pub struct Placing {
    /// By hunk, the ranked lines that stand for it.
    pub(crate) lines: Vec<Vec<LineId>>,
    pub(crate) suspicion: Vec<f64>,
}

/// A ranked line's number, id and score.
type Ranked = (u32, LineId, f64);

impl Placing {
    pub fn new(edits: Edits, ranked: &[(LineId, f64)], clues: &[WeightedClue], run: &TestRun) -> Placing {
        let Edits { changes, tree, profile } = edits;
        let mut sources = FxHashMap::default();
        let mut by_file: FxHashMap<usize, Vec<Ranked>> = FxHashMap::default();
        for &(line, score) in ranked {
            let (file, number, origin) = profile.lines.key(line);
            if let Some(file) = *sources.entry((file, origin)).or_insert_with(|| changes.source_of(file, origin, tree))
            {
                by_file.entry(file).or_default().push((number, line, score));
            }
        }
        let thrown = profile.failing().flat_map(|(_, test)| &test.thrown);
        let said: FxHashSet<&str> = thrown.flat_map(|thrown| words_in(&thrown.message)).collect();
        let place = |hunk: &Hunk| {
            let file = &changes.files[hunk.file];
            let (lines, score) = lines_of(hunk, file, by_file.get(&hunk.file).map_or(&[], Vec::as_slice));
            let pointing = clues.iter().filter(|it| it.clue.path == file.path && hunk.lines().contains(&it.clue.line));
            let suspicion = pointing.map(|it| it.weight).fold(score, f64::max).max(by_kind(edits, hunk, run));
            let is_named =
                suspicion > 0.0 && changed_words(hunk, file).any(|word| word.len() > 2 && said.contains(word));
            (lines, suspicion + if is_named { NAMED_BY_FAILURE.min(suspicion * 5.0) } else { 0.0 })
        };
        let (lines, suspicion) = changes.hunks.iter().map(place).unzip();
        Placing { lines, suspicion }
    }

    /// Hunks on lines that only other failing tests ran come later.
    pub(crate) fn order_for(&self, test: &Test) -> Vec<usize> {
        let suspicion = |hunk: usize| {
            let lines = &self.lines[hunk];
            let has_run = lines.is_empty() || lines.iter().any(|line| test.lines.binary_search(line).is_ok());
            self.suspicion[hunk] * if has_run { 1.0 } else { NEARNESS * NEARNESS }
        };
        let mut order = Vec::from_iter(0..self.lines.len());
        order.sort_by(|&a, &b| suspicion(b).total_cmp(&suspicion(a)));
        order
    }
}

/// The ranked lines of its statements or, if none of those ran, the nearest on either side in its method.
fn lines_of(hunk: &Hunk, file: &EditedFile, ranked: &[Ranked]) -> (Vec<LineId>, f64) {
    let Some(code) = file.new.as_ref().map(|version| &version.code) else { return (Vec::new(), 0.0) };
    let member = code.member_at(*hunk.place().start()).filter(|member| !member.is_type());
    let is_in_body = member.is_some_and(|it| it.kind == MemberKind::Method && it.head_end <= *hunk.place().start());
    let is_between_members = hunk.new.is_empty() && hunk.declarations(file).next().is_some();
    let span = code.statements_at(&hunk.lines());
    let best = |lines: &[&Ranked]| lines.iter().map(|line| line.2).fold(0.0, f64::max);
    let own = Vec::from_iter(ranked.iter().filter(|line| span.contains(&line.0) && !is_between_members));
    if !own.is_empty() {
        // Where the statement's lines have code of their own, the edited ones are meant.
        let exact = Vec::from_iter(own.iter().filter(|line| hunk.lines().contains(&line.0)).map(|line| line.1));
        return (if exact.is_empty() { own.iter().map(|line| line.1).collect() } else { exact }, best(&own));
    }
    let around =
        ranked.iter().filter(|line| member.is_some_and(|it| it.lines.contains(&line.0)) && !is_between_members);
    let before = around.clone().filter(|line| line.0 < *span.start()).max_by_key(|line| line.0);
    let near =
        Vec::from_iter(before.into_iter().chain(around.filter(|line| line.0 > *span.end()).min_by_key(|line| line.0)));
    (near.iter().filter(|_| is_in_body).map(|line| line.1).collect(), best(&near) * NEARNESS)
}

/// For a hunk of which no ranked line tells. One inside a method that no failing test ran can hardly matter.
fn by_kind(Edits { changes, profile, .. }: Edits, hunk: &Hunk, run: &TestRun) -> f64 {
    let file = &changes.files[hunk.file];
    let is_added_method = hunk.old.is_empty() && hunk.declarations(file).all(|it| it.kind == MemberKind::Method);
    let is_plausible = match file.kind {
        FileKind::Build => true,
        FileKind::Resource => file.new.is_none() || run.has_read(&file.location),
        FileKind::TestCode => profile.failing().any(|(_, test)| edited_tests::declares(&file.latest().code, test)),
        FileKind::MainCode if hunk.declarations(file).next().is_none() || is_added_method => return 0.0,
        FileKind::MainCode => {
            hunk.declarations(file).any(|it| it.kind == MemberKind::Constant || !it.annotations.is_empty())
                && (run.has_loaded)(&file.latest().unit())
        }
    };
    if is_plausible { PLAUSIBLE } else { REMOTE }
}

/// Those that only one of its sides has.
fn changed_words<'f>(hunk: &Hunk, file: &'f EditedFile) -> impl Iterator<Item = &'f str> {
    let [old, new] = hunk.texts(file).map(|lines| FxHashSet::from_iter(lines.iter().flat_map(|line| words_in(line))));
    Vec::from_iter(old.symmetric_difference(&new).copied()).into_iter()
}
