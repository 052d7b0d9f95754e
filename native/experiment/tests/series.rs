//! Budgets, setbacks and the search for patches, with JVMs that are played in process.

#[path = "../../rerun/tests/support/mod.rs"]
mod support;

use std::time::Duration;

use smartfl_evidence::{ByLine, EditPrior, Evidence, Traces};
use smartfl_experiment::{ExperimentOptions, FindSource, SourceToPatch};
use smartfl_profile::NoRerun;
use smartfl_recording::{Effect, Experiment, Patch, Tally};
use smartfl_rerun::{JvmError, trace_tests};
use support::{CLASS, End, FakeHost, LINES, Recorded, Recording, Run, failing, passing, runner, trace_options};

/// Each line's branch has its boundary moved, and is forced the other way.
const ALL_MUTATIONS: usize = 2 * LINES as usize;
const FAULT: u32 = 7;

struct Case {
    recording: Recording,
    host: FakeHost,
    budget: usize,
    time_limit: Duration,
    sources: Box<FindSource<'static>>,
}

struct Results {
    experiments: Vec<Experiment>,
    patches: Vec<Patch>,
    notes: Vec<String>,
    host: FakeHost,
}

impl Case {
    fn of(tests: &[Recorded], script: impl FnMut(&Run) -> End + 'static) -> Case {
        let recording = Recording::of(tests);
        let text = String::from_iter((1..=LINES).map(|line| format!("if (a < {line}) a++;\n")));
        let location = recording.folder.0.join("Cart.java");
        let sources = Box::new(move |_: smartfl_experiment::SourceLine| {
            let (path, location, bytes) = ("Cart.java".to_owned(), location.clone(), text.clone().into_bytes());
            Ok(SourceToPatch { path, location, bytes, encoding: encoding_rs::UTF_8 })
        });
        let host = FakeHost::new(&recording, script);
        Case { recording, host, budget: 800, time_limit: Duration::from_secs(120), sources }
    }

    /// No mutation has any effect on its one test.
    fn inert(duration: Duration) -> Case {
        Case::of(&[Recorded { duration, ..failing("a") }], |_| End::AsRecorded)
    }

    fn run(mut self) -> Results {
        let (mut profile, mut runner) = (self.recording.profile(), runner(&mut self.host));
        trace_tests(&profile, &trace_options(), &mut runner);
        let (mut traces, _) = Traces::read(&mut profile);
        // The made-up recording has no class file from which to learn this.
        for line in profile.lines.all() {
            traces.sites_of_line.insert(line, [(CLASS.to_owned(), profile.lines.get(line).number)].into());
        }
        let (evidence, _) = Evidence::gather(&profile, &traces, &trace_options(), &|| false);
        let options =
            ExperimentOptions { budget: self.budget, time_limit: self.time_limit, no_rerun: &NoRerun::default() };
        let (priors, suspicions) = ([EditPrior::Neutral], [ByLine::default()]);
        smartfl_experiment::run(&evidence.groups(), &priors, &suspicions, &self.sources, &options, &mut runner);
        let folder = &self.recording.folder;
        Results {
            experiments: folder.experiments(),
            patches: folder.patches(),
            notes: self.recording.notes(),
            host: self.host,
        }
    }
}

impl Results {
    fn lines_with(&self, effect: Effect) -> Vec<u32> {
        self.experiments.iter().filter(|it| it.effect == effect).map(|it| it.line).collect()
    }

    #[track_caller]
    fn assert_cut(&self, reason: &str) {
        let count = self.experiments.len();
        assert_eq!(
            self.notes,
            [format!("experiments-cut: Experiments on shop.CartTest#a ended after {count}: {reason}.")]
        );
    }
}

/// `<` should be `<=` at the fault, and `>=` there breaks the passing test.
fn boundary_fault(run: &Run) -> End {
    let is_patched_with =
        |operator| run.patch.as_ref().is_some_and(|it| it.contains(&format!("a {operator} {FAULT})")));
    match run.test {
        "a" if run.mutates(FAULT, "BOUNDARY") || is_patched_with("<=") || is_patched_with(">=") => End::Pass,
        "green" if is_patched_with(">=") => End::FailOtherwise,
        _ => End::AsRecorded,
    }
}

fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}

/// One mutation spoils its JVM's state, so that its run and every later run in that JVM end in the given way.
fn spoiled_by_one_mutation(spoiled_end: fn() -> End) -> impl FnMut(&Run) -> End {
    let mut is_spoiled = false;
    move |run| {
        is_spoiled = (is_spoiled && !run.earlier.is_empty()) || run.mutates(3, "STAY");
        if is_spoiled { spoiled_end() } else { End::AsRecorded }
    }
}

