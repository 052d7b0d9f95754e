//! Calls another method with the same parameters.

use super::{Action, Attempt, Nature, Rules, in_place_of};

pub(super) const RULES: Rules = Rules {
    attempts: |_| vec![Attempt::deep(Action::Divert, 2)],
    describe: |_, detail| in_place_of(detail, '>', "()"),
    nature: Nature::Rewrites,
};
