//! The one rerun JVM that is alive at a time.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use smartfl_recording::JvmFolder;

use crate::command::Command;
use crate::host::{Host, Purpose};

pub struct Runner<'h> {
    pub host: &'h mut dyn Host,
    deadline: Instant,
    purpose: Purpose,
    /// That of the last JVM that was started.
    last_purpose: Purpose,
    /// The recorded JVM that the running one is like.
    running: Option<PathBuf>,
    started: Vec<PathBuf>,
    /// By recorded JVM, the command that names the tests that its reruns may start.
    permits: FxHashMap<PathBuf, Vec<String>>,
}

impl<'h> Runner<'h> {
    pub fn new(host: &'h mut dyn Host, deadline: Instant, for_experiments: bool) -> Runner<'h> {
        let purpose = if for_experiments { Purpose::Guarded } else { Purpose::Tracing };
        let (running, started, permits) = Default::default();
        Runner { host, deadline, purpose, last_purpose: purpose, running, started, permits }
    }

    /// The JVMs that start from now on are only for experiments.
    pub fn confine(&mut self) {
        self.purpose = Purpose::Confined;
    }

    pub fn is_confined(&self) -> bool {
        self.last_purpose == Purpose::Confined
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

    /// Ends the running JVM now, as it may hold a port or a lock. Returns whether there was one.
    pub fn stop(&mut self) -> bool {
        self.host.end_undoing(true);
        self.running.take().is_some()
    }

    /// Lets some work command a new JVM on the files that were last laid. The running JVM waits meanwhile.
    pub fn on_laid_files<T>(
        &mut self,
        jvm: &JvmFolder,
        work: impl FnOnce(&mut dyn FnMut(&[String], Duration) -> Result<String, String>) -> Result<T, String>,
    ) -> Result<T, String> {
        let started = self.host.start(&jvm.0, &jvm.0, Purpose::Undoing);
        let (deadline, host) = (self.deadline, &mut *self.host);
        let mut send = |words: &[String], timeout: Duration| {
            host.send(words, timeout.min(deadline.saturating_duration_since(Instant::now())))
        };
        let permit = |()| self.permits.get(&jvm.0).map_or(Ok(String::new()), |words| send(words, Duration::MAX));
        let result = started.and_then(permit).and_then(|_| work(&mut send));
        self.host.end_undoing(false);
        result
    }

    /// Starts a JVM like the recorded one unless one is running.
    pub fn send(&mut self, jvm: &JvmFolder, words: &[String], timeout: Duration) -> Result<String, String> {
        if !self.is_running(jvm) {
            self.retire();
            self.host.start(&jvm.0, &jvm.next_rerun().0, self.purpose)?;
            self.last_purpose = self.purpose;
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
