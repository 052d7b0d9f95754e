//! Where experiments begin: a plain sum, which no fitting has touched, so that their results are fair to any weights.

use smartfl_evidence::{ByLine, EditPrior};

use crate::default::signals::Signals;

/// Each of these signals lies between 0 and 1, or about that.
const SIGNS_OF_A_FAULT: [&str; 9] = [
    "ochiai",
    "failing_share",
    "log_blame",
    "nearness",
    "method_on_stack",
    "method_parts",
    "class_named",
    "package_named",
    "rare_word_named",
];
const SIGN_OF_PLUMBING: &str = "other_classes";

pub(super) fn signals() -> impl Iterator<Item = &'static str> {
    SIGNS_OF_A_FAULT.into_iter().chain([SIGN_OF_PLUMBING])
}

pub(super) fn sums(signals: &Signals, prior: &EditPrior) -> ByLine {
    let sum = |line| {
        let signs: f64 = SIGNS_OF_A_FAULT.iter().map(|name| signals.named(name, line)).sum();
        // Edited lines come first.
        let for_edit = if prior.is_edited(line) { SIGNS_OF_A_FAULT.len() as f64 } else { 0.0 };
        (line, signs + for_edit - signals.named(SIGN_OF_PLUMBING, line))
    };
    signals.lines().into_iter().map(sum).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::default::families;

    #[test]
    fn names_only_signals_that_exist() {
        for name in signals().chain(families::INPUTS) {
            assert!(families::all().iter().any(|&(_, signal)| signal == name), "{name}");
        }
    }
}
