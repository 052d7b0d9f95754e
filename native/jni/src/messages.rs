//! What the library and the driver tell each other, as JSON. The driver's side is its package `core`.

use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use smartfl_findings::{Outcome, ReadingOptions};
use smartfl_locate::AnswerFormat;
use smartfl_rerun::{Confinement, JvmError, MutationAtLine, OverlayKind};

/// What `Core.ask` takes.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Asked {
    pub place: String,
    /// The value that `why` asks about.
    pub name: Option<String>,
    pub format: AnswerFormat,
    pub report_folder: NativePath,
    pub jvms: Vec<NativePath>,
    pub defaults: ReadingOptions,
}

/// What `Core.locate` returns.
#[derive(Serialize)]
pub(crate) struct Located {
    pub status: Outcome,
    /// For the console.
    pub text: String,
}

/// A call to `Host.java`. The traits of `smartfl_rerun::Host` describe each.
#[derive(Serialize)]
#[serde(tag = "name", content = "arguments", rename_all = "SCREAMING_SNAKE_CASE", rename_all_fields = "camelCase")]
pub(crate) enum Call<'a> {
    Debug(&'a str),
    Step(&'a str),
    IsCancelled,
    CanRerun(NativePath),
    CheckFaithful(NativePath),
    StartTracing { jvm: NativePath, rerun_folder: NativePath, confinement: Confinement },
    StartReverted { jvm: NativePath, confinement: Confinement },
    Send { words: &'a [String], timeout_millis: u128 },
    StopReverted,
    StopAll,
    Edits { text: &'a str, mutation: &'a MutationAtLine<'a> },
    Compile { jvm: NativePath, class_name: &'a str, path: &'a str, text: &'a str },
    Fit { jvm: NativePath, files: Vec<OverlayFile<'a>> },
    Overlay { jvm: NativePath, files: Vec<OverlayFile<'a>> },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct OverlayFile<'a> {
    kind: OverlayKind,
    location: NativePath,
    built_classes: &'a [String],
    declared_classes: &'a [String],
    content: Option<String>,
}

impl<'a> From<&'a smartfl_rerun::OverlayFile<'a>> for OverlayFile<'a> {
    fn from(file: &'a smartfl_rerun::OverlayFile) -> Self {
        OverlayFile {
            kind: file.kind,
            location: file.location.into(),
            built_classes: &file.replaced_classes,
            declared_classes: &file.classes,
            content: file.content.as_ref().map(|bytes| BASE64_STANDARD.encode(bytes)),
        }
    }
}

/// A `JvmException`.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum Problem {
    Restart,
    Violation { text: String },
    TimedOut,
    Lost { text: String },
}

impl From<Problem> for JvmError {
    fn from(problem: Problem) -> JvmError {
        match problem {
            Problem::Restart => JvmError::Restart,
            Problem::Violation { text } => JvmError::Violation(text),
            Problem::TimedOut => JvmError::TimedOut,
            Problem::Lost { text } => JvmError::Lost(text),
        }
    }
}

/// A path's bytes in Base64. On Windows they are UTF-8, and elsewhere in an encoding that only the JVM knows.
#[derive(Deserialize, Serialize)]
pub(crate) struct NativePath(String);

impl From<&Path> for NativePath {
    fn from(path: &Path) -> NativePath {
        NativePath(BASE64_STANDARD.encode(path.as_os_str().as_encoded_bytes()))
    }
}

impl NativePath {
    pub fn to_path(&self) -> PathBuf {
        let bytes = BASE64_STANDARD.decode(&self.0).expect("the driver sends Base64");
        #[cfg(unix)]
        return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into();
        #[cfg(not(unix))]
        return String::from_utf8_lossy(&bytes).into_owned().into();
    }

    pub fn to_paths(paths: &[NativePath]) -> Vec<PathBuf> {
        paths.iter().map(NativePath::to_path).collect()
    }
}
