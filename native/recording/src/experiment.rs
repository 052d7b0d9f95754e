//! The result of running a failing test with one thing changed, as a line of tab-separated text.

use strum::{AsRefStr, EnumString};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Experiment {
    /// With slashes.
    pub class: String,
    pub line: u32,
    /// The kind of site and the change, such as `branch BOUNDARY`.
    pub change: String,
    /// The one visit that was changed, or 0 for all.
    pub visit: u32,
    pub effect: Effect,
    /// Tried only where the change made the test pass.
    pub other_failing: Tally,
    pub passing: Tally,
    /// What the change was made to, such as `size()`; docs/traces.md lists the forms.
    pub detail: String,
    /// The failing test that was run, such as `com.shop.CartTest#appliesDiscount`. Empty if it was not recorded.
    pub test: String,
    /// A predicate such as `name == null` that limited the change to some visits, or nothing.
    pub condition: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, AsRefStr, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Effect {
    Passed,
    /// The test got past the line at which it had failed.
    #[strum(serialize = "later")]
    FailedLater,
    #[strum(serialize = "different")]
    FailedDifferently,
    #[strum(serialize = "earlier")]
    FailedEarlier,
    Same,
    /// It ran too long, or tried to affect the world.
    Stopped,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub run: u32,
    pub passed: u32,
}

impl Experiment {
    /// A test's title as a line of the file can hold it.
    pub fn title(test: &str) -> String {
        test.replace(char::is_control, " ")
    }

    pub(crate) fn to_line(&self) -> String {
        let Experiment { class, line, change, visit, effect, other_failing: failing, passing, detail, test, condition } =
            self;
        let effect = effect.as_ref();
        let tallies =
            [failing.run, failing.passed, passing.run, passing.passed].map(|count| count.to_string()).join("\t");
        format!("{class}\t{line}\t{change}\t{visit}\t{effect}\t{tallies}\t{detail}\t{test}\t{condition}\n")
    }

    pub(crate) fn parse(line: &str) -> Option<Experiment> {
        let fields: Vec<&str> = line.split('\t').collect();
        let number = |index: usize| fields.get(index)?.parse().ok();
        Some(Experiment {
            passing: Tally { run: number(7)?, passed: number(8)? },
            other_failing: Tally { run: number(5)?, passed: number(6)? },
            effect: fields[4].parse().ok()?,
            detail: fields.get(9).copied().unwrap_or("").to_owned(),
            test: fields.get(10).copied().unwrap_or("").to_owned(),
            condition: fields.get(11).copied().unwrap_or("").to_owned(),
            visit: number(3)?,
            change: fields[2].to_owned(),
            line: number(1)?,
            class: fields[0].to_owned(),
        })
    }
}
