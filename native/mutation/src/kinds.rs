//! The kinds of mutation. Each has a file here, and one in the agent's `instrument.change` that offers its sites.

mod arguments;
mod branch;
mod constant;
mod early_return;
mod guard;
mod method;
mod operator;
mod real;
mod skip;
mod spelling;
mod swap;
mod text;
mod throw;
mod whole;

use smartfl_findings::prose::code;
use smartfl_recording::Visits;
use strum::{EnumString, IntoStaticStr, VariantNames};

macro_rules! kinds {
    ($($kind:ident: $rules:path,)*) => {
        /// What a site offers to mutate.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, EnumString, IntoStaticStr, VariantNames)]
        #[strum(serialize_all = "lowercase")]
        pub enum Kind {
            $($kind,)*
        }

        impl Kind {
            pub const ALL: &[Kind] = &[$(Kind::$kind,)*];

            fn rules(self) -> &'static Rules {
                match self {
                    $(Kind::$kind => &$rules,)*
                }
            }
        }
    };
}

kinds! {
    Arguments: arguments::RULES,
    Branch: branch::RULES,
    Constant: constant::RULES,
    Guard: guard::RULES,
    Method: method::RULES,
    Operator: operator::RULES,
    Real: real::RULES,
    Return: early_return::RULES,
    Skip: skip::RULES,
    Spelling: spelling::RULES,
    Swap: swap::RULES,
    Text: text::RULES,
    Throw: throw::RULES,
    Whole: whole::RULES,
}

impl Kind {
    /// What is worth trying at a site that the unmutated test visited.
    pub fn attempts(self, visits: Visits) -> Vec<Attempt> {
        (self.rules().attempts)(visits)
    }

    pub fn nature(self) -> Nature {
        self.rules().nature
    }

    pub(crate) fn describe(self, action: Action, detail: &str) -> String {
        (self.rules().describe)(action, detail)
    }
}

/// What is done at a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "SCREAMING_SNAKE_CASE")]
pub enum Action {
    None,
    Jump,
    Stay,
    Flip,
    Boundary,
    /// Goes the other way where the left number is the lower.
    Below,
    Above,
    PlusOne,
    MinusOne,
    Zero,
    Negate,
    /// Takes the other path that the site has.
    Divert,
}

struct Rules {
    attempts: fn(Visits) -> Vec<Attempt>,
    /// The subject of a sentence, such as "Skipping a store here", from an action and the site's detail.
    describe: fn(Action, &str) -> String,
    nature: Nature,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    /// Sets an outcome, without saying what the source should be.
    Overrides,
    /// Puts one piece of code in place of another.
    Rewrites,
    Omits,
    LeavesMethod,
}

pub struct Attempt {
    pub action: Action,
    /// 0 for every visit.
    pub visit: u32,
    /// It waits until the likeliest mutations of this many times as many lines have been tried.
    pub delay: usize,
    /// It is tried only where another mutation has had an effect.
    pub is_deep: bool,
}

/// A mutation of a value seldom makes a test pass.
const VALUE_DELAY: usize = 3;

impl Attempt {
    fn always(action: Action, delay: usize) -> Attempt {
        Attempt::at(action, 0, delay)
    }

    /// The last visit is the one nearest the failure.
    fn last(action: Action, visits: Visits, delay: usize) -> Attempt {
        Attempt::at(action, visits.all, delay)
    }

    fn at(action: Action, visit: u32, delay: usize) -> Attempt {
        Attempt { action, visit, delay, is_deep: false }
    }

    fn deep(action: Action, delay: usize) -> Attempt {
        Attempt { is_deep: true, ..Attempt::always(action, delay) }
    }
}

fn named(detail: &str, unnamed: &str) -> String {
    if detail.is_empty() { unnamed.to_owned() } else { code(detail) }
}

/// Words a detail such as `total>net`.
fn in_place_of(detail: &str, separator: char, suffix: &str) -> String {
    let (old, new) = detail.split_once(separator).unwrap_or_default();
    format!("Using {} in place of {}", code(&format!("{new}{suffix}")), code(&format!("{old}{suffix}")))
}
