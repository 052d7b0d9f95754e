//! The search for the hunks to revert, on a real checkout and with JVMs that are played in process.

#[path = "../../rerun/tests/support/mod.rs"]
mod support;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, SystemTime};

use smartfl_changes::{Changes, ChangesSince, TestRun};
use smartfl_evidence::Traces;
use smartfl_findings::Undoing;
use smartfl_profile::Profile;
use smartfl_recording::{Cause, RevertResult};
use smartfl_rerun::{JvmError, trace_tests};
use smartfl_revert::{Edits, HunkSuspicion, Results, revert_edits};
use smartfl_source::{Project, SourceTree, TestedCode};
use support::{End, FakeHost, Recorded, Recording, Run, failing, runner, trace_options};
use tempfile::TempDir;

const CART: &str = "src/shop/Cart.java";
const HUNKS: usize = 6;

/// Each method is one hunk, whose text is `old0` before the edit and `new0` after it, and so on.
fn cart(version: &str) -> String {
    let methods = (0..HUNKS).map(|hunk| format!("  private int m{hunk}() {{\n    return {version}{hunk};\n  }}\n\n"));
    format!("package shop;\nclass Cart {{\n{}}}\n", String::from_iter(methods))
}

fn reverts(run: &Run, hunk: usize) -> bool {
    run.overlay.as_ref().is_some_and(|text| text.contains(&format!("old{hunk}")))
}

#[derive(Debug, PartialEq)]
enum Verdict {
    PassesWithout(Vec<usize>),
    FailsAlike,
    FailsOtherwise,
    NotTried(String),
}

/// A checkout whose `Cart.java` has been edited.
fn checkout(edited: &str) -> TempDir {
    let root = tempfile::tempdir().unwrap();
    let file = root.path().join(CART);
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(&file, cart("old")).unwrap();
    for words in ["init", "add .", "-c user.name=test -c user.email= -c commit.gpgSign=false commit -m first"] {
        assert!(Command::new("git").args(words.split(' ')).current_dir(&root).output().unwrap().status.success());
    }
    fs::write(&file, edited).unwrap();
    root
}

fn with_edits<T>(root: &Path, profile: &Profile, work: impl FnOnce(Edits, &HunkSuspicion) -> T) -> T {
    let started = SystemTime::now() + Duration::from_secs(60);
    let (sources, report_folder) = (vec![root.join("src")], root.join("report"));
    let project = Project { root: root.to_owned(), sources, report_folder, ..Project::default() };
    let tree = SourceTree::of_tested(&project, TestedCode::new([], Some(started)));
    let run = TestRun { read: &[], has_loaded: &|_| true, started };
    let (changes, _) = Changes::read(&ChangesSince { revision: None, environment: |_| None }, &tree, &run);
    assert_eq!(changes.hunks.len(), HUNKS);
    let edits = Edits { changes: &changes, tree: &tree, profile };
    work(edits, &HunkSuspicion::new(edits, &[], &[], &run))
}

fn trace_and_revert(root: &Path, recording: &Recording, host: &mut FakeHost) {
    let (mut profile, mut runner) = (recording.profile(), runner(host));
    trace_tests(&profile, &trace_options(), &mut runner);
    let (traces, _) = Traces::read(&mut profile);
    with_edits(root, &profile, |edits, suspicion| revert_edits(edits, &traces, suspicion, &mut runner));
}

/// Returns what the recording holds for each failing test once the edits have been reverted.
fn revert(recording: &Recording, host: &mut FakeHost) -> Vec<Verdict> {
    trace_and_revert(checkout(&cart("new")).path(), recording, host);
    let verdicts = recording.folder.reverts().tests.into_iter().map(|test| match test.result {
        RevertResult::Passes => Verdict::PassesWithout(test.hunks),
        RevertResult::FailsAlike => Verdict::FailsAlike,
        RevertResult::FailsOtherwise => Verdict::FailsOtherwise,
        RevertResult::NotTried => Verdict::NotTried(test.reason),
    });
    verdicts.collect()
}

/// The script has a say only in the JVMs for reverting.
fn host(recording: &Recording, script: impl Fn(&Run) -> End + 'static) -> FakeHost {
    FakeHost::new(recording, move |run| if run.overlay.is_some() { script(run) } else { End::AsRecorded })
}

fn verdict(test: Recorded, script: impl Fn(&Run) -> End + 'static) -> Verdict {
    let recording = Recording::of(&[test]);
    revert(&recording, &mut host(&recording, script)).remove(0)
}

fn passes_if(condition: bool) -> End {
    if condition { End::Pass } else { End::AsRecorded }
}

fn not_tried(reason: &str) -> Verdict {
    Verdict::NotTried(reason.to_owned())
}

#[test]
fn finds_exactly_the_hunks_that_break_the_test() {
    for faulty in [vec![0], vec![4], vec![1, 5]] {
        let expected = Verdict::PassesWithout(faulty.clone());
        assert_eq!(
            verdict(failing("a"), move |run| passes_if(faulty.iter().all(|&hunk| reverts(run, hunk)))),
            expected
        );
    }
}

