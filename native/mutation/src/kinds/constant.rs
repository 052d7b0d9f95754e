//! Puts a constant from nearby in place of one.

use super::{Action, Attempt, Nature, Rules, in_place_of};

pub(super) const RULES: Rules = Rules {
    attempts: |_| vec![Attempt::deep(Action::Divert, 3)],
    describe: |_, detail| in_place_of(detail, '>', ""),
    nature: Nature::Rewrites,
};
