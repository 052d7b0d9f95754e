//! The values of a failing run, and where each came from.

use crate::findings::Place;

/// What one run of a line read and wrote, as far as source code can spell it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LineValues {
    /// An index into the failures: the test whose run it was.
    pub failure: usize,
    /// Names with their literals, in the order in which the line met them. A variable has its last value.
    pub named: Vec<(String, String)>,
}

/// A variable, a field or a call's result.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Value {
    /// Such as `net`, `item.price` or `total()`.
    pub name: String,
    /// `None` for an object, and for a value that was not recorded or is not to be shown.
    pub literal: Option<String>,
    pub whence: Whence,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Whence {
    /// An index into the derivations that come with the value.
    Derived(usize),
    /// No traced line wrote it.
    #[default]
    Untraced,
    /// The search stopped short of it.
    NotFollowed,
}

/// One step back from a value: the line that made it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Derivation {
    pub place: Place,
    /// As in a step.
    pub text: String,
    /// What the line had read by then.
    pub inputs: Vec<Value>,
}
