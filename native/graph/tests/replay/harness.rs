//! Compiles and traces all the programs once, and replays their cases on request.

mod agent;
mod case;
mod lines;
mod source;
mod tools;

use std::io::Write;
use std::sync::LazyLock;

use smartfl_graph::Rules;

pub use agent::SMALL_BYTE_BUDGET;
pub use case::{Case, NO_LIMIT, Recording};
pub use lines::LineGraph;

/// The published model's rules.
pub fn rules(test_failed: bool) -> Rules {
    Rules::paper(test_failed)
}

pub fn programs() -> &'static Recording {
    static PROGRAMS: LazyLock<Recording> = LazyLock::new(|| agent::record(&tools::Jdk::current(), ".java"));
    &PROGRAMS
}

/// `None` if there is no JDK 25.
pub fn java_25_programs() -> Option<Recording> {
    let Some(jdk) = tools::Jdk::version_25() else {
        // Written directly, since the test runner hides what a passing test prints.
        std::io::stderr().write_all(b"SKIPPED: the Java 25 cases need a JDK 25. Set JAVA25_HOME.\n").unwrap();
        return None;
    };
    Some(agent::record(&jdk, ".java.txt"))
}
