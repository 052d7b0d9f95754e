//! The one rerun JVM that is alive at a time.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use smartfl_recording::JvmFolder;

use crate::command::Command;
use crate::host::Host;

pub struct Runner<'h> {
    pub host: &'h mut dyn Host,
    deadline: Instant,
    for_experiments: bool,
    /// The recorded JVM that the running one is like.
    running: Option<PathBuf>,
    started: Vec<PathBuf>,
    /// By recorded JVM, the command that names the tests that its reruns may start.
    permits: FxHashMap<PathBuf, Vec<String>>,
}

impl<'h> Runner<'h> {
    pub fn new(host: &'h mut dyn Host, deadline: Instant, for_experiments: bool) -> Runner<'h> {
        Runner { host, deadline, for_experiments, running: None, started: Vec::new(), permits: FxHashMap::default() }
    }

    pub fn can_rerun(&mut self, jvm: &JvmFolder) -> bool {
        self.host.can_rerun(&jvm.0)
    }

    /// The agent of each rerun of that JVM starts no other tests, whatever a framework makes of its filters.
    pub fn permit(&mut self, jvm: &JvmFolder, selectors: Vec<String>) {
        self.permits.insert(jvm.0.clone(), Command::Permit.with(selectors));
    }

    pub fn is_over(&mut self) -> bool {
        Instant::now() >= self.deadline || self.host.is_cancelled()
    }

    pub fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    pub fn is_running(&self, jvm: &JvmFolder) -> bool {
        self.running.as_ref() == Some(&jvm.0)
    }

    pub fn has_rerun(&self, jvm: &JvmFolder) -> bool {
        self.started.contains(&jvm.0)
    }

    /// The next command gets a new JVM.
    pub fn retire(&mut self) {
        self.running = None;
    }

    /// Starts a JVM like the recorded one unless one is running.
    pub fn send(&mut self, jvm: &JvmFolder, words: &[String], timeout: Duration) -> Result<String, String> {
        if !self.is_running(jvm) {
            self.retire();
            self.host.start(&jvm.0, &jvm.next_rerun().0, self.for_experiments)?;
            self.started.push(jvm.0.clone());
            if let Some(permit) = self.permits.get(&jvm.0) {
                self.host.send(permit, self.time_left())?;
            }
            self.running = Some(jvm.0.clone());
        }
        let timeout = timeout.min(self.time_left());
        let answer = self.host.send(words, timeout);
        if answer.is_err() {
            self.retire();
        }
        answer
    }
}
