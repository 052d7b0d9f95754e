//! The other side of `NativePaths.java`: outside Windows, each character stands for one byte of a path.

use std::path::{Path, PathBuf};

#[cfg(unix)]
pub(crate) fn decode(text: &str) -> PathBuf {
    use std::os::unix::ffi::OsStringExt;
    std::ffi::OsString::from_vec(text.chars().map(|byte| byte as u8).collect()).into()
}

#[cfg(unix)]
pub(crate) fn encode(path: &Path) -> String {
    path.as_os_str().as_encoded_bytes().iter().copied().map(char::from).collect()
}

#[cfg(not(unix))]
pub(crate) fn decode(text: &str) -> PathBuf {
    text.into()
}

#[cfg(not(unix))]
pub(crate) fn encode(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}
