//! Turns a test's outcome into observed nodes, by the rules of the paper's own tool. A run is a
//! stretch of consecutive nodes on one line.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_bytecode::Op;
use smartfl_evidence::Reading;
use smartfl_graph::{Program, Replay, Rules, StatementId};
use smartfl_recording::{Outcome, Role, Thrown};

use super::PaperPart;

const ASSERTIONS: [&str; 9] = [
    "assertTrue",
    "assertFalse",
    "assertEquals",
    "assertNotEquals",
    "assertNull",
    "assertNotNull",
    "assertSame",
    "assertNotSame",
    "assertArrayEquals",
];

/// What the rules need to know of each statement's line.
pub struct Sites<'p> {
    program: &'p Program,
    left_out: Option<PaperPart>,
    by_place: FxHashMap<(&'p str, u32), u32>,
    of_statement: Vec<u32>,
    with_assertion: FxHashSet<u32>,
}

impl<'p> Sites<'p> {
    pub fn of(program: &'p Program, left_out: Option<PaperPart>) -> Sites<'p> {
        let mut sites = Sites {
            program,
            left_out,
            by_place: FxHashMap::default(),
            of_statement: Vec::new(),
            with_assertion: FxHashSet::default(),
        };
        for method in program.methods() {
            for instruction in method.instructions() {
                let next = sites.by_place.len() as u32;
                let site = *sites.by_place.entry((&method.class, instruction.line)).or_insert(next);
                sites.of_statement.push(site);
                if matches!(&instruction.op, Op::Invoke(call) if ASSERTIONS.contains(&call.name.as_str())) {
                    sites.with_assertion.insert(site);
                }
            }
        }
        sites
    }

    fn has(&self, part: PaperPart) -> bool {
        self.left_out != Some(part)
    }

    fn site(&self, statement: StatementId) -> u32 {
        self.of_statement[statement.0 as usize]
    }

    fn asserts(&self, statement: StatementId) -> bool {
        self.with_assertion.contains(&self.site(statement))
    }

    /// The nodes of a cut trace that are observed, and whether each is correct; a later entry overrules
    /// an earlier. The last run of main code is often the only link from `fail(..)` to the fault.
    pub fn observe(&self, statements: &[StatementId], passed: bool) -> Vec<(usize, bool)> {
        let on_assertion_lines = (0..statements.len()).filter(|&index| self.asserts(statements[index]));
        let is_main = |&statement: &StatementId| self.program.method_at(statement).role == Role::Main;
        let ends = [statements.len().checked_sub(1), statements.iter().rposition(is_main)];
        let final_runs = ends.into_iter().flatten().flat_map(|last| self.run_ending_at(statements, last));
        on_assertion_lines.map(|index| (index, true)).chain(final_runs.map(|index| (index, passed))).collect()
    }

    fn run_ending_at(&self, statements: &[StatementId], last: usize) -> Range<usize> {
        let before =
            statements[..last].iter().rposition(|&statement| self.site(statement) != self.site(statements[last]));
        before.map_or(0, |index| index + 1)..last + 1
    }
}

impl Reading for Sites<'_> {
    fn rules(&self, outcome: Outcome) -> Rules {
        let mut rules = Rules::paper(outcome == Outcome::Failed);
        rules.follows_callbacks &= self.has(PaperPart::VirtualCallEdges);
        rules.follows_exceptions &= self.has(PaperPart::ExceptionFlow);
        rules.compresses_loops &= self.has(PaperPart::LoopCompression);
        rules
    }

    fn may_fold(&self, outcome: Outcome) -> bool {
        outcome == Outcome::Failed && self.has(PaperPart::Folding)
    }

    /// A failing trace ends at the top project frame of the stack trace, which leaves tear-down out.
    /// A passing one ends at its last assertion, so one with none is cut to nothing.
    fn length(&self, replay: &Replay, outcome: Outcome, thrown: &[Thrown]) -> usize {
        let statements = replay.graph.statements();
        if outcome == Outcome::Failed {
            let last = thrown.iter().flat_map(|thrown| &thrown.stack).find_map(|frame| {
                let site = *self.by_place.get(&(frame.class.replace('.', "/").as_str(), frame.line))?;
                statements.iter().rposition(|&statement| self.site(statement) == site)
            });
            return last.map_or(statements.len(), |last| last + 1);
        }
        let last_node = statements.iter().rposition(|&statement| self.asserts(statement)).map(|last| last + 1);
        let last_call = replay.library_calls.iter().rfind(|call| self.asserts(call.statement)).map(|call| call.end);
        last_node.max(last_call).unwrap_or(0)
    }
}
