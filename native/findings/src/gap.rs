//! What was not traced, was cut or was folded.

use serde::{Deserialize, Serialize};
use strum::{AsRefStr, EnumString};

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Gap {
    pub kind: GapKind,
    pub message: String,
}

/// Recordings and reports spell these as `method-too-large`. docs/troubleshooting.md explains each.
#[derive(Clone, Debug, PartialEq, Eq, AsRefStr, EnumString, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum GapKind {
    ChangesUnknown,
    ClassNotInstrumented,
    ClassUnreadable,
    ClassesChanged,
    ExperimentsCut,
    FailingTestsLeftOut,
    FlakyTest,
    FrameworkHook,
    MethodTooLarge,
    MethodsFolded,
    NoExperiments,
    NoLaunchRecord,
    NoLineNumbers,
    /// Only a recording holds it as a gap.
    NoPatch,
    NotReproduced,
    NotTraced,
    OldJava,
    OutcomeChanged,
    PassingTestsStopped,
    RecordingCut,
    ReplayError,
    RerunBarred,
    RerunFailed,
    RerunRefused,
    RerunStopped,
    RerunUnreadable,
    ShardMissing,
    TestUnfinished,
    TimeLimit,
    TraceCut,
    /// One that a later release has put into a recording.
    #[strum(default, transparent)]
    #[serde(untagged)]
    Unknown(String),
}

impl Gap {
    pub fn new(kind: GapKind, message: impl Into<String>) -> Gap {
        Gap { kind, message: message.into() }
    }

    /// Takes the kind as a recording spells it.
    pub fn named(kind: &str, message: impl Into<String>) -> Gap {
        Gap::new(GapKind::from(kind), message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kind_keeps_its_name_even_if_unknown() {
        assert_eq!(GapKind::from("method-too-large"), GapKind::MethodTooLarge);
        for name in ["method-too-large", "of-a-later-release"] {
            assert_eq!(GapKind::from(name).as_ref(), name);
        }
    }
}
