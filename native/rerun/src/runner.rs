//! The one rerun JVM that is alive at a time.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use smartfl_recording::JvmFolder;

use crate::command::Command;
use crate::host::{Host, JvmError, Purpose};
use crate::sandbox::{Confinement, Permission};

/// Has a JVM carry out a command within some time.
pub type Sender<'a> = dyn FnMut(&[String], Duration) -> Result<String, JvmError> + 'a;

pub struct Runner<'h> {
    pub host: &'h mut dyn Host,
    deadline: Instant,
    confinement: Confinement,
    /// The recorded JVM that the running one is like.
    running: Option<PathBuf>,
    /// Whether the running JVM has run a failing test, and so started whatever that needs.
    pub is_warm: bool,
    started: Vec<PathBuf>,
    /// By recorded JVM, the command that names the tests that its reruns may start.
    permits: FxHashMap<(PathBuf, Confinement), Vec<String>>,
}

impl<'h> Runner<'h> {
    pub fn new(host: &'h mut dyn Host, deadline: Instant) -> Runner<'h> {
        let (running, started, permits) = Default::default();
        Runner { host, deadline, confinement: Confinement::Confined, running, is_warm: false, started, permits }
    }

    /// Sends the commands of `work` to JVMs with that confinement. At all other times commands go to the sandbox.
    pub fn with<T>(&mut self, confinement: Confinement, work: impl FnOnce(&mut Self) -> T) -> T {
        if confinement == Confinement::Confined {
            return work(self);
        }
        self.retire();
        self.confinement = confinement;
        let result = work(self);
        self.confinement = Confinement::Confined;
        self.stop();
        result
    }

    pub fn confinement(&self) -> Confinement {
        self.confinement
    }

    pub fn permission(&self, jvm: &JvmFolder) -> Permission {
        self.host.permission(&jvm.0)
    }

    /// The count tells one JVM from the next.
    pub fn jvms_started(&self) -> usize {
        self.started.len()
    }

    pub fn can_rerun(&mut self, jvm: &JvmFolder) -> bool {
        self.host.can_rerun(&jvm.0)
    }

    /// The agent of each rerun of that JVM starts no other tests, whatever a framework makes of its filters.
    pub fn permit(&mut self, jvm: &JvmFolder, confinement: Confinement, selectors: Vec<String>) {
        self.permits.insert((jvm.0.clone(), confinement), Command::Permit.with(selectors));
    }

    /// Whether the time for reruns has run out, or the user has cancelled.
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
        self.host.stop_all();
        self.running.take().is_some()
    }

    /// Lets some work command a new JVM on the latest overlay. The running JVM waits meanwhile. The work is
    /// done again if its sandbox has to start again.
    pub fn on_overlay<T>(
        &mut self,
        jvm: &JvmFolder,
        confinement: Confinement,
        mut work: impl FnMut(&mut Sender) -> Result<T, JvmError>,
    ) -> Result<T, JvmError> {
        loop {
            let started = self.host.start(&jvm.0, &jvm.0, Purpose::Reverting, confinement);
            let (deadline, host, mut must_restart) = (self.deadline, &mut *self.host, false);
            let mut send = |words: &[String], timeout: Duration| {
                let answer = host.send(words, timeout.min(deadline.saturating_duration_since(Instant::now())));
                answer.inspect_err(|problem| must_restart |= *problem == JvmError::Restart)
            };
            let permits = self.permits.get(&(jvm.0.clone(), confinement));
            let permit = |()| permits.map_or(Ok(String::new()), |words| send(words, Duration::MAX));
            let result = started.and_then(permit).and_then(|_| work(&mut send));
            self.host.stop_overlay_jvm();
            if !must_restart {
                return result;
            }
        }
    }

    /// Starts a JVM like the recorded one unless one is running.
    pub fn send(&mut self, jvm: &JvmFolder, words: &[String], timeout: Duration) -> Result<String, JvmError> {
        if !self.is_running(jvm) {
            self.retire();
            self.host.start(&jvm.0, &jvm.next_rerun().0, Purpose::Tracing, self.confinement)?;
            self.is_warm = false;
            self.started.push(jvm.0.clone());
            if let Some(permit) = self.permits.get(&(jvm.0.clone(), self.confinement)) {
                self.host.send(permit, self.time_left())?;
            }
            self.running = Some(jvm.0.clone());
        }
        let timeout = timeout.min(self.time_left());
        let answer = self.host.send(words, timeout);
        if let Err(problem) = &answer {
            self.retire();
            if *problem == JvmError::Restart {
                jvm.drop_last_rerun_if_empty();
            }
        }
        answer
    }
}
