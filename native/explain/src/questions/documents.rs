//! The answers as `--json` gives them. Every field here is a promise to other tools, listed in `docs/command-line.md`.

use serde::Serialize;
use smartfl_findings::prose::backticked;
use smartfl_findings::{FailedTest, NamedValue, Place, Reason, Suspect, Value, ValueOrigin};

use super::answers::{ExperimentResult, LineAnswer, ValueAnswer};
use super::stored::StoredReport;

/// An answer, with whether the code has changed since.
#[derive(Serialize)]
pub struct Dated<T> {
    pub stale: bool,
    pub notes: Vec<String>,
    #[serde(flatten)]
    pub answer: T,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Explained<'a> {
    #[serde(flatten)]
    pub line: QuotedLine,
    pub rank: Option<usize>,
    pub score: Option<f64>,
    pub ranked_lines: Option<usize>,
    pub test: &'a FailedTest,
    pub values: &'a [NamedValue],
    pub values_test: Option<&'a FailedTest>,
    pub chain: Vec<QuotedStep>,
    pub reasons: &'a [Reason],
    pub experiments: &'a [ExperimentResult],
}

#[derive(Serialize)]
pub struct QuotedLine {
    #[serde(flatten)]
    pub place: Place,
    pub code: Option<String>,
}

#[derive(Serialize)]
pub struct QuotedStep {
    #[serde(flatten)]
    pub step: smartfl_findings::Step,
    code: Option<String>,
}

#[derive(Serialize)]
pub struct Why<'a> {
    #[serde(flatten)]
    pub line: QuotedLine,
    pub test: &'a FailedTest,
    pub name: &'a str,
    pub value: Option<&'a str>,
    pub from: Option<Derivation<'a>>,
}

#[derive(Serialize)]
pub struct Derivation<'a> {
    #[serde(flatten)]
    pub line: QuotedLine,
    pub text: String,
    pub inputs: Vec<Input<'a>>,
}

#[derive(Serialize)]
pub struct Input<'a> {
    pub name: &'a str,
    pub value: Option<&'a str>,
    pub from: Option<QuotedLine>,
}

impl<'a> Explained<'a> {
    pub fn new(answer: &'a LineAnswer, suspect: Option<&Suspect>, report: &StoredReport) -> Explained<'a> {
        let chain = answer.explanation.chain.iter().map(|step| {
            let QuotedLine { place, code } = QuotedLine::new(&step.place, report);
            QuotedStep { step: smartfl_findings::Step { place, ..step.clone() }, code }
        });
        Explained {
            line: QuotedLine::new(&answer.place, report),
            rank: suspect.map(|suspect| suspect.rank),
            score: suspect.map(|suspect| suspect.score),
            ranked_lines: suspect.map(|_| report.findings.suspects.len()),
            test: &answer.explanation.test,
            values: &answer.values,
            values_test: answer.values_test.as_ref(),
            chain: chain.collect(),
            reasons: &answer.explanation.reasons,
            experiments: &answer.experiments,
        }
    }
}

impl<'a> Why<'a> {
    pub fn new(answer: &'a ValueAnswer, report: &StoredReport) -> Why<'a> {
        let derivation_of = |value: &Value| match value.origin {
            ValueOrigin::Derived(index) => answer.derivations.get(index),
            ValueOrigin::Untraced | ValueOrigin::NotFollowed => None,
        };
        let input = |input: &'a Value| Input {
            name: &input.name,
            value: input.literal.as_deref(),
            from: derivation_of(input).map(|derivation| QuotedLine::new(&derivation.place, report)),
        };
        Why {
            line: QuotedLine::new(&answer.place, report),
            test: &answer.test,
            name: &answer.value.name,
            value: answer.value.literal.as_deref(),
            from: derivation_of(&answer.value).map(|derivation| Derivation {
                line: QuotedLine::new(&derivation.place, report),
                text: backticked(&derivation.text),
                inputs: derivation.inputs.iter().map(input).collect(),
            }),
        }
    }
}

impl QuotedLine {
    fn new(place: &Place, report: &StoredReport) -> QuotedLine {
        let place = Place { path: report.path_of(&place.file, &place.origin), ..place.clone() };
        QuotedLine { code: report.code(&place), place }
    }
}