#[test]
fn a_short_test_gets_every_mutation_in_the_jvm_that_traced_it() {
    let results = Case::inert(millis(1)).run();

    assert_eq!((results.experiments.len(), results.notes, results.host.jvms_started), (ALL_MUTATIONS, vec![], 1));
    assert!(results.host.runs.iter().all(|run| run.is_confined));
}

#[test]
fn a_small_budget_goes_to_the_leading_lines() {
    let results = Case { budget: 40, ..Case::inert(millis(1)) }.run();

    assert!((1..=40).contains(&results.experiments.len()));
    assert!(results.experiments.iter().all(|it| it.line <= LINES / 2));
}

#[test]
fn one_recording_gets_the_same_experiments_however_slow_the_machine_is() {
    let [quick, slow] = [millis(0), millis(20)].map(|delay| {
        // A short run is then one of 5 ms.
        let mut case = Case {
            budget: 40,
            time_limit: millis(1200),
            ..Case::of(&[failing("a"), passing("green")], boundary_fault)
        };
        case.host.delay = delay;
        let results = case.run();
        (results.experiments, results.patches, results.notes)
    });

    assert!(!quick.0.is_empty());
    assert_eq!(quick, slow);
}

#[test]
fn a_slow_test_gets_about_a_sixth_of_the_time_limit() {
    let results = Case::inert(millis(500)).run();

    assert!((5..=40).contains(&results.host.runs.len()), "{} runs", results.host.runs.len());
    results.assert_cut("the test is slow. Raise timeLimit for more");
    let patient = Case { time_limit: Duration::from_secs(3000), ..Case::inert(millis(500)) }.run();
    assert_eq!(patient.experiments.len(), ALL_MUTATIONS);
}

#[test]
fn a_slow_set_up_of_its_class_makes_a_test_slow() {
    let mut case = Case::inert(millis(1));
    case.host.set_up = millis(500);

    case.run().assert_cut("the test is slow. Raise timeLimit for more");
}

#[test]
fn a_test_is_not_slow_for_having_started_a_framework() {
    let mut case = Case::inert(millis(1500));
    case.host.warm_duration = Some(millis(2));
    let results = case.run();

    assert_eq!((results.experiments.len(), results.notes), (ALL_MUTATIONS, vec![]));
}

#[test]
fn mutations_that_make_the_test_wait_pay_for_the_wait() {
    let results =
        Case::of(&[failing("a")], |run| if run.mutation.is_some() { End::Endless } else { End::AsRecorded }).run();

    assert!((1..20).contains(&results.experiments.len()), "{}", results.experiments.len());
    results
        .assert_cut("changes kept making the test wait, or the tests run with it are slow. Raise timeLimit for more");
}

#[test]
fn an_unmutated_run_that_waits_pays_for_its_longer_timeout() {
    let results = Case::of(&[failing("a")], spoiled_by_one_mutation(|| End::Endless)).run();

    results
        .assert_cut("changes kept making the test wait, or the tests run with it are slow. Raise timeLimit for more");
}

#[test]
fn the_time_limit_ends_a_series_with_a_gap_and_keeps_its_results() {
    let mut case = Case::inert(millis(1));
    case.host.max_runs = 30;
    let results = case.run();

    assert!((1..30).contains(&results.experiments.len()));
    results.assert_cut("the time limit was reached. Raise timeLimit for more");
}

#[test]
fn a_mutation_that_costs_its_jvm_is_the_only_one_lost() {
    let end = |run: &Run| if run.mutates(3, "STAY") { End::Lose(JvmError::TimedOut) } else { End::AsRecorded };
    let results = Case::of(&[failing("a")], end).run();

    assert_eq!((results.experiments.len(), results.notes, results.host.jvms_started), (ALL_MUTATIONS - 1, vec![], 2));
}

#[test]
fn a_mutation_is_tried_again_after_the_sandbox_has_grown() {
    let mut has_copy = false;
    let end = move |run: &Run| {
        if run.mutates(3, "STAY") && !std::mem::replace(&mut has_copy, true) {
            End::Lose(JvmError::Restart)
        } else {
            End::AsRecorded
        }
    };

    assert_eq!(Case::of(&[failing("a")], end).run().experiments.len(), ALL_MUTATIONS);
}

#[test]
fn a_series_that_keeps_losing_jvms_is_given_up() {
    let lost = || End::Lose(JvmError::Lost("the JVM exited".to_owned()));
    let results =
        Case::of(&[failing("a")], move |run| if run.mutation.is_some() { lost() } else { End::AsRecorded }).run();

    assert!(results.host.jvms_started < 6);
    assert_eq!(results.notes, ["experiments-cut: There were no experiments on shop.CartTest#a: the JVM exited."]);
}