#[test]
fn each_test_gets_its_own_hunks() {
    let recording = Recording::of(&[failing("a"), failing("b"), failing("old")]);
    let mut host = host(&recording, |run| match run.test {
        "a" => passes_if(reverts(run, 1)),
        "b" => passes_if(reverts(run, 3)),
        _ => End::AsRecorded,
    });

    let expected = [Verdict::PassesWithout(vec![1]), Verdict::PassesWithout(vec![3]), Verdict::FailsAlike];
    assert_eq!(revert(&recording, &mut host), expected);
}

#[test]
fn a_hunk_brings_along_the_one_that_it_needs_to_compile() {
    let recording = Recording::of(&[failing("a")]);
    let mut host = host(&recording, |run| passes_if(reverts(run, 0)));
    host.compile_errors = |text| {
        let line = 1 + text.lines().position(|line| line.contains("new2"))?;
        text.contains("old0").then(|| support::compile_error(line, "new2"))
    };

    assert_eq!(revert(&recording, &mut host), [Verdict::PassesWithout(vec![0, 2])]);
}

#[test]
fn tells_a_new_failure_from_the_old_one() {
    let end = |run: &Run| if reverts(run, 2) { End::FailOtherwise } else { End::AsRecorded };
    assert_eq!(verdict(failing("a"), end), Verdict::FailsOtherwise);
}

#[test]
fn blames_no_hunk_if_the_test_passes_on_the_copy_anyway() {
    let reason = "with nothing undone, in a new JVM on a copy of the classes, the test passed";
    assert_eq!(verdict(failing("a"), |_| End::Pass), not_tried(reason));
}

#[test]
fn says_how_to_allow_what_the_old_code_does_outside_the_sandbox() {
    let violation = || End::Lose(JvmError::Violation("started a process".to_owned()));
    assert_eq!(
        verdict(failing("a"), move |run| if reverts(run, 5) { violation() } else { End::AsRecorded }),
        not_tried(
            "with all of them undone, the test started a process, where the sandbox stopped it. If it is safe to \
             repeat that, add --rerun shop.CartTest and run the tests again"
        )
    );
}

#[test]
fn says_so_when_time_runs_out() {
    let recording = Recording::of(&[failing("a")]);
    let mut host = host(&recording, |run| passes_if(reverts(run, 4)));
    host.max_runs = 2;

    assert_eq!(revert(&recording, &mut host), [not_tried("the time limit was reached. Raise timeLimit")]);
}

#[test]
fn a_flaky_test_among_edits_that_cannot_be_reverted_costs_no_other_result() {
    let recording = Recording::of(&[failing("a"), failing("flaky")]);
    let mut host = host(&recording, |run| passes_if(run.test == "flaky"));
    host.compile_errors = |text| (!text.is_empty()).then(|| support::compile_error(1, "shop"));

    assert_eq!(revert(&recording, &mut host), [(); 2].map(|()| not_tried("none of them can be undone")));
}

fn hanging() -> Recorded {
    Recorded { cause: Cause::TimeOut, ..failing("hangs") }
}

#[test]
fn a_test_that_hung_gets_the_time_to_start_its_framework() {
    const START_UP: Duration = Duration::from_secs(12);
    let recording = Recording::of(&[hanging()]);
    let mut host =
        host(&recording, |run| if reverts(run, 0) && run.timeout > Some(START_UP) { End::Pass } else { End::Endless });
    host.set_up = START_UP;

    assert_eq!(revert(&recording, &mut host), [Verdict::PassesWithout(vec![0])]);
}

#[test]
fn a_test_that_ignores_its_interruption_still_hangs_as_recorded() {
    let end = |run: &Run| if reverts(run, 0) { End::Pass } else { End::Lose(JvmError::TimedOut) };
    assert_eq!(verdict(hanging(), end), Verdict::PassesWithout(vec![0]));
}

#[test]
fn a_lost_jvm_is_not_taken_for_a_hang() {
    let crash = || End::Lose(JvmError::Lost("the JVM exited".to_owned()));
    assert_eq!(
        verdict(hanging(), move |run| if reverts(run, 0) { crash() } else { End::Endless }),
        not_tried("with all of them undone, the test did not end (the JVM exited)")
    );
}

#[test]
fn a_stored_result_is_not_used_once_a_masked_value_may_have_changed() {
    let with_token = |letter: &str| cart("new").replace("new0", &format!("\"ghp_{}\"", letter.repeat(36)));
    let (root, recording) = (checkout(&with_token("a")), Recording::of(&[failing("a")]));
    trace_and_revert(root.path(), &recording, &mut host(&recording, |run| passes_if(reverts(run, 0))));
    let first_edit = || {
        with_edits(root.path(), &recording.profile(), |edits, suspicion| {
            Results::read(edits).facts(suspicion).edits.remove(0)
        })
    };
    assert_eq!(first_edit().edit.undoing, Undoing::Mends);

    fs::write(root.path().join(CART), with_token("b")).unwrap();
    let file = fs::File::options().write(true).open(root.path().join(CART)).unwrap();
    file.set_modified(SystemTime::now() + Duration::from_secs(3600)).unwrap();
    assert_eq!(first_edit().edit.why_not_tried(), Some("an edited file has been saved since the tests ran"));
}
