//! Scores lines and puts them in order: `default`, `paper` and the formulas. Runs nothing, and knows nothing of Git or
//! of wording. Internal to smartfl.

pub mod default;
mod formulas;
pub mod paper;
mod ranking;
mod spectra;

pub use ranking::{LineScores, rank};
pub use spectra::spectra;
