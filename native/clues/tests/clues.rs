//! Clues in a small project on the disk.

use std::fs;

use smartfl_clues::{Clues, Failures, RankedLine, leading};
use smartfl_recording::{ReadFile, StackFrame, Thrown};
use smartfl_source::{Project, SourceTree};

const TILL: &str = r#"package shop;
class Till {
  static final int LIMIT = 5;
  @Value("${till.fee:5O}") int fee;
  @Get("/total") int total(Orders orders, Rates rates) {
    int a = Rates.LIMIT;
    int b = orders.open();
    int c = rates.nightExtra();
    return fee;
  }
  static final int[] STEPS = {1, 2};
  static final Log LOG = new Log("till");
  int step() { return STEPS[LOG.level()]; }
}"#;
const FILES: [(&str, &str); 8] = [
    ("src/test/java/shop/TillTest.java", "package shop;\nclass TillTest {}"),
    ("src/main/java/shop/Till.java", TILL),
    (
        "src/main/java/shop/Orders.java",
        "package shop;\ninterface Orders {\n  @Query(\"select count(o) frm Order o\")\n  int open();\n}",
    ),
    (
        "src/main/java/shop/Rates.java",
        "package shop;\n@Settings(\"rates\")\nrecord Rates(int nightExtra) {\n  static final int LIMIT = 7;\n}",
    ),
    ("src/main/resources/app.yml", "rates:\n  day-extra: 1\n  night-extra: 2\n"),
    ("src/test/resources/app.yml", "rates:\n  night-extra: 3\n"),
    ("src/main/resources/unread.properties", "till.fee=1\n"),
    ("src/main/resources/data.sql", "insert into town values ('Arles');\ninsert into twn values ('Nimes');\n"),
];

/// An `AssertionError`, though its name does not say so.
const FAILED_CHECK: &str = "org.stubs.VerificationException";

/// Each clue's place and how many suspects precede it, and whether the failure lies outside the code.
fn clues(lines: &[u32], class: &str, message: &str, thrower: &str, root: &str) -> (Vec<String>, bool) {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in FILES {
        fs::create_dir_all(folder.path().join(path).parent().unwrap()).unwrap();
        fs::write(folder.path().join(path), text).unwrap();
    }
    let sources = vec![folder.path().join("src/main/java")];
    let test_sources = vec![folder.path().join("src/test/java")];
    let tree =
        SourceTree::new(&Project { root: folder.path().to_owned(), sources, test_sources, ..Project::default() });
    let read = ["app.yml", "data.sql", "../../../../../../../etc/hostname"];
    let read = read.map(|name| ReadFile { root: root.to_owned(), name: name.to_owned() });
    let stack = vec![StackFrame { class: thrower.to_owned(), method: "run".to_owned(), line: 1 }];
    let thrown = [Thrown {
        class: class.to_owned(),
        message: message.to_owned(),
        stack,
        is_assertion: Some(class == FAILED_CHECK),
    }];
    let place = |&line: &u32| smartfl_findings::Place { file: "shop/Till.java".to_owned(), line, ..Default::default() };
    let places = Vec::from_iter(lines.iter().map(place));
    let ranked = Vec::from_iter(places.iter().map(|place| RankedLine { place, score: 0.3, reaches_failure: true }));
    let is_main_class = |class: &str| class.starts_with("shop.") && !class.contains("Test");
    let failures = Failures { thrown: vec![&thrown], read: &read, is_main_class: &is_main_class };
    let clues = Clues::new(&tree, &failures, &ranked);
    let place =
        |clue: smartfl_findings::Clue| format!("{}:{} after {}", &clue.path[4..], clue.line, clue.after_suspects);
    (leading(&clues.weighted_clues(&ranked)).into_iter().map(place).collect(), clues.all_lie_outside_code)
}

fn at_lines(lines: &[u32]) -> Vec<String> {
    clues(lines, "java.lang.AssertionError", "expected 1", "org.junit.Assert", "target/classes").0
}

