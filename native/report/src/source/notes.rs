//! What a reader must know before trusting the code that a report shows.

use super::{Change, SourceFile, Sources};
use crate::text;

const PATH_LIMIT: usize = 200;

impl Sources {
    /// At most one note of each kind for these files, each given with its origin.
    pub fn notes(&self, files: &[(&str, &str)]) -> Vec<String> {
        let missing =
            some_files(files.iter().filter(|(file, origin)| self.get(file, origin).is_none()).map(|&(file, _)| file))
                .map(|files| {
                    format!(
                        "No source was found for {files}; the ranking still stands. \
                 To see the code, name the source folders (--sources on the command line)."
                    )
                });
        let encoding = self.unknown_encoding.as_ref().map(|encoding| {
            let encoding = text::one_line(encoding, 60);
            format!("smartfl cannot read the encoding {encoding}, so characters outside ASCII may look wrong.")
        });
        let found: Vec<&SourceFile> = files.iter().filter_map(|(file, origin)| self.get(file, origin)).collect();
        missing.into_iter().chain(about_found(&found)).chain(encoding).collect()
    }
}

impl SourceFile {
    pub fn notes(&self) -> Vec<String> {
        about_found(&[self])
    }
}

fn about_found(files: &[&SourceFile]) -> Vec<String> {
    let changed =
        |change| some_files(files.iter().filter(|file| file.change() == Some(change)).map(|file| file.path.as_str()));
    let moved = changed(Change::LinesMoved).map(|files| {
        format!(
            "The source of {files} has changed since it was compiled, so the code shown is not what ran. \
             The ranking still stands for the old line numbers. Rebuild and run the tests again."
        )
    });
    let saved = changed(Change::SavedLater).map(|files| {
        format!(
            "The source of {files} may have changed since it was compiled, as it was saved later. \
             The ranking still stands for the code that ran. Rebuild and run the tests again."
        )
    });
    let twins = files.iter().find_map(|file| Some((&file.path, file.twin.as_ref()?))).map(|(path, twin)| {
        format!(
            "The code shown is from {}, but {} has the same name and package. \
             If that is the one the tests ran, look at the same lines there.",
            text::one_line(path, PATH_LIMIT),
            text::one_line(twin, PATH_LIMIT)
        )
    });
    [moved, saved, twins].into_iter().flatten().collect()
}

fn some_files<'a>(mut files: impl Iterator<Item = &'a str>) -> Option<String> {
    let first = text::one_line(files.next()?, PATH_LIMIT);
    Some(match files.count() {
        0 => first,
        others => format!("{first} and {}", text::count(others, "other file")),
    })
}
