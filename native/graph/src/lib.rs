//! Replays traces against their classes into a dynamic dependency graph. Knows nothing of
//! probabilities. Internal to smartfl.

mod fields;
mod folding;
mod graph;
mod heap;
mod library;
mod link;
mod media;
mod program;
mod replay;
mod rules;
mod samples;

pub use folding::{replay, replay_start};
pub use graph::{Graph, NodeId};
pub use library::collects_failures;
pub use link::{Linked, Linker, sources};
pub use program::{Bindings, MethodId, Program, ProgramMethod, StatementId};
pub use replay::{Fact, LibraryCall, Replay};
pub use rules::Rules;
pub use samples::{Sample, Samples};
