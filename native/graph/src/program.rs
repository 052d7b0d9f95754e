//! The traced classes of all reruns. A statement is one instruction, shared by all tests.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use smartfl_bytecode::{Class, ClassError, Instruction, Method, Op, Position};
use smartfl_recording::{ClassRecord, Role};

use crate::fields::Declarations;
use crate::library::Effects;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatementId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MethodId(pub u32);

#[derive(Debug)]
pub struct ProgramMethod {
    /// With slashes.
    pub class: String,
    /// Empty if the class names none.
    pub source_file: String,
    /// As in its class's record.
    pub origin: String,
    pub role: Role,
    pub definition: Method,
    first_statement: u32,
    /// What each call would do if it went to library code. Filled on first use.
    library_effects: OnceLock<Vec<Effects>>,
}

impl ProgramMethod {
    pub fn statement(&self, position: Position) -> StatementId {
        StatementId(self.first_statement + position)
    }

    /// Takes one of its own statements.
    pub fn position(&self, statement: StatementId) -> Position {
        statement.0 - self.first_statement
    }

    /// `None` for another method's statement.
    pub(crate) fn instruction(&self, statement: StatementId) -> Option<&Instruction> {
        self.instructions().get(statement.0.checked_sub(self.first_statement)? as usize)
    }

    pub fn is_initialiser(&self) -> bool {
        self.definition.name == "<clinit>"
    }

    pub fn instructions(&self) -> &[Instruction] {
        &self.definition.code.instructions
    }

    pub(crate) fn library_effects(&self, position: Position) -> Effects {
        let of = |instruction: &Instruction| {
            if let Op::Invoke(call) = &instruction.op { Effects::of(call) } else { Effects::default() }
        };
        self.library_effects.get_or_init(|| self.instructions().iter().map(of).collect())[position as usize]
    }
}

/// The method that each of one agent's method ids stands for.
#[derive(Debug, Default)]
pub struct Bindings(FxHashMap<u32, MethodId>);

impl Bindings {
    pub(crate) fn method(&self, recorded: u32) -> Option<MethodId> {
        self.0.get(&recorded).copied()
    }
}

#[derive(Debug, Default)]
pub struct Program {
    methods: Vec<ProgramMethod>,
    method_of_statement: Vec<MethodId>,
    methods_by_class_bytes: FxHashMap<(String, Vec<u8>), std::ops::Range<u32>>,
    declarations: Declarations,
    /// Filled on first use, since a class may be added before its supertypes.
    field_keys: OnceLock<Vec<u32>>,
}

impl Program {
    /// Adds a class unless it is already there, and binds the ids that its agent gave its methods.
    pub fn add(&mut self, record: &ClassRecord, bindings: &mut Bindings) -> Result<(), ClassError> {
        let key = (record.origin.clone(), record.bytes.clone());
        if !self.methods_by_class_bytes.contains_key(&key) {
            let class = Class::parse(&record.bytes)?;
            self.declarations.add(&class.name, &record.bytes)?;
            self.field_keys.take();
            let first = self.methods.len() as u32;
            for method in class.methods {
                self.add_method(record, method);
            }
            self.methods_by_class_bytes.insert(key.clone(), first..self.methods.len() as u32);
        }
        let methods = self.methods_by_class_bytes[&key].clone().map(MethodId);
        bindings.0.extend((record.first_method..=u32::MAX).zip(methods));
        Ok(())
    }

    fn add_method(&mut self, class: &ClassRecord, definition: Method) {
        let first_statement = self.method_of_statement.len() as u32;
        let id = MethodId(self.methods.len() as u32);
        self.method_of_statement.extend(definition.code.instructions.iter().map(|_| id));
        self.methods.push(ProgramMethod {
            class: class.name.clone(),
            source_file: class.source_file.clone(),
            origin: class.origin.clone(),
            role: class.role,
            definition,
            first_statement,
            library_effects: OnceLock::new(),
        });
    }

    /// By statement, the key of the field that it touches.
    pub(crate) fn field_keys(&self) -> &[u32] {
        let ops = self.methods.iter().flat_map(ProgramMethod::instructions).map(|instruction| &instruction.op);
        self.field_keys.get_or_init(|| self.declarations.keys(ops))
    }

    pub fn methods(&self) -> &[ProgramMethod] {
        &self.methods
    }

    pub fn method(&self, id: MethodId) -> &ProgramMethod {
        &self.methods[id.0 as usize]
    }

    pub fn statement_count(&self) -> usize {
        self.method_of_statement.len()
    }

    pub fn method_of(&self, statement: StatementId) -> MethodId {
        self.method_of_statement[statement.0 as usize]
    }

    pub fn method_at(&self, statement: StatementId) -> &ProgramMethod {
        self.method(self.method_of(statement))
    }

    pub fn instruction(&self, statement: StatementId) -> &Instruction {
        let method = self.method_at(statement);
        &method.instructions()[method.position(statement) as usize]
    }
}
