//! What locating needs from the process around it: JVMs to rerun tests in, and word to stop.

use std::path::Path;
use std::time::Duration;

/// Called only on the thread that started the locating. An error is a clause such as "the JVM exited".
pub trait Host {
    fn is_cancelled(&mut self) -> bool;

    /// Names the step that is starting, such as "tracing 51 tests".
    fn step(&mut self, _name: &str) {}

    /// Whether this user launched that JVM on this machine.
    fn can_rerun(&mut self, jvm_folder: &Path) -> bool;

    /// The error is why a rerun of that JVM would not have its conditions.
    fn check_faithful(&mut self, _jvm_folder: &Path) -> Result<(), String> {
        Ok(())
    }

    /// Starts a JVM like the recorded one, ending any other.
    fn start(&mut self, jvm_folder: &Path, rerun_folder: &Path, for_experiments: bool) -> Result<(), String>;

    /// Has the JVM carry out a command, and returns its answer. After an error it is gone.
    fn send(&mut self, words: &[String], timeout: Duration) -> Result<String, String>;
}

/// The host of a recording that is only read.
pub struct NoReruns;

impl Host for NoReruns {
    fn is_cancelled(&mut self) -> bool {
        false
    }

    fn can_rerun(&mut self, _: &Path) -> bool {
        false
    }

    fn start(&mut self, _: &Path, _: &Path, _: bool) -> Result<(), String> {
        Err("nothing may be run".to_owned())
    }

    fn send(&mut self, _: &[String], _: Duration) -> Result<String, String> {
        Err("nothing may be run".to_owned())
    }
}
