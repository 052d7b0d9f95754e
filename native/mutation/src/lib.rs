//! The kinds of mutation, and what a recording holds of trying them. Runs nothing. Internal to smartfl.

mod case;
mod kinds;

pub use case::{Case, Patched, Tried, describe, fix_likeness, load, spelled};
pub use kinds::{Action, Attempt, Kind, Nature};
