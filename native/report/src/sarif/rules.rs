//! The kinds of result.

use serde_json::{Value, json};

/// A rule's number is its index in the log.
#[derive(Clone, Copy)]
pub enum Rule {
    Line,
    Edit,
    Clue,
}

impl Rule {
    pub const ALL: [Rule; 3] = [Rule::Line, Rule::Edit, Rule::Clue];

    pub fn id(self) -> &'static str {
        match self {
            Rule::Line => "suspect-line",
            Rule::Edit => "edit",
            Rule::Clue => "clue",
        }
    }

    pub fn descriptor(self) -> Value {
        let [name, short, full, help] = match self {
            Rule::Line => [
                "SuspectLine",
                "This line may be why a test fails",
                "smartfl ranks the lines that failing tests ran by how likely each is to be at fault.",
                "Start with the first suspect, and follow its code flow from the line to the failed test.",
            ],
            Rule::Edit => [
                "Edit",
                "What this edit has to do with a failing test",
                "smartfl undoes edits in a private copy, and runs the failing tests again.",
                "Start with an edit whose undoing mends a test.",
            ],
            Rule::Clue => [
                "Clue",
                "This place is tied to a failing test",
                "smartfl names constants, resources and annotated members that a failure points to.",
                "Check the value or the declaration here.",
            ],
        };
        json!({
            "id": self.id(),
            "name": name,
            "shortDescription": {"text": short},
            "fullDescription": {"text": full},
            "help": {"text": help},
            "defaultConfiguration": {"level": "note"},
        })
    }
}
