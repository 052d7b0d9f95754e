//! How large a recording may be. The reader runs in the build's JVM, where running out of memory would end the build.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::RecordingError;

/// For one journal or trace.
pub const MAX_FILE_BYTES: u64 = 1 << 30;
/// For the notes or the experiments of one JVM.
pub const MAX_TEXT_BYTES: u64 = 16 << 20;
/// The memory for all profiles together, and again for all reruns' journals.
pub const MAX_WEIGHT: u64 = 2 << 30;
/// For one JVM. Any further ones are passed over.
pub const MAX_RERUNS: usize = 1000;
/// For one journal, and for one JVM's notes. Any further ones are passed over.
pub const MAX_NOTES: usize = 1000;
/// In one JVM's folder.
pub const MAX_PATCHES: usize = 16;

/// Refuses pipes and devices, which may never end, and links, which may lead to the reader's own files.
pub(crate) fn read(path: &Path, max_bytes: u64) -> Result<Vec<u8>, RecordingError> {
    let failed = |source| RecordingError::Io { path: path.to_owned(), source };
    let metadata = fs::symlink_metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        return Err(failed(io::Error::other("it is not a plain file")));
    }
    if metadata.len() > max_bytes {
        return Err(RecordingError::TooLarge(path.to_owned()));
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len() as usize).map_err(|error| failed(error.into()))?;
    File::open(path).and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes)).map_err(failed)?;
    Ok(bytes)
}
