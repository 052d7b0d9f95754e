//! Points beyond statements: at the constants, resources and annotated members that are tied to a failure. Reads the
//! project's sources, and knows nothing of traces. Internal to smartfl.

mod messages;
mod resources;
mod scope;
mod statements;

use std::path::Path;

use smartfl_findings::{Clue, ClueKind};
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
    pub file: &'a str,
    pub origin: &'a str,
    pub line: u32,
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

/// A clue, with a rough chance that it is the cause.
#[derive(Clone)]
pub struct Tie {
    pub clue: Clue,
    pub weight: f64,
}

pub struct Clues<'a> {
    tree: &'a SourceTree,
    resources: Vec<Resource>,
    from_messages: Vec<Tie>,
    /// Whether every failure arose outside main code, and one names a member or a resource.
    pub all_lie_outside_code: bool,
}

impl<'a> Clues<'a> {
    /// The files of the lines in `ran` are searched for the members that a message names.
    pub fn new(tree: &'a SourceTree, failures: &Failures, ran: &[RankedLine]) -> Clues<'a> {
        let resources = resources::find(tree, failures.read);
        let mut from_messages = Vec::new();
        for thrown in failures.thrown.iter().take(EXAMINED_FAILURES) {
            from_messages.extend(messages::ties(thrown, failures, tree, ran, &resources));
        }
        // One named clue is enough, since a framework that failed to start may fail later tests without saying why.
        let all_lie_outside_code = from_messages.iter().any(|tie| tie.weight >= messages::NAMED_WEIGHT)
            && failures.thrown.iter().all(|thrown| messages::lies_outside_code(thrown, failures, tree));
        Clues { tree, resources, from_messages, all_lie_outside_code }
    }

    /// Takes the suspects in their order. A clue on the line of a suspect that stands before it is left out.
    pub fn ties(&self, ranked: &[RankedLine]) -> Vec<Tie> {
        let mut ties = self.from_messages.clone();
        for (rank, line) in (1..=EXAMINED_LINES).zip(ranked) {
            if line.reaches_failure {
                ties.extend(statements::ties(line, rank, self.tree, &self.resources));
            }
        }
        ties.retain(|tie| !ranked.iter().take(tie.clue.after_suspects).any(|line| self.is_at(line, &tie.clue)));
        ties.sort_by_key(|tie| tie.clue.after_suspects);
        for tie in &mut ties {
            tie.clue.code = self.shown_code(&tie.clue);
        }
        ties
    }

    fn shown_code(&self, clue: &Clue) -> String {
        let (secrets, root) = (&self.tree.secrets, &self.tree.project.root);
        let index = clue.line as usize - 1;
        let shown = match self.resources.iter().find(|it| it.path == clue.path) {
            Some(resource) if secrets.is_secret_file(&resource.location, root) => None,
            Some(resource) => secrets.mask_resource(&resource.lines, index..index + 1).pop(),
            None => {
                let stem = Path::new(&clue.path).file_stem().unwrap_or_default().to_string_lossy();
                let file = Vec::from_iter(self.tree.named(&stem)).into_iter().find(|file| file.path == clue.path);
                file.and_then(|file| secrets.mask_source(&file.location, file.lines()).into_iter().nth(index))
            }
        };
        shown.unwrap_or_default().trim().to_owned()
    }

    fn is_at(&self, line: &RankedLine, clue: &Clue) -> bool {
        line.line == clue.line && self.tree.sources_of(line.file, line.origin).iter().any(|file| file.path == clue.path)
    }
}

/// Chooses the few clues that a report shows.
pub fn leading(ties: &[Tie]) -> Vec<Clue> {
    let mut clues: Vec<Clue> = Vec::new();
    for Tie { clue, .. } in ties.iter().filter(|tie| tie.clue.after_suspects <= LEADING_LINES) {
        let is_known = clues.iter().any(|known| (&known.path, known.line) == (&clue.path, clue.line));
        let beside = clues.iter().filter(|known| known.after_suspects == clue.after_suspects).count();
        if !is_known && beside < CLUES_FOR_A_LINE && clues.len() < MAX_CLUES {
            clues.push(clue.clone());
        }
    }
    clues
}

/// `Clues::ties` fills in the clue's code later, with its credentials masked.
fn clue(kind: ClueKind, path: &str, line: u32, text: String) -> Clue {
    Clue { kind, path: path.to_owned(), line, code: String::new(), text, after_suspects: 0 }
}
