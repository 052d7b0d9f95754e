//! Puts files in the report folder so that a reader never sees half of one.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use crate::ReportError;

pub struct ReportFolder(PathBuf);

impl ReportFolder {
    pub fn create(folder: &Path) -> Result<ReportFolder, ReportError> {
        fs::create_dir_all(folder)
            .and_then(|()| path::absolute(folder))
            .map(ReportFolder)
            .map_err(|source| ReportError::CreateFolder { folder: folder.to_owned(), source })
    }

    /// Replaces the file whole or not at all, and returns its absolute path.
    pub fn replace(&self, name: &str, content: &str) -> Result<PathBuf, ReportError> {
        let file = self.0.join(name);
        match self.write_and_rename(&file, content) {
            Ok(()) => Ok(file),
            Err(source) => Err(ReportError::WriteFile { file, source }),
        }
    }

    fn write_and_rename(&self, file: &Path, content: &str) -> io::Result<()> {
        // An ordinary temporary file is private to its owner, and CI often publishes reports as another user.
        let mut draft = tempfile::Builder::new().make_in(&self.0, |path| File::create_new(path))?;
        draft.write_all(content.as_bytes())?;
        draft.persist(file)?;
        Ok(())
    }
}
