//! Times the stages.

use std::time::Instant;

pub(crate) struct Stopwatch {
    pub started: Instant,
    last_lap: Instant,
}

impl Stopwatch {
    pub fn start() -> Stopwatch {
        let now = Instant::now();
        Stopwatch { started: now, last_lap: now }
    }

    /// The seconds since the last lap, or since the start.
    pub fn lap(&mut self) -> f64 {
        std::mem::replace(&mut self.last_lap, Instant::now()).elapsed().as_secs_f64()
    }
}
