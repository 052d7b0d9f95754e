use std::fs;

use smartfl_recording::{JvmFolder, Note};

#[test]
fn a_jvm_that_wrote_nothing_has_an_empty_profile() {
    let folder = tempfile::tempdir().unwrap();
    let profile = JvmFolder(folder.path().into()).profile().unwrap();
    assert!(profile.tests.is_empty() && !profile.is_cut);
}

#[test]
fn reruns_are_listed_in_the_order_of_their_numbers() {
    let folder = tempfile::tempdir().unwrap();
    let jvm = JvmFolder(folder.path().into());
    for _ in 0..11 {
        fs::create_dir(jvm.next_rerun().0).unwrap();
    }
    let expected: Vec<_> = (1..=11).map(|number| jvm.0.join(format!("rerun-{number}"))).collect();
    assert_eq!(Vec::from_iter(jvm.reruns().into_iter().map(|rerun| rerun.0)), expected);
}

#[test]
fn a_note_stays_one_note_whatever_its_message_holds() {
    let folder = tempfile::tempdir().unwrap();
    let jvm = JvmFolder(folder.path().into());
    jvm.add_note("rerun-failed", "two\nlines\tand a tab").unwrap();
    assert_eq!(jvm.notes(), [Note { kind: "rerun-failed".into(), message: "two lines\tand a tab".into() }]);
}
