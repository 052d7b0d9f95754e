//! The values of a failing run, and where each came from.

use serde::{Deserialize, Serialize};

use crate::Place;

/// A variable with its value after a line, as source code spells it.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub struct NamedValue {
    pub name: String,
    pub value: String,
}

/// A variable, a field or a call's result.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Value {
    /// Such as `net`, `item.price` or `total()`.
    pub name: String,
    /// `None` for an object, and for a value that was not recorded or is not to be shown.
    pub literal: Option<String>,
    pub origin: ValueOrigin,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ValueOrigin {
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
