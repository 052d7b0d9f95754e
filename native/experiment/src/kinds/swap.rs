//! Puts another operator or variable in place of one.

use smartfl_findings::prose::code;

use super::{Action, Attempt, Rules, VALUE_DELAY};
use crate::trial::Visits;

pub(super) const RULES: Rules = Rules { attempts, describe, leaves_method: false };

fn attempts(_: Visits) -> Vec<Attempt> {
    vec![Attempt::always(Action::Divert, 2 * VALUE_DELAY)]
}

fn describe(_: Action, detail: &str) -> String {
    let (old, new) = detail.split_once('>').unwrap_or_default();
    format!("Using {} in place of {}", code(new), code(old))
}
