//! The expectations that the programs carry in their comments.

use std::collections::BTreeSet;

use smartfl_bytecode::Op;

use crate::harness::{LineGraph, java_25_programs, programs};

#[test]
fn values_flow_through_locals_and_calls() {
    programs().check("Locals");
}

#[test]
fn values_flow_through_fields_and_statics() {
    programs().check("Fields");
}

#[test]
fn an_array_is_one_cell() {
    programs().check("ArrayCells");
}

#[test]
fn initialisers_and_set_up_are_part_of_the_test() {
    programs().check("Initialisers");
}

#[test]
fn wide_values_and_copies_keep_their_origins() {
    programs().check("WideValues");
}

#[test]
fn the_cases_run_all_six_forms_of_dup() {
    let mut forms = BTreeSet::new();
    for case in programs().cases_of("WideValues") {
        for &statement in case.replay().graph.statements() {
            if let Op::Dup { slots, beneath } = programs().program.instruction(statement).op {
                forms.insert((slots, beneath));
            }
        }
    }
    assert_eq!(Vec::from_iter(forms), [(1, 0), (1, 1), (1, 2), (2, 0), (2, 1), (2, 2)]);
}

#[test]
fn a_switch_controls_its_cases() {
    programs().check("Switches");
}

#[test]
fn values_flow_through_invokedynamic() {
    programs().check("DynamicCalls");
}

#[test]
fn a_branch_controls_what_it_ran_and_what_it_skipped() {
    programs().check("Control");
}

#[test]
fn a_handler_depends_on_the_cause_of_its_exception() {
    programs().check("Exceptions");
}

#[test]
fn the_last_node_of_an_uncaught_exception_is_its_throw() {
    let replay = programs().case("Exceptions#anUncaughtExceptionEndsTheTrace").replay();
    let last = *replay.graph.statements().last().unwrap();
    assert_eq!(programs().program.instruction(last).op, Op::Throw);
    let lines = LineGraph::new(programs(), &replay.graph);
    assert!(lines.depends("throw", "guard") && lines.depends("throw", "value"));
}

#[test]
fn threads_share_the_heap_but_not_their_frames() {
    programs().check("Threads");
}

#[test]
fn a_class_without_frames_may_use_subroutines_and_swap() {
    programs().check_with("OldClassWriter", "OldClasses");
}

#[test]
fn values_flow_through_patterns_and_flexible_constructors() {
    if let Some(programs) = java_25_programs() {
        programs.check("Java25");
    }
}
