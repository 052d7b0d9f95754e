//! The host's compiler, which builds patches in memory and reverted files in a private copy of the class path.

use std::path::Path;

use strum::IntoStaticStr;

/// An error is a clause such as "there is no compiler".
pub trait Compiler {
    /// Returns a Java file's text with each edit that may mean the mutation, the likeliest first.
    fn edits(&mut self, text: &str, mutation: &MutationAtLine) -> Result<Vec<String>, String>;

    /// Compiles a file's text in memory, as the class was compiled that the recorded JVM loaded.
    fn compile(&mut self, jvm_folder: &Path, class: &str, path: &str, text: &str) -> Result<Compiled, String>;

    /// The error is why the file cannot be overlaid on that JVM's class path.
    fn fit(&mut self, jvm_folder: &Path, file: &OverlayFile) -> Result<Fit, String>;

    /// Makes the private copy of that JVM's class path differ from it by just these files, compiled.
    fn overlay(&mut self, jvm_folder: &Path, files: &[OverlayFile]) -> Result<Overlay, String>;
}

/// A mutation, in the words of a recording.
#[derive(Clone, Copy)]
pub struct MutationAtLine<'a> {
    pub line: u32,
    pub kind: &'a str,
    pub action: &'a str,
    pub detail: &'a str,
    pub condition: &'a str,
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

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "UPPERCASE")]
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

pub enum Overlay {
    Ready,
    /// Holds the compiler's output, in which each file lies in a folder that is named for its index.
    CompileErrors(String),
}
