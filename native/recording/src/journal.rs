//! One JVM's classes, tests and gaps.

use std::path::Path;

use crate::RecordingError;
use crate::cursor::Cursor;

const MAGIC: &[u8] = b"smartfl-journal\n";
const FORMAT: u8 = 1;

#[derive(Debug, Default)]
pub struct Journal {
    pub classes: Vec<ClassRecord>,
    /// In the order in which they started.
    pub tests: Vec<TestRecord>,
    pub gaps: Vec<Note>,
    /// Whether the file ends inside a record, or in one that makes no sense.
    pub is_cut: bool,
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Passed,
    Failed,
    Skipped,
}

#[derive(Debug)]
pub struct Ending {
    pub outcome: Outcome,
    pub nanos: u64,
    pub jvm_uptime_nanos: u64,
    pub trace: Option<u32>,
    /// What ran between the test before and this one.
    pub set_up_hits: Vec<MethodHits>,
    pub hits: Vec<MethodHits>,
    /// What the test threw, then its causes.
    pub thrown: Vec<Thrown>,
}

#[derive(Debug)]
pub struct MethodHits {
    pub method: u32,
    bits: Box<[u8]>,
}

impl MethodHits {
    /// Takes an index into [`MethodRecord::lines`].
    pub fn ran(&self, line_index: usize) -> bool {
        self.bits.get(line_index / 8).is_some_and(|byte| byte >> (line_index % 8) & 1 == 1)
    }
}

#[derive(Clone, Debug)]
pub struct Thrown {
    pub class: String,
    pub message: String,
    /// Innermost first.
    pub stack: Vec<StackFrame>,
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
        match std::fs::read(path) {
            Ok(bytes) => Journal::parse(&bytes, path),
            // A JVM can end before its first record.
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(Journal::default()),
            Err(source) => Err(RecordingError::Io { path: path.to_owned(), source }),
        }
    }

    /// `path` only names the bytes in errors.
    pub fn parse(bytes: &[u8], path: &Path) -> Result<Journal, RecordingError> {
        let mut journal = Journal::default();
        if MAGIC.starts_with(bytes) {
            return Ok(journal);
        }
        let mut records = match bytes.strip_prefix(MAGIC) {
            Some([FORMAT, records @ ..]) => Cursor(records),
            Some([later, ..]) if *later > FORMAT => return Err(RecordingError::LaterFormat(path.to_owned(), *later)),
            _ => return Err(RecordingError::NotAJournal(path.to_owned())),
        };
        while !records.0.is_empty() && !journal.is_cut {
            journal.is_cut = journal.add_record(&mut records).is_none();
        }
        Ok(journal)
    }

    fn add_record(&mut self, records: &mut Cursor) -> Option<()> {
        let tag = records.number()?;
        let fields = &mut Cursor(records.bytes()?);
        match tag {
            1 => self.classes.push(class(fields)?),
            2 => self.tests.push(TestRecord {
                framework: fields.u32()?,
                class: fields.text()?,
                name: fields.text()?,
                selector: fields.text()?,
                ending: None,
            }),
            3 => {
                let test = self.tests.get_mut(fields.u32()? as usize)?;
                test.ending = Some(ending(fields)?);
            }
            4 => self.gaps.push(Note { kind: fields.text()?, message: fields.text()? }),
            _ => return None,
        }
        Some(())
    }
}

fn class(fields: &mut Cursor) -> Option<ClassRecord> {
    Some(ClassRecord {
        name: fields.text()?,
        source_file: fields.text()?,
        role: if fields.number()? == 0 { Role::Main } else { Role::Test },
        first_method: fields.u32()?,
        bytes: fields.bytes()?.to_vec(),
        methods: fields.list(|method| {
            Some(MethodRecord {
                name: method.text()?,
                descriptor: method.text()?,
                access: method.u32()?,
                lines: method.list(Cursor::u32)?,
            })
        })?,
    })
}

fn ending(fields: &mut Cursor) -> Option<Ending> {
    let hits = |hits: &mut Cursor| Some(MethodHits { method: hits.u32()?, bits: hits.bytes()?.into() });
    let frame =
        |frame: &mut Cursor| Some(StackFrame { class: frame.text()?, method: frame.text()?, line: frame.u32()? });
    Some(Ending {
        outcome: *[Outcome::Passed, Outcome::Failed, Outcome::Skipped].get(fields.u32()? as usize)?,
        nanos: fields.number()?,
        jvm_uptime_nanos: fields.number()?,
        trace: Some(fields.u32()?).filter(|&number| number != 0),
        set_up_hits: fields.list(hits)?,
        hits: fields.list(hits)?,
        thrown: fields.list(|thrown| {
            Some(Thrown { class: thrown.text()?, message: thrown.text()?, stack: thrown.list(frame)? })
        })?,
    })
}
