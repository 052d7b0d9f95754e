//! The source files behind the suspects.

mod decode;
mod search;

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use encoding_rs::Encoding;

use self::search::SourceFolders;
use crate::Settings;

pub struct Sources {
    files: HashMap<String, SourceFile>,
    unknown_encoding: Option<String>,
}

pub struct SourceFile {
    /// Relative to the project's root, with `/` separators.
    pub path: String,
    /// The path of a different file with the same name and package. A class file does not say which is its own.
    pub twin: Option<String>,
    location: PathBuf,
    encoding: Option<&'static Encoding>,
    /// Read on first use: a large ranking names many more files than it shows.
    lines: OnceCell<Option<Vec<String>>>,
}

/// Why a suspect is shown without its code.
#[derive(Clone, Copy, Debug)]
pub enum NoSource {
    NotFound,
    Unreadable,
    NoSuchLine,
}

impl Sources {
    /// Looks for each file, named by its package's folder and its own name.
    pub fn find<'a>(files: impl Iterator<Item = &'a str>, settings: &Settings) -> Sources {
        let declared = settings.encoding.as_deref().filter(|name| !name.trim().is_empty());
        let encoding = declared.and_then(decode::java_charset);
        let folders = SourceFolders::new(settings.sources.iter().chain(&settings.test_sources), encoding);
        let root = fs::canonicalize(&settings.project_root).unwrap_or_else(|_| settings.project_root.clone());
        let find = |file: &str| {
            let mut matches = folders.matches(file).into_iter();
            let location = matches.next()?;
            let twin = matches.find(|other| fs::read(other).ok() != fs::read(&location).ok());
            let source = SourceFile {
                path: relative_path(&location, &root),
                twin: twin.map(|twin| relative_path(&twin, &root)),
                location,
                encoding,
                lines: OnceCell::new(),
            };
            Some((file.to_owned(), source))
        };
        Sources {
            files: files.collect::<BTreeSet<_>>().into_iter().filter_map(find).collect(),
            unknown_encoding: declared.filter(|_| encoding.is_none()).map(str::to_owned),
        }
    }

    pub fn get(&self, file: &str) -> Option<&SourceFile> {
        self.files.get(file)
    }

    /// The declared encoding, if there is no decoder for it.
    pub fn unknown_encoding(&self) -> Option<&str> {
        self.unknown_encoding.as_deref()
    }
}

impl SourceFile {
    pub fn lines(&self) -> Result<&[String], NoSource> {
        self.lines.get_or_init(|| read_lines(&self.location, self.encoding)).as_deref().ok_or(NoSource::Unreadable)
    }

    /// The line with this number, counted from 1.
    pub fn line(&self, number: u32) -> Result<&str, NoSource> {
        let lines = self.lines()?;
        let line = (number as usize).checked_sub(1).and_then(|index| lines.get(index));
        line.map(String::as_str).ok_or(NoSource::NoSuchLine)
    }
}

impl fmt::Display for NoSource {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            NoSource::NotFound => "source not found",
            NoSource::Unreadable => "the source file cannot be read",
            NoSource::NoSuchLine => "the source has no such line: the code is inlined, or the file has changed",
        })
    }
}

fn read_lines(location: &Path, encoding: Option<&'static Encoding>) -> Option<Vec<String>> {
    fs::read(location).ok().map(|bytes| decode::lines(&bytes, encoding))
}

fn relative_path(location: &Path, root: &Path) -> String {
    let relative = pathdiff::diff_paths(location, root).unwrap_or_else(|| location.to_owned());
    relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
