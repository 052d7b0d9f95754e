//! Which tests count as failures, where a build retries them or a JVM ends under them.

use smartfl_recording::{Cause, JvmFolder, Launch, Outcome};

use crate::profile::Jvm;
use crate::test::Test;
use crate::{retries, unfinished};

/// A test is a name and how it ended: `+` passed, `-` failed, `!` exited, `?` killed at once, `#` killed after a minute.
/// Returns the tests as they then count, with `.` for neither pass nor fail.
fn settled(jvms: &[&str]) -> String {
    let mut tests = Vec::new();
    for (jvm, word) in jvms.iter().enumerate().flat_map(|(jvm, words)| words.split(' ').map(move |word| (jvm, word))) {
        let (name, ending) = word.split_at(word.len() - 1);
        tests.push(Test {
            jvm,
            framework: 1,
            class: "CartTest".to_owned(),
            name: name.to_owned(),
            selector: name.to_owned(),
            outcome: if ending == "+" { Outcome::Passed } else { Outcome::Failed },
            cause: match ending {
                "!" => Cause::JvmExit,
                "?" | "#" => Cause::Stuck,
                _ => Cause::Own,
            },
            thrown: Vec::new(),
            nanos: if ending == "#" { 60_000_000_000 } else { 1 },
            lines: Vec::new(),
            set_up_lines: Vec::new(),
            methods: Vec::new(),
        });
    }
    let launch = Launch { key: "alike".to_owned(), ..Launch::default() };
    let jvm =
        |_| Jvm { folder: JvmFolder("".into()), classes: Default::default(), launch: launch.clone(), is_cut: false };
    let jvms: Vec<Jvm> = jvms.iter().map(jvm).collect();
    retries::settle(&mut tests, &jvms);
    unfinished::judge(&mut tests, &jvms);
    let mark = |test: &Test| match test.outcome {
        Outcome::Passed => '+',
        Outcome::Failed => '-',
        Outcome::Skipped => '.',
    };
    tests.iter().map(|test| format!("{}{}", test.name, mark(test))).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_retry_replaces_the_attempts_before_it() {
    assert_eq!(settled(&["a+ b- c- b- c- b+ c-"]), "a+ c- b+");
    assert_eq!(settled(&["a+ b-", "b+"]), "a+ b+");
}

#[test]
fn a_repetition_under_other_conditions_hides_no_failure() {
    assert_eq!(settled(&["a+ b-", "a+ b+"]), "a+ b- a+ b+");
    assert_eq!(settled(&["a[row]- a[row]+"]), "a[row]- a[row]+");
}

#[test]
fn tests_that_overlap_an_exit_or_a_hang_are_bystanders() {
    assert_eq!(settled(&["a# b! c?"]), "a. b- c.");
    assert_eq!(settled(&["a# b?"]), "a- b.");
}

#[test]
fn a_short_test_that_was_killed_fails_only_if_nothing_else_did() {
    assert_eq!(settled(&["a+", "b?"]), "a+ b-");
    assert_eq!(settled(&["a-", "b?", "c#"]), "a- b. c-");
}
