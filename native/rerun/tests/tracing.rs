//! Which tests run again, in which JVMs, and what the recording says when that goes wrong.

mod support;

use smartfl_profile::{NoRerun, TraceOptions};
use smartfl_recording::Cause;
use smartfl_rerun::{JvmError, trace_tests};
use support::{End, FakeHost, Recorded, Recording, Run, failing, passing, runner, trace_options};

fn trace(recording: &Recording, host: &mut FakeHost) {
    trace_tests(&recording.profile(), &trace_options(), &mut runner(host));
}

fn names(host: &FakeHost, is_wanted: impl Fn(&Run) -> bool) -> Vec<&'static str> {
    host.runs.iter().filter(|run| is_wanted(run)).map(|run| run.test).collect()
}

fn violation() -> End {
    End::Lose(JvmError::Violation("connected to localhost:5432".to_owned()))
}

#[test]
fn one_jvm_traces_the_failing_tests_and_then_the_passing_ones() {
    let recording = Recording::of(&[passing("a"), failing("b"), passing("c"), failing("d")]);
    let mut host = FakeHost::new(&recording, |_| End::AsRecorded);
    trace(&recording, &mut host);

    assert_eq!(names(&host, |run| run.is_traced && run.is_confined), ["b", "d", "a", "c"]);
    assert_eq!((host.jvms_started, recording.notes()), (1, vec![]));
}

#[test]
fn a_recording_that_has_its_reruns_gets_no_more() {
    let recording = Recording::of(&[failing("a")]);
    let mut host = FakeHost::new(&recording, |_| End::AsRecorded);
    trace(&recording, &mut host);
    trace(&recording, &mut host);

    assert_eq!(names(&host, |_| true), ["a"]);
}

#[test]
fn a_barred_test_never_runs() {
    let recording = Recording::of(&[passing("mails"), failing("mailsTwice"), failing("sums")]);
    let mut host = FakeHost::new(&recording, |_| End::AsRecorded);
    let options = TraceOptions { no_rerun: NoRerun("*#mails*".to_owned()), ..trace_options() };
    trace_tests(&recording.profile(), &options, &mut runner(&mut host));

    assert_eq!(names(&host, |_| true), ["sums"]);
    assert_eq!(
        recording.notes(),
        ["rerun-barred: There was no rerun of shop.CartTest#mailsTwice: the noRerun option bars it."]
    );
}

#[test]
fn only_a_permitted_test_leaves_the_sandbox_and_shares_no_jvm_with_the_others() {
    let recording = Recording::of(&[failing("sums"), failing("mails"), passing("counts")]);
    let mut host = FakeHost::new(&recording, |_| End::AsRecorded);
    host.permission.patterns = "*#mails".to_owned();
    trace(&recording, &mut host);

    assert_eq!(names(&host, |run| !run.is_confined), ["mails"]);
    assert_eq!(names(&host, |run| run.is_confined), ["sums", "counts"]);
    assert_eq!(host.jvms_started, 2);
}

#[test]
fn a_test_that_hangs_goes_first_and_keeps_its_jvm_to_itself() {
    let recording = Recording::of(&[failing("sums"), Recorded { cause: Cause::TimeOut, ..failing("hangs") }]);
    let mut host = FakeHost::new(&recording, |_| End::AsRecorded);
    trace(&recording, &mut host);

    assert_eq!(names(&host, |run| run.earlier.is_empty()), ["hangs", "sums"]);
}

#[test]
fn halving_finds_the_earlier_test_that_a_failure_needs() {
    let mut tests = Vec::from(["a", "b", "c", "spoils", "e", "f", "g"].map(passing));
    tests.push(failing("suffers"));
    let recording = Recording::of(&tests);
    let mut host =
        FakeHost::new(&recording, |run| if run.earlier.contains(&"spoils") { End::AsRecorded } else { End::Pass });
    trace(&recording, &mut host);

    let last = host.runs.last().unwrap();
    assert_eq!((last.test, &last.earlier[..], last.is_traced), ("suffers", &["spoils"][..], true));
    assert_eq!(recording.notes(), [""; 0]);
}