#[test]
fn a_pass_that_only_spoiled_state_brought_about_is_dropped() {
    let results = Case::of(&[failing("a")], spoiled_by_one_mutation(|| End::Pass)).run();

    assert_eq!((results.lines_with(Effect::Passed), results.experiments.len()), (vec![], ALL_MUTATIONS - 1));
}

#[test]
fn a_test_that_changes_static_state_gets_fresh_classes() {
    let end = |run: &Run| if run.earlier.is_empty() || run.has_fresh_classes { boundary_fault(run) } else { End::Pass };
    let results = Case::of(&[failing("a")], end).run();

    assert_eq!((results.lines_with(Effect::Passed), results.host.jvms_started), (vec![FAULT], 1));
}

#[test]
fn fresh_classes_are_costly_only_where_they_start_a_framework_again() {
    let [plain, with_framework] = [millis(1000), millis(8000)].map(|start_up| {
        let mut case = Case::of(&[failing("a")], |run| {
            if run.earlier.is_empty() || run.has_fresh_classes { End::AsRecorded } else { End::Pass }
        });
        case.host.start_up = start_up;
        case.run()
    });

    assert_eq!((plain.experiments.len(), plain.notes), (ALL_MUTATIONS, vec![]));
    with_framework.assert_cut("each needs the project's classes loaded anew. Raise timeLimit for more");
}

#[test]
fn a_test_that_fails_only_in_a_new_jvm_gets_a_few_of_those() {
    let results =
        Case::of(&[failing("a")], |run| if run.earlier.is_empty() { End::AsRecorded } else { End::Pass }).run();

    assert_eq!(results.lines_with(Effect::Passed), [0; 0]);
    assert!((5..40).contains(&results.host.jvms_started), "{}", results.host.jvms_started);
    results.assert_cut("each needs a new JVM. Raise timeLimit for more");
}

#[test]
fn nothing_is_mutated_unless_the_test_fails_as_recorded() {
    let results =
        Case::of(&[failing("a")], |run| if run.is_traced { End::AsRecorded } else { End::FailOtherwise }).run();

    assert!(results.host.runs.iter().all(|run| run.mutation.is_none()));
    assert_eq!(
        results.notes,
        ["experiments-cut: There were no experiments on shop.CartTest#a: the failing test threw \
          java.lang.IllegalStateException instead when run again in the same JVM, and a new JVM did no better."]
    );
}

#[test]
fn a_test_that_may_leave_the_sandbox_is_never_mutated_outside_it() {
    let violation = || End::Lose(JvmError::Violation("started a process".to_owned()));
    let mut case = Case::of(&[failing("a")], move |run| if run.is_confined { violation() } else { End::AsRecorded });
    case.host.permission.patterns = "*".to_owned();
    let results = case.run();

    assert_eq!(results.host.runs.iter().filter(|run| !run.is_confined).count(), 1);
    assert_eq!(
        results.notes,
        ["experiments-cut: There were no experiments on shop.CartTest#a: the failing test started a process, and \
          mutated code never runs outside the sandbox."]
    );
}

#[test]
fn the_patch_is_the_first_edit_that_every_test_accepts() {
    let results = Case::of(&[failing("a"), passing("green")], boundary_fault).run();

    let passed = results.experiments.iter().find(|it| it.effect == Effect::Passed).unwrap();
    assert_eq!((passed.line, passed.passing), (FAULT, Tally { run: 1, passed: 1 }));
    let [patch] = &results.patches[..] else { panic!("{:?}", results.patches) };
    assert_eq!((patch.line, patch.mended, patch.kept, patch.not_tried), (FAULT, 1, 1, 0));
    assert!(patch.text.contains("\n-if (a < 7) a++;\n+if (a <= 7) a++;\n"), "{}", patch.text);
}

#[test]
fn an_edit_that_does_not_compile_is_passed_over() {
    let mut case = Case::of(&[failing("a")], boundary_fault);
    case.host.compile_errors = |text| text.contains(">=").then(|| support::compile_error(1, "operand"));

    assert!(case.run().patches[0].text.contains("+if (a <= 7)"));
}

#[test]
fn says_why_a_mutation_that_passes_gives_no_patch() {
    let reason = |case: Case| {
        let results = case.run();
        assert_eq!(results.patches, []);
        results.notes[0].split_once("made shop.CartTest#a pass. There is no patch, because ").unwrap().1.to_owned()
    };
    let sources = Box::new(|_: smartfl_experiment::SourceLine| Err("its source was not found".to_owned()));
    assert_eq!(reason(Case { sources, ..Case::of(&[failing("a")], boundary_fault) }), "its source was not found.");

    let stale = |run: &Run| if run.patch.is_some() { End::Pass } else { boundary_fault(run) };
    assert_eq!(reason(Case::of(&[failing("a")], stale)), "the test ends otherwise once Cart.java is compiled anew.");
}
