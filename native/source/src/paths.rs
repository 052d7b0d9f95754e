//! Paths as the reports spell them.

use std::path::{MAIN_SEPARATOR, Path};

/// The result has `/` separators on every platform.
pub fn relative_path(location: &Path, base: &Path) -> String {
    let relative = pathdiff::diff_paths(location, base).unwrap_or_else(|| location.to_owned());
    relative.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

/// Whether a folder on a path with `/` separators is named for tests, as `test-classes` or `integrationTest` is.
pub fn has_test_folder(path: &str) -> bool {
    const ENDINGS: [&str; 4] = ["Test", "Tests", "-test", "-tests"];
    path.split('/').any(|name| name.starts_with("test") || ENDINGS.iter().any(|ending| name.ends_with(ending)))
}
