//! One source file. It is read once, when first needed, so that all stages and outputs see the same text.

use std::cell::OnceCell;
use std::fs;
use std::path::PathBuf;

use encoding_rs::Encoding;
use sha2::{Digest, Sha256};
use smartfl_findings::ListedLine;

use crate::code::Code;
use crate::decode;
use crate::project::Project;
use crate::secrets::Secrets;
use crate::syntax::listing;

pub struct SourceFile {
    pub location: PathBuf,
    /// From the project's root.
    pub path: String,
    pub is_test_code: bool,
    charset: &'static Encoding,
    bytes: OnceCell<Option<Vec<u8>>>,
    lines: OnceCell<Vec<String>>,
    code: OnceCell<Code>,
    shown_lines: OnceCell<Vec<String>>,
    listing: OnceCell<Vec<ListedLine>>,
}

impl SourceFile {
    pub(super) fn new(location: PathBuf, is_test_code: bool, project: &Project) -> SourceFile {
        let (path, charset) = (project.path_of(&location), project.charset());
        let (bytes, lines, code, shown_lines, listing) = Default::default();
        SourceFile { location, path, is_test_code, charset, bytes, lines, code, shown_lines, listing }
    }

    /// `None` if the file cannot be read.
    pub fn bytes(&self) -> Option<&[u8]> {
        self.bytes.get_or_init(|| fs::read(&self.location).ok()).as_deref()
    }

    pub fn sha256(&self) -> Option<String> {
        Some(format!("{:x}", Sha256::digest(self.bytes()?)))
    }

    /// There are none if the file cannot be read.
    pub fn lines(&self) -> &[String] {
        self.lines.get_or_init(|| decode::lines(self.bytes().unwrap_or_default(), self.charset))
    }

    /// Whether it has bytes that mean nothing in the encoding that it is read in.
    pub fn is_garbled(&self) -> bool {
        let (_, _, has_errors) = self.charset.decode(self.bytes().unwrap_or_default());
        has_errors
    }

    pub fn code(&self) -> &Code {
        self.code.get_or_init(|| Code::parse(self.lines(), &self.path))
    }

    /// Whether the name occurs outside the file's comments.
    pub fn mentions(&self, name: &str) -> bool {
        self.lines().iter().any(|line| line.contains(name)) && self.code().words.iter().any(|word| word.is(name))
    }

    pub fn is_java(&self) -> bool {
        self.path.ends_with(".java")
    }

    pub(super) fn shown_lines(&self, secrets: &Secrets) -> &[String] {
        self.shown_lines.get_or_init(|| secrets.mask_source(&self.location, self.lines()))
    }

    pub(super) fn listing(&self, secrets: &Secrets) -> Option<&[ListedLine]> {
        self.bytes()?;
        Some(self.listing.get_or_init(|| listing(self.shown_lines(secrets), &self.path)))
    }
}
