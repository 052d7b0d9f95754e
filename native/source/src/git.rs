//! Runs Git so that it neither writes the index nor fetches.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;

#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("git cannot be run ({0})")]
    NotRun(#[from] io::Error),
    /// Holds the first line that Git wrote to standard error.
    #[error("{0}")]
    Failed(String),
}

/// The top folder of the nearest repository.
pub fn top_around(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|top| top.join(".git").exists())
}

/// Returns Git's standard output.
pub fn run(top: &Path, arguments: &[&str]) -> Result<Vec<u8>, GitError> {
    run_with_input(top, arguments, &[])
}

pub fn run_with_input(top: &Path, arguments: &[&str], input: &[u8]) -> Result<Vec<u8>, GitError> {
    let mut command = Command::new("git");
    command.args(["-c", "core.fsmonitor=false", "-c", "protocol.allow=never"]).args(arguments);
    command.current_dir(top).env("GIT_OPTIONAL_LOCKS", "0").env("GIT_NO_LAZY_FETCH", "1");
    // A hook's environment names the repository that it runs for.
    for variable in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"] {
        command.env_remove(variable);
    }
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let mut stdin = child.stdin.take().expect("standard input is piped");
    // Git answers while it reads, so one thread that did both would block on a full pipe. A failure to write means
    // that Git has ended, and its status tells why.
    let output = thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output()
    })?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    Err(GitError::Failed(errors.lines().next().map_or_else(|| output.status.to_string(), str::to_owned)))
}
