//! One test of the user's own run.

use smartfl_recording::{Cause, Ending, Outcome, TestRecord, Thrown};

use crate::lines::LineId;
use crate::thrown::{kind, kind_of};

const TESTNG: u32 = 3;
const FILLING_NANOS: u64 = 100_000_000;

pub struct Test {
    pub jvm: usize,
    pub framework: u32,
    pub class: String,
    pub name: String,
    /// Empty if it cannot be run again.
    pub selector: String,
    pub outcome: Outcome,
    pub cause: Cause,
    pub thrown: Vec<Thrown>,
    pub nanos: u64,
    /// Ascending, as are the methods.
    pub lines: Vec<LineId>,
    /// What ran between the test before and this one.
    pub set_up_lines: Vec<LineId>,
    /// Numbered alike in all JVMs.
    pub methods: Vec<u32>,
}

impl Test {
    pub fn failed(&self) -> bool {
        self.outcome == Outcome::Failed
    }

    /// Whether it hangs, times out, fills the heap or exits, so that a JVM which has run it is of no further use.
    pub fn never_ends(&self) -> bool {
        self.hangs() || self.cause == Cause::JvmExit
    }

    /// Whether it went on until a time-out, the heap's size or the end of the build stopped it.
    pub fn hangs(&self) -> bool {
        matches!(self.cause, Cause::TimeOut | Cause::Stuck) || self.fills_heap()
    }

    /// Whether it ran out of memory in time, and not at one request. Traced, it could take minutes to get there.
    pub fn fills_heap(&self) -> bool {
        let is_exhaustion = |thrown: &Thrown| thrown.class == "java.lang.OutOfMemoryError";
        self.cause == Cause::Own && self.nanos >= FILLING_NANOS && self.thrown.iter().any(is_exhaustion)
    }

    /// Whether it was still running when its JVM ended.
    pub fn is_unfinished(&self) -> bool {
        matches!(self.cause, Cause::JvmExit | Cause::Stuck)
    }

    /// Its parameters and set-up are known only from its own JVM's launch record.
    pub fn is_bound_to_its_jvm(&self) -> bool {
        self.framework == TESTNG
    }

    /// This is false only for a test that TestNG skipped for another's failure. Elsewhere a skipped test ran up to its assumption.
    pub fn has_run(&self) -> bool {
        self.outcome != Outcome::Skipped || self.framework != TESTNG
    }

    /// Its own class, those that it is nested in, and the suites and runners that its selector names.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        let segments = self.selector.split("]/[").filter_map(|segment| segment.split_once(':'));
        let containers = segments.filter(|(kind, _)| ["suite", "runner", "class"].contains(kind));
        let root = if self.framework == TESTNG { None } else { self.selector.split('\t').nth(1) };
        let named =
            containers.filter_map(|(_, class)| class.split(']').next()).chain(root).chain([self.class.as_str()]);
        named.flat_map(|class| class.match_indices('$').map(|(end, _)| &class[..end]).chain([class]))
    }

    /// Whether an exception is of the kind that it threw.
    pub fn threw(&self, class: &str) -> bool {
        kind_of(&self.thrown) == Some(kind(class))
    }

    pub fn title(&self) -> String {
        if self.name.is_empty() { self.class.clone() } else { format!("{}#{}", self.class, self.name) }
    }

    /// Returns the name without the row or the parameters.
    pub fn method_name(&self) -> &str {
        self.name.split(['[', '(']).next().unwrap_or("")
    }

    /// The words by which a command names it.
    pub fn words(&self) -> [String; 3] {
        [self.framework.to_string(), self.class.clone(), self.selector.clone()]
    }

    /// Whether a rerun's record is of this test, and ended as it did here.
    pub fn recurs_in(&self, rerun: &TestRecord) -> bool {
        self.is(rerun) && rerun.ending.as_ref().is_some_and(|ending| self.ended_like(ending))
    }

    fn ended_like(&self, other: &Ending) -> bool {
        match self.cause {
            Cause::Own if self.fills_heap() && other.cause == Cause::Stuck => true,
            Cause::Own => other.outcome == self.outcome && kind_of(&other.thrown) == kind_of(&self.thrown),
            // A rerun has no time-outs, so a test that is only slow runs to its end.
            Cause::TimeOut => matches!(other.cause, Cause::TimeOut | Cause::Stuck) || other.nanos >= self.nanos,
            Cause::JvmExit => other.cause == Cause::JvmExit,
            // It may have been killed on its way to running out of memory.
            Cause::Stuck => other.outcome == Outcome::Failed,
        }
    }

    pub fn is(&self, rerun: &TestRecord) -> bool {
        rerun.framework == self.framework && rerun.selector == self.selector
    }
}
