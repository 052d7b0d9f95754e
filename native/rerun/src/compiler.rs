//! The host's compiler, which builds patches in memory and reverted files in a private copy of the class path.

use std::path::Path;

use serde::{Deserialize, Serialize, Serializer};

/// An error is a clause such as "there is no compiler".
pub trait Compiler {
    /// Returns a Java file's text with each edit that may mean the mutation, the likeliest first.
    fn edits(&mut self, text: &str, mutation: &MutationAtLine) -> Result<Vec<String>, String>;

    /// Compiles a file's text in memory, as the class was compiled that the recorded JVM loaded.
    fn compile(&mut self, jvm_folder: &Path, class: &str, path: &str, text: &str) -> Result<Compiled, String>;

    /// The error is why the file cannot be overlaid on that JVM's class path.
    fn fit(&mut self, jvm_folder: &Path, file: &OverlayFile) -> Result<Fit, String>;

    /// Makes the private copy of that JVM's class path differ from it by just these files, compiled. It is
    /// ready if there are no errors.
    fn overlay(&mut self, jvm_folder: &Path, files: &[OverlayFile]) -> Result<Vec<OverlayError>, String>;
}

/// A mutation, in the words of a recording.
#[derive(Clone, Copy, Serialize)]
pub struct MutationAtLine<'a> {
    pub line: u32,
    #[serde(serialize_with = "in_capitals")]
    pub kind: &'a str,
    pub action: &'a str,
    pub detail: &'a str,
    pub condition: &'a str,
}

/// That is how the driver's enum spells a kind.
fn in_capitals<S: Serializer>(kind: &str, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&kind.to_uppercase())
}

/// Each class's name, and then its bytes in Base64.
pub type Compiled = Vec<String>;

/// A file as it is to be in the private copy of the class path.
pub struct OverlayFile<'a> {
    pub kind: OverlayKind,
    /// Where the user's own version is.
    pub location: &'a Path,
    /// The top-level classes that the user's version declares, with slashes.
    pub replaced_classes: Vec<String>,
    /// The top-level classes that this version declares.
    pub classes: Vec<String>,
    /// Code is in UTF-8. `None` deletes the file.
    pub content: Option<Vec<u8>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum OverlayKind {
    Main,
    Test,
    Resource,
}

pub enum Fit {
    OnClassPath,
    /// The JVM's class path has none of the file's classes.
    NotOnClassPath,
}

/// A compiler's error.
#[derive(Debug, Deserialize)]
pub struct OverlayError {
    /// An index into the overlaid files, or `None` for an error in the options or in generated code.
    pub file: Option<usize>,
    /// It counts from 1, in the text that was compiled.
    pub line: usize,
    /// The name that the compiler points at.
    pub symbol: String,
    /// The message, and the line's text.
    pub text: String,
}
