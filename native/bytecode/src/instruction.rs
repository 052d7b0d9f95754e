//! Instructions, reduced to what they read and write. Sizes count slots, as the JVM's stack does.

use crate::descriptor::{Signature, Type};

/// An instruction's index in its method.
pub type Position = u32;

#[derive(Clone, Debug)]
pub struct Instruction {
    pub op: Op,
    /// 0 if the class has no line numbers.
    pub line: u32,
    /// The depth of the operand stack before it, where the compiler wrote a stack map frame.
    pub declared_depth: Option<u16>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Nop,
    Null,
    Constant {
        slots: u8,
        literal: Literal,
    },
    Load {
        local: u16,
        slots: u8,
    },
    Store {
        local: u16,
        slots: u8,
    },
    Increment {
        local: u16,
    },
    Compute {
        operator: Operator,
        pops: u8,
        pushes: u8,
    },
    /// Also `monitorenter` and `monitorexit`.
    Pop {
        slots: u8,
    },
    Dup {
        slots: u8,
        beneath: u8,
    },
    Swap,
    Cast,
    New,
    NewArray {
        dimensions: u8,
    },
    ArrayLoad {
        slots: u8,
    },
    ArrayStore {
        slots: u8,
    },
    GetField(Box<Field>),
    PutField(Box<Field>),
    GetStatic(Box<Field>),
    PutStatic(Box<Field>),
    Invoke(Box<Call>),
    If {
        pops: u8,
        target: Position,
    },
    /// Distinct targets, the default among them.
    Switch(Box<[Position]>),
    Goto(Position),
    Jsr(Position),
    Ret,
    Return {
        slots: u8,
    },
    Throw,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// One that fits in the instruction, as the index of any table's entry does.
    Small(i16),
    Text(Box<str>),
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// Addition, subtraction, multiplication and negation.
    Arithmetic,
    Divide,
    Remainder,
    Bitwise,
    Shift,
    /// `lcmp`, `fcmp` and `dcmp`.
    Compare,
    /// `l2i f2i f2l d2i d2l d2f i2s`.
    Truncate,
    /// Every other conversion.
    Convert,
    InstanceOf,
    ArrayLength,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// The class named at the use, which may inherit the field.
    pub owner: String,
    pub name: String,
    pub kind: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    /// For `invokedynamic`, the class of the bootstrap method.
    pub owner: String,
    pub name: String,
    pub descriptor: String,
    pub signature: Signature,
    pub dispatch: Dispatch,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dispatch {
    Method,
    /// Makes a lambda or a method reference, which will call the method of this name.
    Lambda {
        target: String,
    },
    /// Any other `invokedynamic`: string concatenation, a record's methods, a pattern switch.
    Dynamic,
}

impl Op {
    /// The slots that it takes off the operand stack, and those that it then puts on.
    pub fn stack_effect(&self) -> (usize, usize) {
        match self {
            Op::Nop | Op::Increment { .. } | Op::Goto(_) | Op::Ret => (0, 0),
            Op::Constant { slots, .. } | Op::Load { slots, .. } => (0, *slots as usize),
            Op::Store { slots, .. } | Op::Pop { slots } | Op::Return { slots } => (*slots as usize, 0),
            Op::Compute { pops, pushes, .. } => (*pops as usize, *pushes as usize),
            Op::Dup { slots, beneath } => ((slots + beneath) as usize, (2 * slots + beneath) as usize),
            Op::Swap => (2, 2),
            Op::Cast => (1, 1),
            Op::Null | Op::New | Op::Jsr(_) => (0, 1),
            Op::NewArray { dimensions } => (*dimensions as usize, 1),
            Op::ArrayLoad { slots } => (2, *slots as usize),
            Op::ArrayStore { slots } => (2 + *slots as usize, 0),
            Op::GetField(field) => (1, field.kind.slots()),
            Op::PutField(field) => (1 + field.kind.slots(), 0),
            Op::GetStatic(field) => (0, field.kind.slots()),
            Op::PutStatic(field) => (field.kind.slots(), 0),
            Op::Invoke(call) => (call.signature.parameter_slots(), call.signature.result.slots()),
            Op::If { pops, .. } => (*pops as usize, 0),
            Op::Switch(_) | Op::Throw => (1, 0),
        }
    }
}
