//! One JVM's classes, tests and gaps.

mod hits;
mod reader;

pub use hits::{Hits, MethodHits};

use std::path::Path;
use std::time::Duration;

use crate::RecordingError;
use crate::limits::{self, MAX_FILE_BYTES};
use reader::Reader;

#[derive(Debug, Default)]
pub struct Journal {
    pub classes: Vec<ClassRecord>,
    /// In the order in which they started.
    pub tests: Vec<TestRecord>,
    pub gaps: Vec<Note>,
    /// Whether the file ends inside a record, or in one that makes no sense.
    pub is_cut: bool,
    pub launch: Launch,
    /// About how many bytes of memory it takes, with what is made from it.
    pub weight: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Launch {
    /// JVMs with the same key can run each other's tests. Empty if it is not known.
    pub key: String,
    /// Whether one of them kept its launch record although no test had failed.
    pub is_kept_when_green: bool,
    /// The same in all JVMs of one build or command. Empty if it is not known.
    pub shard: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Main,
    Test,
}

#[derive(Debug)]
pub struct ClassRecord {
    /// With slashes, as in a class file.
    pub name: String,
    /// Empty if the class names none.
    pub source_file: String,
    pub role: Role,
    /// Its methods have consecutive ids from this one.
    pub first_method: u32,
    /// Empty in a profile.
    pub bytes: Vec<u8>,
    pub methods: Vec<MethodRecord>,
    /// The lines on which no person wrote any of the code. Ascending.
    pub generated_lines: Vec<u32>,
    /// Ascending by number.
    pub inlined_lines: Vec<InlinedLine>,
    /// The CRC-32 of the class file as it was compiled.
    pub checksum: Option<u32>,
    /// Its class root and its Java release, as a path. Empty unless there are other classes of its name.
    pub origin: String,
    /// Its name in the source, where a shading tool has moved it to another package. Else empty.
    pub moved_from: String,
}

impl ClassRecord {
    pub fn source_name(&self) -> &str {
        if self.moved_from.is_empty() { &self.name } else { &self.moved_from }
    }
}

/// Where a line number belongs that the compiler made up for inlined code.
#[derive(Debug)]
pub struct InlinedLine {
    pub number: u32,
    /// The package's folder and the file's name. Empty if it is not main code.
    pub file: String,
    pub line: u32,
    /// Such as `com/shop/PricesKt.discounted`. Empty if the line is the call of a library's function.
    pub function: String,
}

#[derive(Debug)]
pub struct MethodRecord {
    pub name: String,
    pub descriptor: String,
    pub access: u32,
    /// Distinct and ascending.
    pub lines: Vec<u32>,
}

#[derive(Debug)]
pub struct TestRecord {
    /// Means something only to the agent, as does the selector.
    pub framework: u32,
    pub class: String,
    /// Empty for a class that failed outside its tests.
    pub name: String,
    pub selector: String,
    /// `None` if the JVM ended first.
    pub ending: Option<Ending>,
    /// How far it had got, if it has no ending and the agent had time to say.
    pub last_seen: Option<Ending>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Passed,
    Failed,
    Skipped,
}

/// What brought a test to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// It returned or threw.
    Own,
    TimeOut,
    /// It called `System.exit` or `halt`.
    JvmExit,
    /// It was still running when last seen.
    Stuck,
}

#[derive(Debug)]
pub struct Ending {
    pub outcome: Outcome,
    pub cause: Cause,
    pub nanos: u64,
    pub jvm_uptime_nanos: u64,
    pub trace: Option<u32>,
    /// What ran between the test before and this one.
    pub set_up_hits: Hits,
    pub hits: Hits,
    /// What the test threw, then its causes.
    pub thrown: Vec<Thrown>,
}

impl Ending {
    pub fn duration(&self) -> Duration {
        Duration::from_nanos(self.nanos)
    }

    /// How long the JVM had run when the test started.
    pub fn start(&self) -> Duration {
        Duration::from_nanos(self.jvm_uptime_nanos.saturating_sub(self.nanos))
    }
}

#[derive(Clone, Debug)]
pub struct Thrown {
    pub class: String,
    pub message: String,
    /// Innermost first.
    pub stack: Vec<StackFrame>,
    /// Whether it is an `AssertionError`. A recording of the first release does not say.
    pub is_assertion: Option<bool>,
}

#[derive(Clone, Debug)]
pub struct StackFrame {
    /// With dots, as in a stack trace.
    pub class: String,
    pub method: String,
    pub line: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub kind: String,
    pub message: String,
}

impl Journal {
    pub(crate) fn read(path: &Path) -> Result<Journal, RecordingError> {
        let mut journal = Journal::parse(&bytes_if_any(path)?, path)?;
        // The agent's mark, for a disk that filled up between two records.
        journal.is_cut |= path.with_extension("bin.cut").exists();
        Ok(journal)
    }

    /// `path` only names the bytes in errors.
    pub fn parse(bytes: &[u8], path: &Path) -> Result<Journal, RecordingError> {
        let mut journal = Journal::default();
        journal.is_cut = !Reader::new(&mut journal).read(bytes, path)?;
        Ok(journal)
    }

    /// Adds what the agent last saw of the running tests. If that is damaged, they only lack their coverage.
    pub(crate) fn add_unfinished(&mut self, path: &Path) {
        if let Err(error) = bytes_if_any(path).and_then(|bytes| Reader::new(self).read(&bytes, path)) {
            self.gaps.push(Note { kind: "recording-cut".to_owned(), message: error.to_string() });
        }
    }
}

/// A JVM can end before its first record.
fn bytes_if_any(path: &Path) -> Result<Vec<u8>, RecordingError> {
    match limits::read(path, MAX_FILE_BYTES) {
        Err(RecordingError::Io { source, .. }) if source.kind() == std::io::ErrorKind::NotFound => Ok(Vec::new()),
        other => other,
    }
}
