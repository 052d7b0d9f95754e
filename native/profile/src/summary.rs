//! What can be said of a test run before anything is ranked.

use smartfl_findings::facts::Unranked;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Failure, Gap, GapKind, RootCause};
use smartfl_recording::Outcome;

use crate::lines::outermost_class;
use crate::profile::{Profile, TestId, ascending};
use crate::test::Test;

#[derive(Default)]
pub struct Summary {
    /// In the order of [`Profile::failing`].
    pub failures: Vec<Failure>,
    pub passed: usize,
    pub seconds: f64,
    pub gaps: Vec<Gap>,
}

impl Profile {
    pub fn summary(&self) -> Summary {
        let failure = |(_, test): (TestId, &Test)| Failure {
            test: test.title(),
            exception: test.thrown.first().map_or_else(String::new, |thrown| thrown.class.clone()),
            message: test.thrown.first().map_or_else(String::new, |thrown| thrown.message.clone()),
            root_cause: test
                .thrown
                .iter()
                .skip(1)
                .next_back()
                .map(|cause| RootCause { exception: cause.class.clone(), message: cause.message.clone() }),
            ..Failure::default()
        };
        let mut gaps = self.gaps.clone();
        gaps.extend(self.unreadable.iter().map(|problem| Gap::new(GapKind::RecordingCut, problem)));
        let unnumbered = self.classes_without_lines();
        if !unnumbered.is_empty() {
            let message =
                format!("{} cannot be ranked for lack of line numbers. Compile with -g.", some_of(unnumbered));
            gaps.push(Gap::new(GapKind::NoLineNumbers, message));
        }
        Summary {
            failures: self.failing().map(failure).collect(),
            passed: self.tests.iter().filter(|test| test.outcome == Outcome::Passed).count(),
            seconds: self.seconds,
            gaps,
        }
    }

    /// Those that a failing test ran.
    fn classes_without_lines(&self) -> Vec<String> {
        let ran = ascending(self.failing().flat_map(|(_, test)| &test.methods).collect());
        let mut classes =
            ascending(ran.into_iter().filter_map(|method| self.unnumbered.get(method).cloned()).collect());
        // Compilers add nested classes that have none, such as a coroutine's state.
        classes.retain(|class| !self.numbered.contains(outermost_class(class)));
        classes
    }

    pub fn reason_not_to_rank(&self) -> Option<Unranked> {
        if self.failing().next().is_some() {
            None
        } else if let Some(problem) = self.unreadable.first() {
            Some(Unranked::Error(problem.clone()))
        } else if let Some(gap) =
            self.gaps.iter().find(|gap| matches!(gap.kind, GapKind::OldJava | GapKind::ShardMissing))
        {
            Some(Unranked::Error(gap.message.clone()))
        } else if self.jvms.iter().any(|jvm| jvm.is_cut) {
            let message = "The recording ends early, and no test had failed by then. Check that the disk is not \
                           full, and run the tests again.";
            Some(Unranked::Error(message.to_owned()))
        } else if self.tests.iter().any(|test| test.outcome == Outcome::Passed) {
            Some(Unranked::NoFailures)
        } else {
            Some(Unranked::NoTests)
        }
    }

    pub fn why_no_line_ran(&self) -> String {
        let uninstrumented = self.gaps.iter().find(|gap| gap.kind == GapKind::ClassNotInstrumented);
        if !self.classes_without_lines().is_empty() {
            "The classes have no line numbers, so no line can be named. Compile them with -g and run the tests again."
                .to_owned()
        } else if self.failing().all(|(_, test)| test.is_unfinished()) {
            let names = some_of(self.failing().map(|(_, test)| test.title()));
            format!(
                "The JVM ended during {names}, before any line of the main code was recorded. Look there for \
                 System.exit, a crash or a hang."
            )
        } else if let Some(gap) = uninstrumented {
            format!("The failing tests ran no line that could be recorded. {}", gap.message)
        } else {
            "The failing tests ran no line of the main code. Look at their set-up and configuration, or check the \
             class folders and the includes and excludes options."
                .to_owned()
        }
    }
}
