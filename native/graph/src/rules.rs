//! Every choice in which the models' graphs differ. docs/models.md describes the effects.

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Main code that untraced code calls is replayed, joined by virtual call edges.
    pub follows_callbacks: bool,
    pub follows_exceptions: bool,
    pub compresses_loops: bool,

    // The paper has none of the rules below.
    /// An array's elements are separate places in the heap.
    pub(crate) separates_elements: bool,
    /// A callee depends on what made the call happen, and even a return with no value is a node.
    pub(crate) passes_control_through_calls: bool,
    /// A branch is blamed for the writes to the heap that it skipped.
    pub(crate) blames_skipped_writes: bool,
    /// A library call reads and writes what its name suggests, and may fill an object's fields by reflection.
    pub(crate) models_libraries: bool,
    /// A task or a handler depends on what another thread gave to it.
    pub(crate) follows_hand_overs: bool,
    pub(crate) follows_coroutines: bool,
    /// An exception depends only on the operand that caused it, and a `finally` block only passes it on.
    pub(crate) narrows_exceptions: bool,
    /// Loop compression keeps the first few repeats.
    pub(crate) keeps_loop_repeats: bool,
    /// Static initialisers get a small share of the node limit, and are folded before any other method.
    pub(crate) folds_initialisers_first: bool,
    /// The branches taken and the odd values are logged as [`crate::Fact`]s.
    pub(crate) logs_facts: bool,
}

impl Rules {
    pub const PRECISE: Rules = Rules {
        follows_callbacks: true,
        follows_exceptions: true,
        compresses_loops: true,
        separates_elements: true,
        passes_control_through_calls: true,
        blames_skipped_writes: true,
        models_libraries: true,
        follows_hand_overs: true,
        follows_coroutines: true,
        narrows_exceptions: true,
        keeps_loop_repeats: true,
        folds_initialisers_first: true,
        logs_facts: true,
    };

    /// The paper's tool passes over callbacks in passing tests.
    pub fn paper(test_failed: bool) -> Rules {
        Rules {
            follows_callbacks: test_failed,
            follows_exceptions: true,
            compresses_loops: true,
            separates_elements: false,
            passes_control_through_calls: false,
            blames_skipped_writes: false,
            models_libraries: false,
            follows_hand_overs: false,
            follows_coroutines: false,
            narrows_exceptions: false,
            keeps_loop_repeats: false,
            folds_initialisers_first: false,
            logs_facts: false,
        }
    }
}
