//! What locating found, as plain data. [`Findings`] is `report.json`, and every other output is printed from it.
//! Internal to smartfl.

mod clue;
mod diff;
mod edits;
pub mod facts;
mod failures;
mod findings;
mod gap;
mod model;
pub mod names;
mod place;
pub mod prose;
mod sources;
mod spectra;
mod suspects;
pub mod text;
mod values;
mod verdict;

pub use clue::{Clue, ClueKind};
pub use diff::{ChangedLines, TEXT_LEFT_OUT};
pub use edits::{Edit, EditVerdict, EditVerdictKind, Undoing};
pub use failures::{FailedTest, Failure, Group, RootCause};
pub use findings::{FORMAT, Findings, Outcome, ReadingOptions, Seconds, Tests};
pub use gap::{Gap, GapKind};
pub use model::{Formula, Model};
pub use place::Place;
pub use prose::{CODE_END, CODE_START};
pub use sources::{ListedLine, Listings, Source, SourceChange, TokenKind};
pub use spectra::{Spectra, SpectraLine, SpectraTest};
pub use suspects::{Explanation, Fix, FixTests, Method, Reason, ReasonKind, Step, Suspect, index_by_place};
pub use values::{Derivation, NamedValue, Value, ValueOrigin};
pub use verdict::{Ranking, Role, Scores, Verdict, VerdictKind};
