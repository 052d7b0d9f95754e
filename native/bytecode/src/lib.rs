//! Class files as instructions, with their control flow. Knows nothing of traces. Internal to smartfl.

mod class;
mod decode;
mod descriptor;
mod flow;
mod instruction;
mod tables;

pub use class::{Class, ClassError, Code, Method};
pub use descriptor::{Signature, Type, parameter_descriptors, parameter_names};
pub use flow::{Flow, Region};
pub use instruction::{Call, Dispatch, Field, Instruction, Literal, Op, Operator, Position};
