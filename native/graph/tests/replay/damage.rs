//! A trace that stops short is ordinary input, and a damaged one must not take the build down.

use smartfl_graph::{NodeId, Replay, Rules};

use crate::harness::{Case, NO_LIMIT, programs, rules};

fn short_cases() -> impl Iterator<Item = Case<'static>> {
    let classes =
        ["Fields", "Switches", "DynamicCalls", "Exceptions", "LibraryCalls", "Loops", "Threads", "OldClasses"];
    classes.into_iter().flat_map(|class| programs().cases_of(class)).filter(|case| case.trace.len() < 500)
}

fn parents_come_first(Replay { graph, .. }: &Replay) -> bool {
    (0..graph.len())
        .map(NodeId::at)
        .all(|node| graph.parents(node).iter().all(|&parent| !parent.is_local() || parent < node))
}

#[test]
fn every_prefix_of_a_trace_replays_without_an_error() {
    assert!(short_cases().count() > 40);
    for case in short_cases() {
        for length in 0..=case.trace.len() {
            let replay = case.try_replay(&case.trace[..length], rules(true), NO_LIMIT, false).unwrap();
            assert_eq!(replay.errors, [""; 0], "{length} bytes of {}", case.name);
            assert!(parents_come_first(&replay), "{length} bytes of {}", case.name);
        }
    }
}

#[test]
fn a_flipped_bit_gives_a_sound_graph_and_often_an_error() {
    let mut noticed = 0;
    for case in short_cases() {
        for bit in (0..case.trace.len() * 8).step_by(3) {
            let mut damaged = case.trace.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            let rules = if bit % 16 < 8 { rules(true) } else { Rules::PRECISE };
            let replay = case.try_replay(&damaged, rules, NO_LIMIT, true).unwrap();
            assert!(parents_come_first(&replay), "bit {bit} of {}", case.name);
            noticed += usize::from(!replay.errors.is_empty());
        }
    }
    assert!(noticed > 300, "{noticed}");
}
