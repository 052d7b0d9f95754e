//! Threads for the analysis, which stop at the time limit or when the host says so.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use smartfl_evidence::IsDue;
use smartfl_rerun::Progress;

/// A pool of our own, whose threads end with the call rather than linger in a build daemon.
pub struct Workers {
    pool: rayon::ThreadPool,
    deadline: Instant,
    cancelled: AtomicBool,
}

impl Workers {
    pub fn new(threads: usize, deadline: Instant) -> Result<Workers, String> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| format!("No threads could be started ({error}). Lower the threads option."))?;
        Ok(Workers { pool, deadline, cancelled: AtomicBool::new(false) })
    }

    /// Does the work on the pool while this thread listens to the host.
    pub fn run<T: Send>(&self, host: &mut dyn Progress, work: impl FnOnce(IsDue) -> T + Send) -> T {
        let (working, done) = channel::<()>();
        std::thread::scope(|scope| {
            let worker = scope.spawn(move || {
                let _until_done = working;
                self.pool.install(|| work(&|| self.cancelled.load(Ordering::Relaxed) || Instant::now() > self.deadline))
            });
            while done.recv_timeout(Duration::from_millis(50)) == Err(RecvTimeoutError::Timeout) {
                self.cancelled.fetch_or(host.is_cancelled(), Ordering::Relaxed);
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}
