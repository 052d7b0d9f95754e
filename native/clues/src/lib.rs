//! Points beyond statements: at the constants, resources and annotated members that are tied to a failure. Reads the
//! project's sources, and knows nothing of traces. Internal to smartfl.

mod members;
mod messages;
mod resources;
mod statements;

use std::path::Path;

use smartfl_findings::{Clue, ClueKind};
use smartfl_recording::{ReadFile, Thrown};
use smartfl_source::SourceTree;

use crate::resources::Resource;

/// So many of the best lines are looked at, and so many of them give the clues that are shown.
const EXAMINED_LINES: usize = 40;
const LEADING_LINES: usize = 4;
const CLUES_FOR_A_LINE: usize = 2;
const MAX_CLUES: usize = 5;

/// A suspect.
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
    /// Takes a name with dots.
    pub is_main_class: &'a dyn Fn(&str) -> bool,
}

/// A clue, with about its chance of being the cause.
pub struct Tie {
    pub clue: Clue,
    pub weight: f64,
}

impl Tie {
    fn is_named(&self) -> bool {
        self.weight >= messages::NAMED
    }
}

pub struct Clues<'a> {
    tree: &'a SourceTree,
    resources: Vec<Resource>,
    /// What the failures' own words point at.
    named: Vec<Tie>,
    /// Whether every failure arose outside main code, and one names a member or a resource.
    pub all_lie_outside_code: bool,
}

impl<'a> Clues<'a> {
    /// `ran` has the files of the ranked lines.
    pub fn new(tree: &'a SourceTree, failures: &Failures, ran: &[RankedLine]) -> Clues<'a> {
        let resources = resources::find(tree, failures.read);
        let examined = || failures.thrown.iter().take(messages::MAX_FAILURES);
        let ties = |thrown: &&[Thrown]| messages::ties(thrown, tree, ran, &resources, failures.is_main_class);
        let named = Vec::from_iter(examined().flat_map(ties));
        // Once a framework has failed to start, it may fail the next tests without a word on why.
        let is_outside = |thrown: &&[Thrown]| {
            let mut frames = thrown.iter().flat_map(|thrown| &thrown.stack);
            let is_tests_own = thrown.last().is_some_and(|root| messages::arose_in_test(root, tree));
            !is_tests_own
                && !thrown.iter().any(messages::is_check)
                && !frames.any(|frame| (failures.is_main_class)(&frame.class))
        };
        let all_lie_outside_code = failures.thrown.iter().all(is_outside) && named.iter().any(Tie::is_named);
        Clues { tree, resources, named, all_lie_outside_code }
    }

    /// Takes the suspects in their order.
    pub fn ties(&self, ranked: &[RankedLine]) -> Vec<Tie> {
        let of_line =
            |(place, line): (usize, &RankedLine)| statements::ties(line, place + 1, self.tree, &self.resources);
        let of_lines =
            ranked.iter().enumerate().take(EXAMINED_LINES).filter(|(_, line)| line.reaches_failure).flat_map(of_line);
        let named = self.named.iter().map(|tie| Tie { clue: tie.clue.clone(), weight: tie.weight });
        let mut ties = Vec::from_iter(named.chain(of_lines));
        ties.retain(|tie| !ranked.iter().take(tie.clue.after_suspects).any(|line| self.is_at(line, &tie.clue)));
        ties.sort_by_key(|tie| tie.clue.after_suspects);
        ties.iter_mut().for_each(|tie| tie.clue.code = self.shown_code(&tie.clue));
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
                let file = self.tree.named(&stem).iter().find(|file| file.path == clue.path);
                file.and_then(|file| secrets.mask_source(&file.location, file.lines()).into_iter().nth(index))
            }
        };
        shown.unwrap_or_default().trim().to_owned()
    }

    fn is_at(&self, line: &RankedLine, clue: &Clue) -> bool {
        line.line == clue.line && self.tree.sources_of(line.file, line.origin).iter().any(|file| file.path == clue.path)
    }
}

/// The few that are worth a reader's time.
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

/// Its code is filled in, and masked, once it is among the ties.
fn clue(kind: ClueKind, path: &str, line: u32, text: String) -> Clue {
    Clue { kind, path: path.to_owned(), line, code: String::new(), text, after_suspects: 0 }
}
