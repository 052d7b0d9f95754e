//! Finds the clues that a failure's messages give.

mod named_members;
mod resource_lines;

use std::sync::LazyLock;

use regex_lite::Regex;
use smartfl_findings::Clue;
use smartfl_recording::Thrown;
use smartfl_source::SourceTree;

use crate::resources::Resource;
use crate::{Failures, RankedLine, WeightedClue};

/// The weight of a clue that a library's message names or quotes. Both weights are choices, and not fitted.
pub(crate) const NAMED_WEIGHT: f64 = 0.5;
/// The weight of a line that only shares a value or some words with a message.
const SIMILAR_WEIGHT: f64 = 0.1;
const SUSPECTS_BEFORE_A_SIMILAR_LINE: usize = 2;
/// A shorter text may be in a message by chance.
const MIN_QUOTE_LENGTH: usize = 8;

/// Takes what one test threw, followed by its causes.
pub(crate) fn weighted_clues(
    thrown: &[Thrown],
    failures: &Failures,
    tree: &SourceTree,
    ran: &[RankedLine],
    resources: &[Resource],
) -> Vec<WeightedClue> {
    let Some(root) = thrown.last() else { return Vec::new() };
    let mut weighted_clues = Vec::new();
    if is_from_library(root, failures, tree) {
        let messages = messages_without_frames(thrown);
        let named = [named_members::find(&messages, tree, ran), resource_lines::quoted_line(&messages, resources)];
        weighted_clues.extend(named.into_iter().flatten().map(|clue| WeightedClue { clue, weight: NAMED_WEIGHT }));
    }
    let similar = if is_assertion(root) {
        resource_lines::with_value_of(&root.message, resources)
    } else {
        resource_lines::with_words_of(&root.message, resources)
    };
    if let Some(clue) = similar {
        let after_suspects = SUSPECTS_BEFORE_A_SIMILAR_LINE.min(ran.len());
        weighted_clues.push(WeightedClue { clue: Clue { after_suspects, ..clue }, weight: SIMILAR_WEIGHT });
    }
    weighted_clues
}

/// Whether a library failed by itself: no assertion failed, and no main code was on the stack.
pub(crate) fn lies_outside_code(thrown: &[Thrown], failures: &Failures, tree: &SourceTree) -> bool {
    let mut frames = thrown.iter().flat_map(|thrown| &thrown.stack);
    !thrown.iter().any(is_assertion)
        && !thrown.last().is_some_and(|root| arose_in_test(root, tree))
        && !frames.any(|frame| (failures.is_main_class)(&frame.class))
}

/// A library's message may name what the library was configured with. The message of an assertion, of a test or of main
/// code is about values, so a name in it points at no declaration.
fn is_from_library(thrown: &Thrown, failures: &Failures, tree: &SourceTree) -> bool {
    let is_outside_main_code = thrown.stack.first().is_some_and(|frame| !(failures.is_main_class)(&frame.class));
    is_outside_main_code && !is_assertion(thrown) && !arose_in_test(thrown, tree)
}

/// Not every failed check is an `AssertionError`, and an older recording has only the class's name.
fn is_assertion(thrown: &Thrown) -> bool {
    thrown.is_assertion == Some(true) || thrown.class.contains("Assert") || thrown.class.contains("ComparisonFailure")
}

/// This also holds for a failed verification of a mocked interface, since Mockito takes its own frames off the stack.
fn arose_in_test(thrown: &Thrown, tree: &SourceTree) -> bool {
    let Some(frame) = thrown.stack.first() else { return false };
    let (package, class) = frame.class.rsplit_once('.').unwrap_or(("", &frame.class));
    let outermost = class.split('$').next().unwrap_or(class);
    tree.named(outermost).any(|file| file.is_test_code && file.code().package == package.replace('.', "/"))
}

/// A stack frame that a message quotes says only that a method ran, and not that its declaration is at fault.
fn messages_without_frames(thrown: &[Thrown]) -> String {
    static FRAME: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\bat \S+\(\S+:\d+\)").expect("the pattern is valid"));
    Vec::from_iter(thrown.iter().map(|it| FRAME.replace_all(&it.message, ""))).join("\n")
}

/// The parts of a text that stand between double quotes, and then those between single ones.
fn quoted_parts(text: &str) -> impl Iterator<Item = &str> {
    ['"', '\''].into_iter().flat_map(|quote| text.split(quote).skip(1).step_by(2))
}
