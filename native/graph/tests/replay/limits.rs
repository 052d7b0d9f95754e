//! A failing test is never dropped for its length.

use smartfl_graph::{Replay, Rules};
use smartfl_recording::{Event, TraceReader};

use crate::harness::{LineGraph, SMALL_BYTE_BUDGET, programs, rules};

const LIMIT: usize = 2000;

fn folded_names(replay: &Replay) -> Vec<&str> {
    replay.folded.iter().map(|&id| programs().program.method(id).definition.name.as_str()).collect()
}

#[test]
fn long_tests_keep_their_dependencies() {
    programs().check("LongTests");
}

#[test]
fn a_trace_that_just_fits_is_left_whole() {
    let case = programs().case("LongTests#callsABusyMethod");
    let length = case.replay().graph.len();
    let replay = case.replay_with(rules(true), length);
    assert_eq!((replay.graph.len(), replay.folded.len(), replay.is_cut), (length, 0, false));
    assert_eq!(folded_names(&case.replay_with(rules(true), length - 1)), ["busy"]);
}

#[test]
fn the_busiest_method_is_folded_into_a_library_call() {
    let replay = programs().case("LongTests#callsABusyMethod").replay_with(rules(true), LIMIT);
    assert_eq!(folded_names(&replay), ["busy"]);
    assert!(replay.graph.len() <= LIMIT && !replay.is_cut);
    let lines = LineGraph::new(programs(), &replay.graph);
    assert!(!lines.ran("busy"));
    assert!(lines.depends("end", "seed") && lines.depends("end", "brief") && !lines.depends("end", "unrelated"));
}

#[test]
fn a_trace_that_may_not_be_folded_is_dropped() {
    let case = programs().case("LongTests#callsABusyMethod");
    assert!(case.try_replay(&case.trace, rules(false), LIMIT, false).is_none());
}

#[test]
fn a_test_whose_own_loop_passes_the_limit_keeps_its_end() {
    let replay = programs().case("LongTests#loopsInItsOwnBody").replay_with(rules(true), LIMIT);
    assert!(replay.graph.len() <= LIMIT && replay.is_cut && replay.depth_checks > 0);
    assert_eq!(folded_names(&replay), [""; 0]);
    let lines = LineGraph::new(programs(), &replay.graph);
    assert!(!lines.ran("start"));
    assert!(lines.depends("end", "even") && lines.depends("end", "brief"));
}

#[test]
fn every_case_can_be_brought_within_any_limit() {
    for class in ["LongTests", "Exceptions", "Threads", "LibraryCalls", "DynamicCalls", "Loops", "OldClasses"] {
        for case in programs().cases_of(class) {
            for (rules, limit) in [(rules(true), 1), (rules(true), 40), (Rules::PRECISE, 20)] {
                assert!(case.replay_with(rules, limit).graph.len() <= limit, "{} in {limit}", case.name);
            }
        }
    }
}

#[test]
fn a_trace_over_its_byte_budget_keeps_its_head_and_its_tail() {
    let case = programs().case("LongTests#passesItsByteBudget");
    assert!((SMALL_BYTE_BUDGET..3 * SMALL_BYTE_BUDGET).contains(&case.trace.len()), "{}", case.trace.len());
    assert_eq!(TraceReader::new(&case.trace).filter(|event| *event == Event::Lost { was_too_long: true }).count(), 1);
    let replay = case.replay();
    assert!(replay.is_cut);
    assert!(LineGraph::new(programs(), &replay.graph).depends("end", "seed"));
}
