//! Paths as the reports spell them.

use std::path::{MAIN_SEPARATOR, Path};

/// Bytes that are not UTF-8 are most often Latin-1.
pub fn path_text(path: &Path) -> String {
    let chunks = path.as_os_str().as_encoded_bytes().utf8_chunks();
    chunks.flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().copied().map(char::from))).collect()
}

/// The result has `/` separators on every platform.
pub fn relative_path(location: &Path, base: &Path) -> String {
    let relative = pathdiff::diff_paths(location, base).unwrap_or_else(|| location.to_owned());
    path_text(&relative).replace(MAIN_SEPARATOR, "/")
}

/// Whether a folder on a path with `/` separators is named for tests, as `test-classes` or `integrationTest` is.
pub fn has_test_folder(path: &str) -> bool {
    const ENDINGS: [&str; 4] = ["Test", "Tests", "-test", "-tests"];
    path.split('/').any(|name| name.starts_with("test") || ENDINGS.iter().any(|ending| name.ends_with(ending)))
}
