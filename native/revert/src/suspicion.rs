//! Relates hunks to the ranked lines, and so puts them in the order of suspicion.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_changes::{EditedFile, FileKind, Hunk, TestRun};
use smartfl_findings::facts::WeightedClue;
use smartfl_profile::{LineId, Test};
use smartfl_source::{MemberKind, words_in};

use crate::{Edits, edited_tests};

// These are choices and not fitted. They are on the scale of lines' scores, and decide only what is reverted first.
const PLAUSIBLE: f64 = 0.03;
const REMOTE: f64 = 0.001;
/// A hunk gains this much if a failure's message has a word that it changed, but at most five times its own score.
const NAMED_BY_FAILURE: f64 = 0.2;
const MOST_GAIN_BY_NAME: f64 = 5.0;
/// Shorter words are in messages by chance.
const SHORTEST_TELLING_WORD: usize = 3;
/// A hunk that is only near a ranked line gets this share of the line's score.
const NEARNESS: f64 = 0.3;

/// Both lists have an item for each hunk.
pub struct HunkSuspicion {
    /// The ranked lines that stand for the hunk.
    pub(crate) lines: Vec<Vec<LineId>>,
    pub(crate) scores: Vec<f64>,
}

struct RankedLine {
    number: u32,
    id: LineId,
    score: f64,
}

impl HunkSuspicion {
    pub fn new(edits: Edits, ranked: &[(LineId, f64)], clues: &[WeightedClue], run: &TestRun) -> HunkSuspicion {
        let by_file = by_edited_file(ranked, edits);
        let thrown = edits.profile.failing().flat_map(|(_, test)| &test.thrown);
        let said: FxHashSet<&str> = thrown.flat_map(|thrown| words_in(&thrown.message)).collect();
        let mut suspicion = HunkSuspicion { lines: Vec::new(), scores: Vec::new() };
        for hunk in &edits.changes.hunks {
            let file = &edits.changes.files[hunk.file];
            let (lines, of_lines) = lines_of(hunk, file, by_file.get(&hunk.file).map_or(&[], Vec::as_slice));
            let own_clues = clues.iter().filter(|it| it.clue.path == file.path && hunk.lines().contains(&it.clue.line));
            let mut score = own_clues.map(|it| it.weight).fold(of_lines, f64::max).max(by_kind(edits, hunk, run));
            if changed_words(hunk, file).any(|word| word.len() >= SHORTEST_TELLING_WORD && said.contains(word)) {
                score += NAMED_BY_FAILURE.min(score * MOST_GAIN_BY_NAME);
            }
            suspicion.lines.push(lines);
            suspicion.scores.push(score);
        }
        suspicion
    }

    /// Hunks on lines that only other failing tests ran come later.
    pub(crate) fn order_for(&self, test: &Test) -> Vec<usize> {
        let score = |hunk: usize| {
            let lines = &self.lines[hunk];
            let has_run = lines.is_empty() || lines.iter().any(|line| test.lines.binary_search(line).is_ok());
            self.scores[hunk] * if has_run { 1.0 } else { NEARNESS * NEARNESS }
        };
        let mut order = Vec::from_iter(0..self.lines.len());
        order.sort_by(|&a, &b| score(b).total_cmp(&score(a)));
        order
    }
}

fn by_edited_file(
    ranked: &[(LineId, f64)],
    Edits { changes, tree, profile }: Edits,
) -> FxHashMap<usize, Vec<RankedLine>> {
    let mut sources = FxHashMap::default();
    let mut by_file: FxHashMap<usize, Vec<RankedLine>> = FxHashMap::default();
    for &(id, score) in ranked {
        let (file, number, origin) = profile.lines.key(id);
        if let Some(file) = *sources.entry((file, origin)).or_insert_with(|| changes.source_of(file, origin, tree)) {
            by_file.entry(file).or_default().push(RankedLine { number, id, score });
        }
    }
    by_file
}

/// The ranked lines of its statements or, if none of those ran, the nearest on either side in its method.
fn lines_of(hunk: &Hunk, file: &EditedFile, ranked: &[RankedLine]) -> (Vec<LineId>, f64) {
    let Some(code) = file.new.as_ref().map(|version| &version.code) else { return (Vec::new(), 0.0) };
    let member = code.member_at(*hunk.place().start()).filter(|member| !member.is_type());
    let is_in_body = member.is_some_and(|it| it.kind == MemberKind::Method && it.head_end <= *hunk.place().start());
    if hunk.new.is_empty() && hunk.declarations(file).next().is_some() {
        // Whole members were removed, so the lines on either side belong to others.
        return (Vec::new(), 0.0);
    }
    let span = code.statements_at(&hunk.lines());
    let best = |lines: &[&RankedLine]| lines.iter().map(|line| line.score).fold(0.0, f64::max);
    let own = Vec::from_iter(ranked.iter().filter(|line| span.contains(&line.number)));
    if !own.is_empty() {
        // Where the statement's lines have code of their own, the edited ones are meant.
        let exact = Vec::from_iter(own.iter().filter(|line| hunk.lines().contains(&line.number)).map(|line| line.id));
        return (if exact.is_empty() { own.iter().map(|line| line.id).collect() } else { exact }, best(&own));
    }
    let around = ranked.iter().filter(|line| member.is_some_and(|it| it.lines.contains(&line.number)));
    let before = around.clone().filter(|line| line.number < *span.start()).max_by_key(|line| line.number);
    let near = Vec::from_iter(
        before.into_iter().chain(around.filter(|line| line.number > *span.end()).min_by_key(|line| line.number)),
    );
    let ids = if is_in_body { near.iter().map(|line| line.id).collect() } else { Vec::new() };
    (ids, best(&near) * NEARNESS)
}

/// The score of a hunk of which no ranked line tells. One inside a method that no failing test ran can hardly matter.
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

/// The words that only one of its sides has.
fn changed_words<'f>(hunk: &Hunk, file: &'f EditedFile) -> impl Iterator<Item = &'f str> {
    let [old, new] = hunk.texts(file).map(|lines| FxHashSet::from_iter(lines.iter().flat_map(|line| words_in(line))));
    Vec::from_iter(old.symmetric_difference(&new).copied()).into_iter()
}
