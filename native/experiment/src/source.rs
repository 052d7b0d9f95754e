//! The source file that a patch would change, which the caller finds.

use std::path::PathBuf;

use encoding_rs::Encoding;

/// Finds the Java file that a line was compiled from. The error is a clause that says why it cannot be patched, such as
/// "its source was not found".
pub type FindSource<'a> = dyn Fn(SourceLine) -> Result<SourceToPatch, String> + 'a;

/// A line as the profile names it.
#[derive(Clone, Copy, Debug)]
pub struct SourceLine<'a> {
    /// The package's folders and the file's name, such as `com/shop/Cart.java`.
    pub file: &'a str,
    /// Tells files of one name apart.
    pub origin: &'a str,
    pub number: u32,
    pub method: &'a str,
}

pub struct SourceToPatch {
    /// From the project's root, with `/` separators.
    pub path: String,
    pub location: PathBuf,
    pub bytes: Vec<u8>,
    /// The one that the build declares, or else UTF-8.
    pub encoding: &'static Encoding,
}

impl SourceToPatch {
    pub(crate) fn text(&self) -> String {
        self.encoding.decode(&self.bytes).0.into_owned()
    }
}
