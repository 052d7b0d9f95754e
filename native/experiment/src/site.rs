//! The places at which a prepared JVM can mutate code, and one mutation at such a place.

use smartfl_mutation::{Action, Kind};

pub(crate) struct Site {
    pub key: SiteKey,
    pub detail: String,
}

/// Names a site from one round to the next, in which it has another number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct SiteKey {
    /// An index into the plan's targets.
    pub target: usize,
    pub kind: Kind,
    /// Counts the sites of its kind at its target.
    pub index: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Mutation<'p> {
    pub site: usize,
    pub action: Action,
    /// 0 for every visit.
    pub visit: u32,
    /// The class to throw, if the site throws.
    pub exception: &'p str,
    /// A predicate that limits the mutation to some visits, or nothing.
    pub condition: &'p str,
}

impl Mutation<'_> {
    /// The five words that name it to the agent.
    pub fn words(self) -> [String; 5] {
        let Mutation { site, action, visit, exception, condition } = self;
        [action.into(), &*site.to_string(), &*visit.to_string(), exception, condition].map(str::to_owned)
    }
}
