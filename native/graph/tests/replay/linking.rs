//! A static initialiser runs in one test's trace and is read in another's.

use smartfl_graph::{Graph, Linker};

use crate::harness::{LineGraph, programs};

/// `nodes_kept` says how many of the first test's nodes to add, given how many it has.
fn link(nodes_kept: impl Fn(usize) -> usize, in_one_jvm: bool) -> Graph {
    let first = programs().case("Initialisers#firstUseOfTheCache").replay();
    let later = programs().case("Initialisers#laterUseOfTheCache").replay();
    let kept = nodes_kept(first.graph.len());
    let mut linker = Linker::default();
    assert_eq!(linker.add(&first, kept), 0);
    if !in_one_jvm {
        linker.start_jvm();
    }
    assert_eq!(linker.add(&later, later.graph.len()), kept);
    linker.into_graph()
}

#[test]
fn a_later_test_depends_on_the_initialiser_that_an_earlier_one_ran() {
    let graph = link(|all| all, true);
    let lines = LineGraph::new(programs(), &graph);
    assert!(lines.depends("later", "created") && lines.depends("later", "filled"));
    assert!(lines.ran("unused") && !lines.depends("later", "unused"));
}

#[test]
fn tests_of_different_jvms_share_nothing() {
    let graph = link(|all| all, false);
    let lines = LineGraph::new(programs(), &graph);
    assert!(lines.ran("filled") && !lines.depends("later", "filled") && !lines.depends("later", "created"));
}

#[test]
fn a_write_in_the_part_of_a_trace_that_was_cut_off_is_an_input() {
    let graph = link(|_| 1, true);
    assert_eq!(LineGraph::new(programs(), &graph).path().last(), Some(&"later"));
    for node in (1..graph.len()).map(smartfl_graph::NodeId::at) {
        assert!(graph.parents(node).iter().all(|parent| (1..node.index()).contains(&parent.index())));
    }
}
