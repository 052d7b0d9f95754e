//! Holds `log` messages until the thread that is attached to the JVM can pass them on.

use std::sync::{Mutex, MutexGuard, Once, PoisonError};

struct Logger;

static MESSAGES: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn messages() -> MutexGuard<'static, Vec<String>> {
    MESSAGES.lock().unwrap_or_else(PoisonError::into_inner)
}

impl log::Log for Logger {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.target().starts_with("smartfl")
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata()) {
            messages().push(record.args().to_string());
        }
    }

    fn flush(&self) {}
}

pub(crate) fn install() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        if log::set_logger(&Logger).is_ok() {
            log::set_max_level(log::LevelFilter::Debug);
        }
        // The exception carries the message; the build's console is not ours to print on.
        std::panic::set_hook(Box::new(|panic| log::debug!("{panic}")));
    });
}

pub(crate) fn take() -> Vec<String> {
    std::mem::take(&mut messages())
}
