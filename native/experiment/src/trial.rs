//! One run of a test under the guards: what is changed, and how it ends.

use strum::{EnumString, VariantNames};

use crate::kinds::{Action, Kind};

pub(crate) struct Site {
    /// An index into the targets.
    pub target: usize,
    pub kind: Kind,
    pub detail: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Change<'p> {
    pub site: usize,
    pub action: Action,
    /// 0 for every visit.
    pub visit: u32,
    /// The class to throw, if the site throws.
    pub exception: &'p str,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Visits {
    pub all: u32,
    pub jumped: u32,
    pub tied: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum TrialOutcome {
    Passed,
    Failed,
    /// A guard stopped it.
    Refused,
    /// It passed its limit on steps.
    Endless,
    /// The framework did not run it to its end.
    Missing,
}

#[derive(Clone)]
pub(crate) struct Trial {
    pub outcome: TrialOutcome,
    pub steps: u64,
    /// The line of the test method at which it failed, or 0.
    pub test_line: u32,
    pub place_hash: i64,
    pub message_hash: i64,
    /// The class of the failure.
    pub thrown: String,
    /// By site, and only where nothing was changed.
    pub visits: Vec<Visits>,
}

impl Trial {
    pub fn passed(&self) -> bool {
        self.outcome == TrialOutcome::Passed
    }

    pub fn parse(answer: &str) -> Option<Trial> {
        let mut words = answer.split(' ');
        let outcome = words.next()?.parse().ok()?;
        let mut number = || words.next()?.parse::<i64>().ok();
        let (steps, test_line, place_hash, message_hash) = (number()? as u64, number()? as u32, number()?, number()?);
        let thrown = words.next()?.to_owned();
        let visits = |word: &str| {
            let mut counts = word.split(',').map(|count| count.parse().unwrap_or(0));
            Some(Visits { all: counts.next()?, jumped: counts.next()?, tied: counts.next()? })
        };
        Some(Trial {
            outcome,
            steps,
            test_line,
            place_hash,
            message_hash,
            thrown,
            visits: words.map(visits).collect::<Option<_>>()?,
        })
    }
}
