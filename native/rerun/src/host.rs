//! What locating needs from the process around it: JVMs to run tests in, a compiler, and word to stop.
//!
//! All methods are called on the thread that started the locating. An error in a `String` is the host's own clause.

use std::path::Path;
use std::time::Duration;

use crate::compiler::{Compiled, Compiler, Fit, MutationAtLine, OverlayError, OverlayFile};
use crate::sandbox::{Confinement, Permission};

pub trait Host: Progress + Jvms + Compiler {}

impl<T: Progress + Jvms + Compiler> Host for T {}

pub trait Progress {
    fn is_cancelled(&mut self) -> bool;

    /// Names the step that is starting, such as "tracing 51 tests".
    fn step(&mut self, name: &str);
}

/// Starts JVMs like the recorded ones, each of which is named by its folder in the recording.
pub trait Jvms {
    /// Whether this user launched that JVM on this machine.
    fn can_rerun(&mut self, jvm_folder: &Path) -> bool;

    /// Which of that JVM's tests may run outside the sandbox.
    fn permission(&self, jvm_folder: &Path) -> Permission;

    /// The error is why a rerun of that JVM would not have the conditions of its first run.
    fn check_faithful(&mut self, jvm_folder: &Path) -> Result<(), String>;

    /// Starts a JVM like the recorded one. It replaces any other JVM of the same purpose.
    fn start(
        &mut self,
        jvm_folder: &Path,
        rerun_folder: &Path,
        purpose: Purpose,
        confinement: Confinement,
    ) -> Result<(), JvmError>;

    /// Has the newest JVM carry out a command, and returns its answer. After an error that JVM is gone.
    fn send(&mut self, words: &[String], timeout: Duration) -> Result<String, JvmError>;

    /// Ends the JVM that runs on the overlay, so that commands go to the tracing one again.
    fn stop_overlay_jvm(&mut self);

    fn stop_all(&mut self);
}

/// Why a JVM is gone. It prints as a clause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum JvmError {
    /// The JVM only lacked something, such as a copy of the project, that the next one will have.
    #[error("its sandbox had to start again")]
    Restart,
    /// Holds what a test was about to do, such as "connected to localhost:5432".
    #[error("the sandbox stopped it when it {0}")]
    Violation(String),
    #[error("it ran out of time")]
    TimedOut,
    #[error("its answer made no sense")]
    Garbled,
    /// Holds the host's own words, such as "the JVM exited".
    #[error("{0}")]
    Lost(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The JVM traces tests, and then perhaps runs experiments.
    Tracing,
    /// The JVM runs on the latest overlay. The tracing JVM stays alive meanwhile.
    Reverting,
}

/// The host of a recording that is only read.
pub struct NoReruns;

fn refuse<T>() -> Result<T, String> {
    Err("nothing may be run".to_owned())
}

impl Progress for NoReruns {
    fn is_cancelled(&mut self) -> bool {
        false
    }

    fn step(&mut self, _: &str) {}
}

impl Jvms for NoReruns {
    fn can_rerun(&mut self, _: &Path) -> bool {
        false
    }

    fn permission(&self, _: &Path) -> Permission {
        Permission::default()
    }

    fn check_faithful(&mut self, _: &Path) -> Result<(), String> {
        refuse()
    }

    fn start(&mut self, _: &Path, _: &Path, _: Purpose, _: Confinement) -> Result<(), JvmError> {
        refuse().map_err(JvmError::Lost)
    }

    fn send(&mut self, _: &[String], _: Duration) -> Result<String, JvmError> {
        refuse().map_err(JvmError::Lost)
    }

    fn stop_overlay_jvm(&mut self) {}

    fn stop_all(&mut self) {}
}

impl Compiler for NoReruns {
    fn edits(&mut self, _: &str, _: &MutationAtLine) -> Result<Vec<String>, String> {
        refuse()
    }

    fn compile(&mut self, _: &Path, _: &str, _: &str, _: &str) -> Result<Compiled, String> {
        refuse()
    }

    fn fit(&mut self, _: &Path, _: &OverlayFile) -> Result<Fit, String> {
        refuse()
    }

    fn overlay(&mut self, _: &Path, _: &[OverlayFile]) -> Result<Vec<OverlayError>, String> {
        refuse()
    }
}
