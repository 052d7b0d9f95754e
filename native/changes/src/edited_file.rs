//! One file before and after the edits, and with some of them reverted.

use std::fs;
use std::path::{Path, PathBuf};

use smartfl_source::{Code, Project, decode, is_code};

use crate::file_kind::FileKind;
use crate::git::{Blobs, Difference};
use crate::hunk::Hunk;

/// A larger file is one hunk, as a binary one is.
const MAX_TEXT_BYTES: usize = 4 << 20;
const MAX_BYTES: u64 = 64 << 20;
/// Ends each token of a line of code, so that lines which are only wrapped anew still join up to the same bytes.
const TOKEN_END: u8 = 0;
const LFS_POINTER: &[u8] = b"version https://git-lfs";

pub struct EditedFile {
    pub location: PathBuf,
    /// The path from the project's root.
    pub path: String,
    pub kind: FileKind,
    /// A new file has no old version, and a deleted one has no new version.
    pub old: Option<Version>,
    pub new: Option<Version>,
    /// Why its edits cannot be reverted, as a clause.
    pub obstacle: Option<String>,
}

#[derive(Default)]
pub struct Version {
    pub name: String,
    /// These are empty unless the file is text.
    pub lines: Vec<String>,
    /// This is empty unless the file is code.
    pub code: Code,
    pub(crate) bytes: Vec<u8>,
    pub(crate) is_text: bool,
    is_code: bool,
}

impl Version {
    pub(crate) fn of(location: &Path, bytes: Vec<u8>, kind: FileKind, project: &Project) -> Version {
        let name = location.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let is_code = kind != FileKind::Resource && is_code(&name);
        let is_text = bytes.len() <= MAX_TEXT_BYTES && (is_code || !bytes.contains(&0));
        let lines = if !is_text {
            Vec::new()
        } else if is_code {
            decode::lines(&bytes, project.charset())
        } else {
            // A resource is compared and reverted as bytes, so it is split first, and decoded only to be shown.
            let decoded = raw_lines(&bytes).map(|line| project.charset().decode(line).0);
            decoded.map(|line| line.trim_end_matches(['\r', '\n']).to_owned()).collect()
        };
        let code = if is_code { Code::parse(&lines, &name) } else { Code::default() };
        Version { name, lines, code, bytes, is_text, is_code }
    }

    /// What is compared of each line: the tokens of code, and the exact bytes of anything else.
    pub(crate) fn compared_lines(&self) -> Vec<Vec<u8>> {
        if !self.is_code {
            return self.lines_as_bytes();
        }
        let mut lines = vec![Vec::new(); self.lines.len()];
        for word in &self.code.words {
            lines[word.line as usize - 1].extend(word.text.bytes().chain([TOKEN_END]));
        }
        lines
    }

    pub(crate) fn lacks_last_line_end(&self) -> bool {
        !self.is_code && !self.bytes.ends_with(b"\n")
    }

    /// The package's folder and the file's name, as a suspect has them.
    pub fn unit(&self) -> String {
        if self.code.package.is_empty() { self.name.clone() } else { format!("{}/{}", self.code.package, self.name) }
    }

    fn has_unreadable_code(&self) -> bool {
        self.code.words.iter().any(|word| word.text.contains(char::REPLACEMENT_CHARACTER))
    }

    fn content(&self) -> Vec<u8> {
        if self.is_text { self.lines_as_bytes().concat() } else { self.bytes.clone() }
    }

    /// Each line with its end. Code becomes UTF-8 for the compiler, and a resource keeps its bytes.
    fn lines_as_bytes(&self) -> Vec<Vec<u8>> {
        if self.is_code {
            return self.lines.iter().map(|line| format!("{line}\n").into_bytes()).collect();
        }
        raw_lines(&self.bytes).map(<[u8]>::to_vec).collect()
    }

