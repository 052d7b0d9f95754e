//! The kinds of change. Each has a file here, and one in the agent's `instrument.change` that offers its sites.

mod branch;
mod early_return;
mod real;
mod skip;
mod swap;
mod text;
mod throw;
mod whole;

use smartfl_findings::prose::code;
use strum::{EnumString, IntoStaticStr, VariantNames};

use crate::trial::Visits;

macro_rules! kinds {
    ($($kind:ident: $rules:path,)*) => {
        /// What a site offers to change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantNames)]
        #[strum(serialize_all = "lowercase")]
        pub enum Kind {
            $($kind,)*
        }

        impl Kind {
            pub(crate) fn rules(self) -> &'static Rules {
                match self {
                    $(Kind::$kind => &$rules,)*
                }
            }
        }
    };
}

kinds! {
    Branch: branch::RULES,
    Real: real::RULES,
    Return: early_return::RULES,
    Skip: skip::RULES,
    Swap: swap::RULES,
    Text: text::RULES,
    Throw: throw::RULES,
    Whole: whole::RULES,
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
    PlusOne,
    MinusOne,
    Zero,
    Negate,
    /// Takes the other path that the site has.
    Divert,
}

pub(crate) struct Rules {
    /// What is worth trying at a site that the unchanged test visited.
    pub attempts: fn(Visits) -> Vec<Attempt>,
    /// The subject of a sentence, such as "Skipping a store here", from an action and the site's detail.
    pub describe: fn(Action, &str) -> String,
    pub leaves_method: bool,
}

pub(crate) struct Attempt {
    pub action: Action,
    /// 0 for every visit.
    pub visit: u32,
    /// It waits until the likeliest changes of this many times as many lines have been tried.
    pub delay: usize,
}

/// A change of value seldom mends a test.
const VALUE_DELAY: usize = 3;

impl Attempt {
    fn always(action: Action, delay: usize) -> Attempt {
        Attempt { action, visit: 0, delay }
    }

    /// The last visit is the one nearest the failure.
    fn last(action: Action, visits: Visits, delay: usize) -> Attempt {
        Attempt { action, visit: visits.all, delay }
    }
}

fn named(detail: &str, unnamed: &str) -> String {
    if detail.is_empty() { unnamed.to_owned() } else { code(detail) }
}
