//! What locating found, in plain data that every report is made from. Internal to smartfl.

mod findings;
mod gap;
mod model;
pub mod prose;
mod spectra;

pub use findings::*;
pub use gap::{Gap, GapKind};
pub use model::{Formula, Model};
pub use prose::{CODE_END, CODE_START};
pub use spectra::{Spectra, SpectraLine, SpectraTest};
