//! Which tests may run outside the sandbox, and what to tell the user of one that was stopped at its edge.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use smartfl_profile::{Test, is_named_by};

/// The variants are in the order in which their tests run, so that the JVM that is left for experiments is a confined one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Confinement {
    Unconfined,
    Confined,
}

impl Confinement {
    pub const ALL: [Confinement; 2] = [Confinement::Unconfined, Confinement::Confined];
}

/// Where the user gives options.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FrontEnd {
    #[default]
    CommandLine,
    Maven,
    Gradle,
}

/// The `rerun` option, as it holds for one recorded JVM.
#[derive(Clone, Debug, Default)]
pub struct Permission {
    /// The patterns are separated by commas.
    pub patterns: String,
    pub front_end: FrontEnd,
}

impl Permission {
    /// A test that never ends can only be killed, which would skip its tear-down.
    pub fn confinement_of(&self, test: &Test) -> Confinement {
        if is_named_by(&self.patterns, test) && !test.never_ends() {
            Confinement::Unconfined
        } else {
            Confinement::Confined
        }
    }

    /// How to allow tests that the sandbox has stopped, as a sentence without its full stop.
    pub fn advice(&self, tests: &[&Test]) -> String {
        let classes =
            BTreeSet::from_iter(tests.iter().filter(|test| !test.never_ends()).map(|test| test.class.as_str()));
        if classes.is_empty() {
            return "A test that hangs, times out, fills the heap or ends its JVM never runs outside the sandbox"
                .to_owned();
        }
        let known = self.patterns.split(',').filter(|pattern| !pattern.is_empty());
        let patterns = Vec::from_iter(known.chain(classes)).join(",");
        let is_plain = patterns.chars().all(|it| it.is_alphanumeric() || "._,".contains(it));
        let patterns = if is_plain { patterns } else { format!("'{patterns}'") };
        let flag = match self.front_end {
            FrontEnd::CommandLine => format!("--rerun {patterns}"),
            FrontEnd::Maven => format!("-Dsmartfl.rerun={patterns} (or set rerun in the POM)"),
            FrontEnd::Gradle => format!("-Psmartfl.rerun={patterns} (or set rerun in the smartfl block)"),
        };
        format!("If it is safe to repeat that, add {flag} and run the tests again")
    }
}

#[cfg(test)]
mod tests {
    use smartfl_recording::{Cause, Outcome};

    use super::*;

    fn test(class: &str, cause: Cause) -> Test {
        let (thrown, lines, set_up_lines, methods) = Default::default();
        let [class, name, selector] = [class, "sends", "selector"].map(str::to_owned);
        let (jvm, framework, outcome, nanos) = (0, 1, Outcome::Failed, 0);
        Test { jvm, framework, class, name, selector, outcome, cause, thrown, nanos, lines, set_up_lines, methods }
    }

    #[test]
    fn only_a_named_test_that_ends_leaves_the_sandbox() {
        let permission = Permission { patterns: "*IT".to_owned(), ..Permission::default() };
        assert_eq!(permission.confinement_of(&test("shop.MailIT", Cause::Own)), Confinement::Unconfined);
        assert_eq!(permission.confinement_of(&test("shop.MailTest", Cause::Own)), Confinement::Confined);
        for cause in [Cause::TimeOut, Cause::Stuck, Cause::JvmExit] {
            let test = test("shop.MailIT", cause);
            assert_eq!(permission.confinement_of(&test), Confinement::Confined);
            assert!(permission.advice(&[&test]).ends_with("never runs outside the sandbox"));
        }
    }

    #[test]
    fn the_flag_suits_the_tool_and_keeps_what_is_allowed_already() {
        let tests = ["shop.B", "shop.A", "shop.B"].map(|class| test(class, Cause::Own));
        for (front_end, patterns, flag) in [
            (FrontEnd::CommandLine, "", " --rerun shop.A,shop.B "),
            (FrontEnd::Maven, "", " -Dsmartfl.rerun=shop.A,shop.B "),
            (FrontEnd::Gradle, "*IT", " -Psmartfl.rerun='*IT,shop.A,shop.B' "),
        ] {
            let advice = Permission { patterns: patterns.to_owned(), front_end }.advice(&tests.each_ref());
            assert!(advice.contains(flag), "{advice}");
        }
    }
}
