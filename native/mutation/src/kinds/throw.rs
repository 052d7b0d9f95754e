//! Throws, before a line, the exception that the test expected in vain.

use smartfl_findings::prose::{instance_of, simple_name};
use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::LeavesMethod };

fn attempts(visits: Visits) -> Vec<Attempt> {
    vec![Attempt::last(Action::Divert, visits, 2)]
}

fn describe(_: Action, class: &str) -> String {
    format!("Throwing {} before this line", instance_of(simple_name(class)))
}
