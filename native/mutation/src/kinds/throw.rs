//! Throws, before a line, the exception that the test expected in vain.

use smartfl_findings::prose::{instance_of, simple_name};

use super::{Action, Attempt, Nature, Rules};

pub(super) const RULES: Rules = Rules {
    attempts: |visits| vec![Attempt::last(Action::Divert, visits, 2)],
    describe: |_, class| format!("Throwing {} before this line", instance_of(simple_name(class))),
    nature: Nature::LeavesMethod,
};
