//! One factor's messages, in time linear in its parents (the paper's section 4.4.4).
//! A message is the log-odds that a variable is correct.

/// Stands for certainty. Larger odds would underflow their complement.
pub(crate) const CERTAIN: f64 = 690.0;

/// A probability and its complement, kept apart because either can be too small for `1 - p`.
#[derive(Clone, Copy)]
pub(crate) struct Chance {
    correct: f64,
    wrong: f64,
}

impl Chance {
    const SURE: Chance = Chance { correct: 1.0, wrong: 0.0 };

    fn from_log_odds(log_odds: f64) -> Chance {
        let small = (-log_odds.abs().min(CERTAIN)).exp();
        let large = 1.0 / (1.0 + small);
        if log_odds >= 0.0 {
            Chance { correct: large, wrong: small * large }
        } else {
            Chance { correct: small * large, wrong: large }
        }
    }

    fn and(self, other: Chance) -> Chance {
        Chance { correct: self.correct * other.correct, wrong: self.wrong + self.correct * other.wrong }
    }
}

/// Replaces each incoming message by the outgoing one. The first is the value's, the rest its parents'.
pub(crate) fn reply(p0: f64, messages: &mut [f64], scratch: &mut Vec<(Chance, Chance)>) {
    let value = Chance::from_log_odds(messages[0]);
    let lean = if messages[0].abs() < 1e-4 { messages[0] / 2.0 } else { value.correct - value.wrong };
    scratch.clear();
    let mut all = Chance::SURE;
    for &message in &messages[1..] {
        let parent = Chance::from_log_odds(message);
        scratch.push((parent, all));
        all = all.and(parent);
    }
    messages[0] = log_ratio(all.correct + p0 * all.wrong, (1.0 - p0) * all.wrong);

    let if_any_parent_is_wrong = p0 * value.correct + (1.0 - p0) * value.wrong;
    let mut later = Chance::SURE;
    for (message, &(parent, earlier)) in messages[1..].iter_mut().zip(scratch.iter()).rev() {
        let others = earlier.and(later);
        // Far from the evidence a message is tiny, and yet it decides the order among such statements.
        let excess = others.correct * (1.0 - p0) * lean / if_any_parent_is_wrong;
        *message = if excess > -0.5 {
            excess.ln_1p()
        } else {
            log_ratio(others.correct * value.correct + others.wrong * if_any_parent_is_wrong, if_any_parent_is_wrong)
        };
        later = later.and(parent);
    }
}

fn log_ratio(correct: f64, wrong: f64) -> f64 {
    (correct / wrong).ln().clamp(-CERTAIN, CERTAIN)
}