fn of_library(message: &str) -> (Vec<String>, bool) {
    clues(&[], "java.lang.IllegalStateException", message, "org.library.Starter", "target/classes")
}

#[test]
fn a_suspect_leads_to_what_it_uses_and_to_its_methods_annotation() {
    assert_eq!(
        at_lines(&[6, 7, 8, 9]),
        [
            "main/java/shop/Rates.java:4 after 1",
            "main/java/shop/Till.java:5 after 1",
            "main/java/shop/Orders.java:3 after 2",
            "main/resources/app.yml:3 after 3",
            "main/java/shop/Till.java:4 after 4",
        ]
    );
}

#[test]
fn a_table_counts_as_a_constant() {
    assert_eq!(at_lines(&[13]), ["main/java/shop/Till.java:11 after 1"]);
}

#[test]
fn a_line_that_is_already_listed_as_a_suspect_is_no_clue() {
    assert_eq!(at_lines(&[11, 13]), Vec::<String>::new());
    assert_eq!(at_lines(&[13, 11]), ["main/java/shop/Till.java:11 after 1"]);
}

#[test]
fn of_two_resources_with_one_name_takes_the_one_that_was_read() {
    let found = clues(&[8], "java.lang.AssertionError", "", "org.junit.Assert", "target/test-classes").0;
    assert_eq!(found[0], "test/resources/app.yml:2 after 1");
}

#[test]
fn what_a_library_names_or_quotes_comes_first() {
    for (message, place) in [
        (
            "Error creating bean with name 'till': through field 'fee'; For input string: \"5O\"",
            "java/shop/Till.java:4",
        ),
        ("Validation failed for method int shop.Orders.open()", "java/shop/Orders.java:3"),
        ("Error creating bean with name 'rates': no constructor", "java/shop/Rates.java:3"),
        ("Failed statement #2: insert into twn   values ('Nimes')", "resources/data.sql:2"),
    ] {
        assert_eq!(of_library(message), (vec![format!("main/{place} after 0")], true), "{message}");
    }
    assert_eq!(of_library("Connection refused"), (Vec::new(), false));
}

#[test]
fn the_main_codes_own_message_names_no_member() {
    let message = "shop.Orders.open() gave nothing";
    assert_eq!(clues(&[], "java.lang.IllegalStateException", message, "shop.Till", ""), (Vec::new(), false));
}

#[test]
fn what_arises_in_the_tests_own_code_names_no_member() {
    let mock = "Argument(s) are different! Wanted:\norders.add(1);\n-> at shop.TillTest.adds(TillTest.java:9)\n\
                Actual invocations have different arguments:\norders.add(2);\n-> at shop.Till.total(Till.java:7)";
    let null = "Cannot invoke \"Integer.intValue()\" because the return value of \"shop.Till.total()\" is null";
    for (class, message, thrower) in [
        ("org.mockito.exceptions.verification.opentest4j.ArgumentsAreDifferent", mock, "shop.TillTest"),
        ("java.lang.NullPointerException", null, "shop.TillTest$Nested"),
    ] {
        assert_eq!(clues(&[], class, message, thrower, ""), (Vec::new(), false), "{class}");
    }
}

#[test]
fn a_librarys_failed_check_names_no_member() {
    let is_outside_code = |class| clues(&[], class, "No request from shop.Till.total()", "org.stubs.Server", "").1;
    assert_eq!([FAILED_CHECK, "org.stubs.StartException"].map(is_outside_code), [false, true]);
}

#[test]
fn a_stack_frame_in_a_message_names_no_member() {
    let message = "Wanted but not invoked:\ntimer.purge();\n-> at java.base/java.util.Timer.purge(Timer.java:468)\n\
                   However, there was exactly 1 interaction with this mock:\ntimer.cancel();\n\
                   -> at shop.Till.total(Till.java:7)";
    let class = "org.mockito.exceptions.verification.WantedButNotInvoked";
    assert_eq!(clues(&[], class, message, "java.util.Timer", ""), (Vec::new(), false));
}