    /// Git may store with LF what it checks out with CRLF, so this gives an old resource the line ends of the new one.
    /// If nothing else differs, the line ends are the edit that Git reported, and they stay.
    fn adopt_line_ends(&mut self, new: &Version) {
        let new_is_mostly_crlf = new.count_of_crlf() * 2 > new.bytes.iter().filter(|&&byte| byte == b'\n').count();
        if self.is_code || !self.is_text || self.count_of_crlf() > 0 || !new_is_mostly_crlf {
            return;
        }
        let converted = Vec::from_iter(self.bytes.split(|&byte| byte == b'\n')).join(&b"\r\n"[..]);
        if converted != new.bytes {
            self.bytes = converted;
        }
    }

    fn count_of_crlf(&self) -> usize {
        self.bytes.windows(2).filter(|pair| pair == b"\r\n").count()
    }
}

fn raw_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

impl EditedFile {
    pub(crate) fn read(difference: &Difference, kind: FileKind, blobs: &Blobs, project: &Project) -> EditedFile {
        let location = &difference.location;
        let is_huge = location.metadata().is_ok_and(|file| file.len() > MAX_BYTES);
        let new_bytes = if difference.exists && !is_huge { fs::read(location).ok() } else { None };
        let old_bytes = difference.old.as_ref().and_then(|old| blobs.get(&old.blob));
        let old_bytes = old_bytes.filter(|bytes| !bytes.starts_with(LFS_POINTER)).cloned();
        let mut obstacle = if kind == FileKind::Build {
            Some("it is in a build file")
        } else if kind != FileKind::Resource && !location.to_string_lossy().ends_with(".java") {
            Some("smartfl compiles only Java")
        } else if is_huge {
            Some("the file is over 64 MB")
        } else if difference.old.is_some() && old_bytes.is_none() {
            Some("the repository does not hold the file's old content")
        } else if difference.exists && new_bytes.is_none() {
            Some("the file cannot be read")
        } else {
            None
        };
        let version = |location: &Path, bytes: Option<Vec<u8>>| {
            bytes.map_or_else(Version::default, |bytes| Version::of(location, bytes, kind, project))
        };
        let mut old = difference.old.as_ref().map(|old| version(&old.location, old_bytes));
        let new = difference.exists.then(|| version(location, new_bytes));
        if let (Some(old), Some(new)) = (&mut old, &new) {
            old.adopt_line_ends(new);
        }
        // The compiler would get other literals than the build's compiler had.
        if old.iter().chain(&new).any(Version::has_unreadable_code) {
            obstacle = obstacle.or(Some("its code has a character that smartfl cannot decode"));
        }
        let (path, obstacle) = (project.path_of(location), obstacle.map(str::to_owned));
        EditedFile { location: location.clone(), path, kind, old, new, obstacle }
    }

    pub fn is_code(&self) -> bool {
        matches!(self.kind, FileKind::MainCode | FileKind::TestCode)
    }

    /// Whether it is a resource, or one of the build's own files of settings, such as `gradle.properties`.
    pub(crate) fn holds_settings(&self) -> bool {
        self.kind == FileKind::Resource || [".properties", ".config"].iter().any(|it| self.path.ends_with(it))
    }

    pub(crate) fn differs_in_last_line_end(&self) -> bool {
        let (Some(old), Some(new)) = (&self.old, &self.new) else { return false };
        old.lacks_last_line_end() != new.lacks_last_line_end()
    }

    /// The new version, or the old one if the file is gone.
    pub fn latest(&self) -> &Version {
        self.new.as_ref().or(self.old.as_ref()).expect("a file that differs has a version")
    }

    /// Its content with some of its hunks reverted, which must be in order. `None` if there then is no such file.
    pub fn reverted(&self, hunks: &[&Hunk]) -> Option<Vec<u8>> {
        if hunks.is_empty() {
            return self.new.as_ref().map(Version::content);
        }
        let old = self.old.as_ref()?;
        let new = match &self.new {
            Some(new) if new.is_text && old.is_text => new,
            _ => return Some(old.content()),
        };
        let (mut lines, old_lines) = (new.lines_as_bytes(), old.lines_as_bytes());
        for hunk in hunks.iter().rev() {
            lines.splice(hunk.new_span.clone(), old_lines[hunk.old_span.clone()].iter().cloned());
        }
        Some(lines.concat())
    }
}
