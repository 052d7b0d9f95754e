//! The agent's `ProtocolTest` holds its words to the same file.

use smartfl_findings::GapKind;
use smartfl_mutation::{Action, Kind};
use smartfl_rerun::Command;
use smartfl_rerun::trial::TrialOutcome;
use strum::VariantNames;

const PROTOCOL: &str = include_str!("../../../agent/src/test/resources/protocol.txt");

fn words(name: &str) -> Vec<&str> {
    let row = PROTOCOL.lines().find_map(|row| row.strip_prefix(name)?.strip_prefix(' '));
    row.unwrap().split(' ').collect()
}

#[test]
fn the_core_has_the_words_of_the_protocol() {
    for (name, own) in [
        ("command", Command::VARIANTS),
        ("kind", Kind::VARIANTS),
        ("action", Action::VARIANTS),
        ("outcome", TrialOutcome::VARIANTS),
    ] {
        let mut own = own.to_vec();
        own.sort_unstable();
        assert_eq!(own, words(name), "{name}");
    }
}

#[test]
fn the_core_knows_each_gap_of_the_agent() {
    for word in words("gap") {
        assert!(!matches!(GapKind::from(word), GapKind::Unknown(_)), "{word}");
    }
}
