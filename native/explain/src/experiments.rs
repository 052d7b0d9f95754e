//! Every experiment at a line, in words.

use smartfl_findings::prose::{code, count};
use smartfl_mutation::{Case, Tried};
use smartfl_profile::LineId;
use smartfl_recording::{Effect, Tally};

use crate::questions::ExperimentResult;

/// Those most like a fix first.
pub(crate) fn at(line: LineId, case: &Case) -> Vec<ExperimentResult> {
    let mut tried: Vec<&Tried> = case.experiments.iter().filter(|experiment| experiment.line == line).collect();
    tried.sort_by(|a, b| b.fix_likeness().total_cmp(&a.fix_likeness()));
    let mut results = Vec::new();
    for experiment in tried {
        let result = ExperimentResult { effect: name_of(experiment.effect), text: tell(experiment) };
        if !results.contains(&result) {
            results.push(result);
        }
    }
    results
}

fn name_of(effect: Effect) -> &'static str {
    match effect {
        Effect::Passed => "passed",
        Effect::FailedLater => "failed-later",
        Effect::FailedDifferently => "failed-differently",
        Effect::FailedEarlier => "failed-earlier",
        Effect::Same => "same",
        Effect::Stopped => "stopped",
    }
}

pub(crate) fn tell(experiment: &Tried) -> String {
    let when = if experiment.visit == 0 { "" } else { " just once" };
    let test = experiment.test.rsplit('#').next().filter(|name| !name.is_empty());
    let test = test.map_or_else(|| "the test".to_owned(), code);
    let result = match experiment.effect {
        Effect::Passed => format!("made {test} pass"),
        Effect::FailedLater => format!("made {test} get further before it failed"),
        Effect::FailedDifferently => format!("made {test} fail in another way"),
        Effect::FailedEarlier => format!("made {test} fail earlier"),
        Effect::Same => format!("left {test} failing as before"),
        Effect::Stopped => format!("made {test} run too long or meet a guard"),
    };
    let mut text = format!("{}{when} {result}.", experiment.describe_change());
    let tried = |run: u32, kind: &str| format!("{} tried with it", count(run as usize, &format!("{kind} test")));
    text += &match experiment.other_failing {
        Tally { run: 0, .. } => String::new(),
        Tally { run, passed: 0 } => format!(" It did not mend the {}.", tried(run, "other failing")),
        Tally { run, passed } => format!(" {passed} of {} passed too.", tried(run, "other failing")),
    };
    text += &match experiment.passing {
        Tally { run: 0, .. } => String::new(),
        Tally { run, passed: 0 } => format!(" But it broke the {}.", tried(run, "passing")),
        Tally { run, passed } if passed < run => {
            format!(" But it broke {} of {}.", run - passed, tried(run, "passing"))
        }
        Tally { run, passed } => format!(" {passed} of {} still passed.", tried(run, "passing")),
    };
    text
}

#[cfg(test)]
mod tests {
    use smartfl_mutation::{Action, Kind};

    use super::*;

    #[test]
    fn says_that_a_change_broke_passing_tests() {
        for (passed, ending) in [
            (0, "But it broke the 2 passing tests tried with it."),
            (1, "But it broke 1 of 2 passing tests tried with it."),
            (2, "2 of 2 passing tests tried with it still passed."),
        ] {
            let experiment = Tried {
                line: LineId(0),
                kind: Kind::Branch,
                action: Action::Jump,
                visit: 0,
                effect: Effect::Passed,
                other_failing: Tally::default(),
                passing: Tally { run: 2, passed },
                detail: String::new(),
                test: String::new(),
                condition: String::new(),
            };
            assert_eq!(tell(&experiment), format!("Forcing a condition here made the test pass. {ending}"));
        }
    }
}
