//! Points beyond statements: at the constants, resources and annotated members that are tied to a failure. Reads the
//! project's sources, and knows nothing of traces. Internal to smartfl.

mod messages;
mod resources;
mod scope;
mod statements;

use smartfl_findings::facts::WeightedClue;
use smartfl_findings::{Clue, ClueKind, Place};
use smartfl_recording::{ReadFile, Thrown};
use smartfl_source::SourceTree;

use crate::resources::Resource;

const EXAMINED_FAILURES: usize = 20;
/// The clues of this many of the best suspects help to order the user's edits.
const EXAMINED_LINES: usize = 40;
/// Only the clues of this many of them are shown.
const LEADING_LINES: usize = 4;
const CLUES_FOR_A_LINE: usize = 2;
const MAX_CLUES: usize = 5;

/// What the search for clues needs to know of a suspect.
pub struct RankedLine<'a> {
    pub place: &'a Place,
    pub score: f64,
    /// Whether a trace shows a path from it to a failure.
    pub reaches_failure: bool,
}

pub struct Failures<'a> {
    /// For each failing test, what it threw and then the causes.
    pub thrown: Vec<&'a [Thrown]>,
    pub read: &'a [ReadFile],
    /// Takes the name of a class with dots, as a stack trace has it.
    pub is_main_class: &'a dyn Fn(&str) -> bool,
}

pub struct Clues<'a> {
    tree: &'a SourceTree,
    resources: Vec<Resource>,
    from_messages: Vec<WeightedClue>,
    /// Whether every failure arose outside main code, and one names a member or a resource.
    pub all_lie_outside_code: bool,
}

impl<'a> Clues<'a> {
    /// The files of the lines in `ran` are searched for the members that a message names.
    pub fn new(tree: &'a SourceTree, failures: &Failures, ran: &[RankedLine]) -> Clues<'a> {
        let resources = resources::find(tree, failures.read);
        let mut from_messages = Vec::new();
        for thrown in failures.thrown.iter().take(EXAMINED_FAILURES) {
            from_messages.extend(messages::weighted_clues(thrown, failures, tree, ran, &resources));
        }
        // One named clue is enough, since a framework that failed to start may fail later tests without saying why.
        let all_lie_outside_code = from_messages.iter().any(|weighted| weighted.weight >= messages::NAMED_WEIGHT)
            && failures.thrown.iter().all(|thrown| messages::lies_outside_code(thrown, failures, tree));
        Clues { tree, resources, from_messages, all_lie_outside_code }
    }

    /// Takes the suspects in their order. A clue on the line of a suspect that stands before it is left out.
    pub fn weighted_clues(&self, ranked: &[RankedLine]) -> Vec<WeightedClue> {
        let mut weighted_clues = self.from_messages.clone();
        for (rank, line) in (1..=EXAMINED_LINES).zip(ranked) {
            if line.reaches_failure {
                weighted_clues.extend(statements::weighted_clues(line, rank, self.tree, &self.resources));
            }
        }
        weighted_clues.retain(|weighted| {
            !ranked.iter().take(weighted.clue.after_suspects).any(|line| self.is_at(line.place, &weighted.clue))
        });
        weighted_clues.sort_by_key(|weighted| weighted.clue.after_suspects);
        for weighted in &mut weighted_clues {
            weighted.clue.code = self.shown_code(&weighted.clue);
        }
        weighted_clues
    }

    fn shown_code(&self, clue: &Clue) -> String {
        let (secrets, root) = (&self.tree.secrets, &self.tree.project.root);
        let index = clue.line as usize - 1;
        let shown = match self.resources.iter().find(|it| it.path == clue.path) {
            Some(resource) if secrets.is_secret_file(&resource.location, root) => None,
            Some(resource) => secrets.mask_resource(&resource.lines, index..index + 1).pop(),
            None => self.tree.at(&clue.path).and_then(|file| self.tree.shown_lines(file).get(index).cloned()),
        };
        shown.unwrap_or_default().trim().to_owned()
    }

    fn is_at(&self, place: &Place, clue: &Clue) -> bool {
        place.line == clue.line
            && self.tree.source_of(&place.file, &place.origin).is_some_and(|file| file.path == clue.path)
    }
}

/// Chooses the few clues that a report shows.
pub fn leading(weighted_clues: &[WeightedClue]) -> Vec<Clue> {
    let mut clues: Vec<Clue> = Vec::new();
    for WeightedClue { clue, .. } in
        weighted_clues.iter().filter(|weighted| weighted.clue.after_suspects <= LEADING_LINES)
    {
        let is_known = clues.iter().any(|known| (&known.path, known.line) == (&clue.path, clue.line));
        let beside = clues.iter().filter(|known| known.after_suspects == clue.after_suspects).count();
        if !is_known && beside < CLUES_FOR_A_LINE && clues.len() < MAX_CLUES {
            clues.push(clue.clone());
        }
    }
    clues
}

/// `Clues::weighted_clues` fills in the clue's code later, with its credentials masked.
fn clue(kind: ClueKind, path: &str, line: u32, text: String) -> Clue {
    Clue { kind, path: path.to_owned(), line, code: String::new(), text, after_suspects: 0 }
}
