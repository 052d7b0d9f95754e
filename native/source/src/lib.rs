//! Finds and reads a project's source files and resources, just well enough to point into them. Knows nothing of
//! recordings. Internal to smartfl.

mod code;
pub mod decode;
pub mod git;
mod origin;
mod outline;
mod paths;
mod project;
pub mod resource;
mod secrets;
mod syntax;
mod tree;

pub use code::{Code, Word, is_code, words_in};
pub use outline::{Annotation, Member, MemberKind};
pub use paths::{has_test_folder, relative_path};
pub use project::Project;
pub use secrets::Secrets;
pub use tree::{SourceFile, SourceTree, TestedCode};
