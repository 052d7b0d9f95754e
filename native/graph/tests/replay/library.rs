//! Calls into untraced code, and callbacks from it.

use crate::harness::{LineGraph, NO_LIMIT, programs, rules};

#[test]
fn an_untraced_call_reads_and_writes_its_reference_arguments() {
    programs().check("LibraryCalls");
}

#[test]
fn a_passing_test_skips_callbacks_into_main_code() {
    let case = programs().case("LibraryCalls#aCallbackIsJoinedToTheCallThatMadeIt");
    let replay = case.replay_with(rules(false), NO_LIMIT);
    let lines = LineGraph::new(programs(), &replay.graph);
    assert!(!lines.ran("doubled"));
    assert!(lines.depends("after", "value"));
}

#[test]
fn only_the_library_calls_of_test_code_are_listed() {
    let replay = programs().case("LibraryCalls#assertionsAreLibraryCalls").replay();
    let named: Vec<_> = replay.library_calls.iter().filter_map(|call| programs().name_of(call.statement)).collect();
    assert_eq!(named, ["equal", "positive"]);
    assert_eq!(replay.library_calls.last().unwrap().end, replay.graph.len());
}

#[test]
fn what_the_framework_calls_is_an_entry() {
    let replay = programs().case("Initialisers#anInstanceInitialiserRunsInTheConstructor").replay();
    let mut entries: Vec<_> =
        replay.test_entries.iter().map(|&id| &programs().program.method(id).definition.name).collect();
    entries.sort();
    assert_eq!(entries, ["<init>", "anInstanceInitialiserRunsInTheConstructor", "setUp"]);
}