#[test]
fn a_jvm_that_needs_a_larger_sandbox_is_replaced_without_a_trace_of_it() {
    let recording = Recording::of(&[failing("writes")]);
    let mut ends = [End::Lose(JvmError::Restart), End::AsRecorded].into_iter();
    let mut host = FakeHost::new(&recording, move |_| ends.next().unwrap());
    trace(&recording, &mut host);

    assert_eq!((host.jvms_started, recording.folder.reruns().len(), recording.notes()), (2, 1, vec![]));
}

#[test]
fn a_test_that_the_sandbox_stops_is_named_with_the_flag_that_allows_it() {
    let recording = Recording::of(&[failing("mails"), failing("sums")]);
    let mut host = FakeHost::new(&recording, |run| if run.test == "mails" { violation() } else { End::AsRecorded });
    trace(&recording, &mut host);

    assert_eq!(names(&host, |_| true), ["mails", "sums"]);
    let [note] = &recording.notes()[..] else { panic!("{:?}", recording.notes()) };
    assert!(
        note.starts_with("rerun-stopped: shop.CartTest#mails was not run again, because it connected to"),
        "{note}"
    );
    assert!(note.contains("add --rerun shop.CartTest "), "{note}");
}

#[test]
fn a_class_whose_tests_keep_being_stopped_is_given_up() {
    let recording = Recording::of(&["a", "b", "c", "d", "e", "f", "g", "h"].map(failing));
    let mut host = FakeHost::new(&recording, |_| violation());
    trace(&recording, &mut host);

    assert!(host.jvms_started < 8);
    assert!(recording.notes()[0].ends_with("the sandbox kept stopping the other tests of its class."));
}

#[test]
fn a_lost_jvm_costs_only_its_own_test() {
    let recording = Recording::of(&[failing("crashes"), failing("sums")]);
    let crash = || End::Lose(JvmError::Lost("the JVM exited".to_owned()));
    let mut host = FakeHost::new(&recording, move |run| if run.test == "crashes" { crash() } else { End::AsRecorded });
    trace(&recording, &mut host);

    assert_eq!(names(&host, |_| true), ["crashes", "sums"]);
    assert_eq!(
        recording.notes(),
        ["rerun-failed: The rerun of shop.CartTest#crashes is missing or incomplete: the JVM exited."]
    );
}

#[test]
fn failing_tests_that_the_time_limit_leaves_out_are_named() {
    let recording = Recording::of(&[failing("a"), failing("b")]);
    let mut host = FakeHost::new(&recording, |_| End::AsRecorded);
    host.max_runs = 1;
    trace(&recording, &mut host);

    assert_eq!(recording.notes(), ["time-limit: There was no rerun of shop.CartTest#b: the time limit was reached."]);
}

#[test]
fn passing_tests_that_the_time_limit_leaves_out_are_named() {
    let recording = Recording::of(&[failing("a"), passing("mails")]);
    let mut host = FakeHost::new(&recording, |_| End::AsRecorded);
    (host.permission.patterns, host.max_runs) = ("*#mails".to_owned(), 1);
    trace(&recording, &mut host);

    assert_eq!(
        recording.notes(),
        ["time-limit: There was no rerun of shop.CartTest#mails: the time limit was reached."]
    );
}

#[test]
fn a_search_for_an_earlier_test_that_the_time_limit_cuts_is_announced() {
    for max_runs in [1, 4] {
        let recording = Recording::of(&[passing("a"), passing("spoils"), failing("suffers")]);
        let needs_spoiler = |run: &Run| if run.earlier.contains(&"spoils") { End::AsRecorded } else { End::Pass };
        let mut host = FakeHost::new(&recording, needs_spoiler);
        host.max_runs = max_runs;
        trace(&recording, &mut host);

        let note = "time-limit: The time limit ended the search for an earlier test that shop.CartTest#suffers may need. \
                    Raise timeLimit.";
        assert_eq!(recording.notes(), [note], "after {max_runs} runs");
    }
}
