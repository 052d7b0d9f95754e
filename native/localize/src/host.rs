//! What locating needs from the process around it: JVMs to rerun tests in, and word to stop.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// Called only on the thread that called [`crate::locate`]. An error is a clause such as "the JVM exited".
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

/// Says when work should end with what it has.
pub(crate) struct Stop {
    deadline: Instant,
    cancelled: AtomicBool,
}

impl Stop {
    pub fn is_due(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed) || Instant::now() > self.deadline
    }
}

/// A pool of our own, whose threads end with the call rather than linger in a build daemon.
pub(crate) struct Workers {
    pool: rayon::ThreadPool,
    stop: Stop,
}

impl Workers {
    pub fn new(threads: usize, deadline: Instant) -> Result<Workers, String> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| format!("No threads could be started ({error}). Lower the threads option."))?;
        Ok(Workers { pool, stop: Stop { deadline, cancelled: AtomicBool::new(false) } })
    }

    /// Does the work on the pool while this thread listens to the host.
    pub fn run<T: Send>(&self, host: &mut dyn Host, work: impl FnOnce(&Stop) -> T + Send) -> T {
        let (working, done) = channel::<()>();
        std::thread::scope(|scope| {
            let worker = scope.spawn(move || {
                let _until_done = working;
                self.pool.install(|| work(&self.stop))
            });
            while done.recv_timeout(Duration::from_millis(50)) == Err(RecvTimeoutError::Timeout) {
                self.stop.cancelled.fetch_or(host.is_cancelled(), Ordering::Relaxed);
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}
