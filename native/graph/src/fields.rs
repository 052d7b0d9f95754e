//! Gives each field one key, under whichever class the instructions name it.

use noak::MStr;
use noak::error::DecodeError;
use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_bytecode::Op;

/// What the traced classes declare, by their names with slashes.
#[derive(Debug, Default)]
pub(crate) struct Declarations(FxHashMap<String, Declared>);

#[derive(Debug, Default)]
struct Declared {
    fields: Vec<String>,
    /// The interfaces, and then the superclass.
    supertypes: Vec<String>,
}

impl Declarations {
    pub fn add(&mut self, name: &str, class_file: &[u8]) -> Result<(), DecodeError> {
        let class = noak::reader::Class::new(class_file)?;
        let (pool, text) = (class.pool(), |name: &MStr| name.chars_lossy().collect());
        let mut declared = Declared::default();
        for field in class.fields() {
            declared.fields.push(text(pool.retrieve(field?.name())?));
        }
        for supertype in class.interfaces().into_iter().chain(class.super_class().map(Ok)) {
            declared.supertypes.push(text(pool.retrieve(supertype?)?.name));
        }
        self.0.insert(name.to_owned(), declared);
        Ok(())
    }

    /// Returns the key of the field that each instruction touches, or 0 if it touches none.
    pub fn keys<'a>(&'a self, ops: impl Iterator<Item = &'a Op>) -> Vec<u32> {
        let mut keys = FxHashMap::default();
        let key = |op: &'a Op| {
            let field = match op {
                // The object tells instance fields of one name apart.
                Op::GetField(field) | Op::PutField(field) => ("", &field.name),
                Op::GetStatic(field) | Op::PutStatic(field) => (self.declaring(&field.owner, &field.name), &field.name),
                _ => return 0,
            };
            let next = keys.len() as u32;
            *keys.entry(field).or_insert(next)
        };
        ops.map(key).collect()
    }

    /// Looks a field up as the JVM does (JVMS 5.4.3.2). One that no traced class declares stays with its named owner.
    fn declaring<'a>(&'a self, owner: &'a str, field: &String) -> &'a str {
        // A damaged recording may have a cycle of supertypes.
        let (mut pending, mut seen) = (vec![owner], FxHashSet::default());
        while let Some(class) = pending.pop() {
            let Some(declared) = self.0.get(class) else { continue };
            if declared.fields.contains(field) {
                return class;
            }
            if seen.insert(class) {
                pending.extend(declared.supertypes.iter().rev().map(String::as_str));
            }
        }
        owner
    }
}
