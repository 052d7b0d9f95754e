//! Loop compression.

use crate::harness::{LineGraph, programs};

fn path(case: &str) -> String {
    let replay = programs().case(&format!("Loops#{case}")).replay();
    assert!(replay.depth_checks > 0 && !replay.is_cut && replay.folded.is_empty());
    LineGraph::new(programs(), &replay.graph).path().concat()
}

#[test]
fn equal_iterations_in_a_row_become_one() {
    assert_eq!(path("oneOddIteration"), "abadab");
}

#[test]
fn inner_loops_are_compressed_first() {
    assert_eq!(path("innerLoopsOfDifferentLengths"), "ab");
}

#[test]
fn iterations_that_differ_from_their_neighbours_all_stay() {
    assert_eq!(path("alternatingIterations"), "abab");
}

#[test]
fn an_iteration_includes_the_methods_that_it_calls() {
    assert_eq!(path("aCallWhosePathChangesOnce"), "bdb");
}

/// The last iteration leaves the loop instead of returning to its header, so it is never compared.
#[test]
fn a_loop_may_start_at_the_first_instruction() {
    assert_eq!(path("aLoopAtTheStartOfItsMethod"), "abab");
}

#[test]
fn iterations_that_catch_an_exception_are_compressed() {
    assert_eq!(path("aLoopThatCatches"), "ab");
}

#[test]
fn a_loop_that_tests_at_its_end_is_compressed() {
    let replay = programs().case("OldClasses#aLoopMayTestAtItsEnd").replay();
    let path = LineGraph::new(programs(), &replay.graph).path();
    // The case runs the loop twice, for 100 iterations each.
    assert!((2..=4).contains(&path.iter().filter(|&&name| name == "body").count()), "{path:?}");
}

#[test]
fn compression_loses_no_write() {
    programs().check("Loops");
}
