//! Decodes a journal's records, and weighs each part before it is allocated.

use std::path::Path;

use super::{
    Cause, ClassRecord, Ending, Hits, InlinedLine, Journal, Launch, MethodRecord, Note, Outcome, Role, StackFrame,
    TestRecord, Thrown,
};
use crate::RecordingError;
use crate::cursor::Cursor;
use crate::limits::{MAX_NOTES, MAX_WEIGHT};

const MAGIC: &[u8] = b"smartfl-journal\n";
const FORMAT: u8 = 1;

/// What ranking keeps for a class, a method, a line or a test, beside its names.
const ENTRY_WEIGHT: usize = 100;
/// What the allocator adds to a short string.
const TEXT_WEIGHT: usize = 24;

pub(super) struct Reader<'j> {
    journal: &'j mut Journal,
}

impl<'j> Reader<'j> {
    pub fn new(journal: &'j mut Journal) -> Reader<'j> {
        Reader { journal }
    }

    /// Returns whether all the bytes made sense.
    pub fn read(mut self, bytes: &[u8], path: &Path) -> Result<bool, RecordingError> {
        if MAGIC.starts_with(bytes) {
            return Ok(true);
        }
        let mut records = match bytes.strip_prefix(MAGIC) {
            Some([FORMAT, records @ ..]) => Cursor(records),
            Some([later, ..]) if *later > FORMAT => return Err(RecordingError::LaterFormat(path.to_owned(), *later)),
            _ => return Err(RecordingError::NotAJournal(path.to_owned())),
        };
        while !records.0.is_empty() {
            if self.record(&mut records).is_none() {
                let is_too_large = self.journal.weight > MAX_WEIGHT;
                return if is_too_large { Err(RecordingError::TooLarge(path.to_owned())) } else { Ok(false) };
            }
        }
        Ok(true)
    }

    fn record(&mut self, records: &mut Cursor) -> Option<()> {
        let tag = records.number()?;
        let fields = &mut Cursor(records.bytes()?);
        match tag {
            1 => {
                let class = self.class(fields)?;
                self.journal.classes.push(class);
            }
            2 => {
                let test = self.test(fields)?;
                self.journal.tests.push(test);
            }
            3 => {
                let (index, ending) = (fields.u32()? as usize, self.ending(fields)?);
                self.journal.tests.get_mut(index)?.ending = Some(ending);
            }
            4 => {
                let note = Note { kind: self.text(fields)?, message: self.text(fields)? };
                if self.journal.gaps.len() < MAX_NOTES {
                    self.journal.gaps.push(note);
                }
            }
            5 => {
                self.journal.launch = Launch {
                    key: self.text(fields)?,
                    is_kept_when_green: fields.number()? == 1,
                    shard: self.optional_text(fields)?,
                }
            }
            6 => self.unfinished_test(fields)?,
            _ => return None,
        }
        Some(())
    }

    /// The record may be older than the profile's end, and then counts for nothing.
    fn unfinished_test(&mut self, fields: &mut Cursor) -> Option<()> {
        let index = fields.u32()? as usize;
        let test = self.test(fields)?;
        let last_seen = Some(self.ending(fields)?);
        let tests = &mut self.journal.tests;
        if index == tests.len() && test.name.is_empty() {
            tests.push(TestRecord { last_seen, ..test });
        } else if let Some(known) =
            tests.get_mut(index).filter(|known| known.ending.is_none() && known.selector == test.selector)
        {
            known.last_seen = last_seen;
        }
        Some(())
    }

    fn test(&mut self, fields: &mut Cursor) -> Option<TestRecord> {
        self.weigh(2, size_of::<TestRecord>() + ENTRY_WEIGHT)?;
        Some(TestRecord {
            framework: fields.u32()?,
            class: self.text(fields)?,
            name: self.text(fields)?,
            selector: self.text(fields)?,
            ending: None,
            last_seen: None,
        })
    }

    fn class(&mut self, fields: &mut Cursor) -> Option<ClassRecord> {
        self.weigh(2, size_of::<ClassRecord>() + ENTRY_WEIGHT)?;
        let (name, source_file) = (self.text(fields)?, self.text(fields)?);
        let role = if fields.number()? == 0 { Role::Main } else { Role::Test };
        let (first_method, bytes) = (fields.u32()?, fields.bytes()?);
        self.weigh(bytes.len(), 1)?;
        let methods = self.list(fields, Reader::method)?;
        // Each line is ranked with the full name of its method, which for a lambda is another method's.
        let longest = methods.iter().map(|method| method.name.len() + method.descriptor.len()).max().unwrap_or(0);
        let entries = methods.iter().map(|method| 1 + method.lines.len()).sum();
        self.weigh(entries, ENTRY_WEIGHT + name.len() + source_file.len() + longest)?;
        Some(ClassRecord {
            name,
            source_file,
            role,
            first_method,
            bytes: bytes.to_vec(),
            methods,
            generated_lines: self.optional_list(fields, |_, line| line.u32())?,
            inlined_lines: self.optional_list(fields, Reader::inlined_line)?,
            checksum: fields.u32().filter(|&checksum| checksum != 0),
            origin: self.optional_text(fields)?,
            moved_from: self.optional_text(fields)?,
        })
    }

    fn method(&mut self, fields: &mut Cursor) -> Option<MethodRecord> {
        Some(MethodRecord {
            name: self.text(fields)?,
            descriptor: self.text(fields)?,
            access: fields.u32()?,
            lines: self.list(fields, |_, line| line.u32())?,
        })
    }

    fn inlined_line(&mut self, fields: &mut Cursor) -> Option<InlinedLine> {
        Some(InlinedLine {
            number: fields.u32()?,
            file: self.text(fields)?,
            line: fields.u32()?,
            function: self.text(fields)?,
        })
    }

    fn ending(&mut self, fields: &mut Cursor) -> Option<Ending> {
        let mut ending = Ending {
            outcome: *[Outcome::Passed, Outcome::Failed, Outcome::Skipped].get(fields.u32()? as usize)?,
            nanos: fields.number()?,
            jvm_uptime_nanos: fields.number()?,
            trace: Some(fields.u32()?).filter(|&number| number != 0),
            set_up_hits: self.hits(fields)?,
            hits: self.hits(fields)?,
            thrown: self.list(fields, Reader::thrown)?,
            cause: *[Cause::Own, Cause::TimeOut, Cause::JvmExit, Cause::Stuck]
                .get(fields.u32().unwrap_or(0) as usize)?,
        };
        if let Some(bits) = fields.u32() {
            (0..u32::BITS).zip(&mut ending.thrown).for_each(|(bit, it)| it.is_assertion = Some(bits >> bit & 1 == 1));
        }
        Some(ending)
    }

    fn hits(&mut self, fields: &mut Cursor) -> Option<Hits> {
        let (hits, size) = Hits::read(fields)?;
        self.weigh(size, size_of::<u32>()).map(|()| hits)
    }

    fn thrown(&mut self, fields: &mut Cursor) -> Option<Thrown> {
        Some(Thrown {
            class: self.text(fields)?,
            message: self.text(fields)?,
            stack: self.list(fields, Reader::frame)?,
            is_assertion: None,
        })
    }

    fn frame(&mut self, fields: &mut Cursor) -> Option<StackFrame> {
        Some(StackFrame { class: self.text(fields)?, method: self.text(fields)?, line: fields.u32()? })
    }

    fn text(&mut self, fields: &mut Cursor) -> Option<String> {
        self.weigh(1, fields.clone().bytes()?.len() + TEXT_WEIGHT)?;
        fields.text()
    }

    fn list<T>(&mut self, fields: &mut Cursor, item: fn(&mut Self, &mut Cursor) -> Option<T>) -> Option<Vec<T>> {
        let count = fields.count()?;
        self.weigh(count, size_of::<T>())?;
        let mut items = Vec::with_capacity(count);
        for _ in 0..count {
            items.push(item(self, fields)?);
        }
        Some(items)
    }

    fn optional_text(&mut self, fields: &mut Cursor) -> Option<String> {
        if fields.0.is_empty() { Some(String::new()) } else { self.text(fields) }
    }

    /// A list that a record may end without.
    fn optional_list<T>(
        &mut self,
        fields: &mut Cursor,
        item: fn(&mut Self, &mut Cursor) -> Option<T>,
    ) -> Option<Vec<T>> {
        if fields.0.is_empty() { Some(Vec::new()) } else { self.list(fields, item) }
    }

    fn weigh(&mut self, count: usize, bytes_each: usize) -> Option<()> {
        let weight = &mut self.journal.weight;
        *weight = weight.saturating_add((count as u64).saturating_mul(bytes_each as u64));
        (*weight <= MAX_WEIGHT).then_some(())
    }
}
