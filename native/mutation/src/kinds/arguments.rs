//! Swaps two arguments, or calls the overload with one fewer or one more.

use smartfl_findings::prose::code;

use super::{Action, Attempt, Nature, Rules};

pub(super) const RULES: Rules =
    Rules { attempts: |_| vec![Attempt::deep(Action::Divert, 1)], describe, nature: Nature::Rewrites };

fn describe(_: Action, detail: &str) -> String {
    let parts: Vec<&str> = detail.splitn(3, ':').collect();
    let method = code(&format!("{}()", parts[0]));
    match parts[1..] {
        ["add", argument] => format!("Also passing {} to {method}", code(argument)),
        ["drop", _] => format!("Leaving out the last argument of {method}"),
        _ => format!("Swapping two arguments of {method}"),
    }
}
