//! The answers as `--json` gives them. Every field here is a promise to other tools, listed in `docs/command-line.md`.

use serde::Serialize;
use smartfl_findings::prose::backticked;
use smartfl_findings::{self as findings, LineAnswer, ValueAnswer, Whence};

use super::stored::{StoredReport, StoredSuspect};
use crate::json::{NamedValue, Reason};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Explained<'a> {
    #[serde(flatten)]
    pub place: Place<'a>,
    pub rank: Option<usize>,
    pub score: Option<f64>,
    pub ranked_lines: Option<usize>,
    pub test: &'a str,
    pub values: Vec<NamedValue<'a>>,
    pub values_test: Option<&'a str>,
    pub chain: Vec<Step<'a>>,
    pub reasons: Vec<Reason>,
    pub experiments: Vec<Experiment>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Place<'a> {
    pub file: &'a str,
    pub path: Option<String>,
    pub line: u32,
    pub method: &'a str,
    test_code: bool,
    pub code: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Step<'a> {
    #[serde(flatten)]
    pub place: Place<'a>,
    pub text: String,
    pub omitted_before: usize,
}

#[derive(Serialize)]
pub struct Experiment {
    effect: &'static str,
    pub text: String,
}

#[derive(Serialize)]
pub struct Why<'a> {
    #[serde(flatten)]
    pub place: Place<'a>,
    pub test: &'a str,
    pub name: &'a str,
    pub value: Option<&'a str>,
    pub from: Option<Derivation<'a>>,
}

#[derive(Serialize)]
pub struct Derivation<'a> {
    #[serde(flatten)]
    pub place: Place<'a>,
    pub text: String,
    pub inputs: Vec<Input<'a>>,
}

#[derive(Serialize)]
pub struct Input<'a> {
    pub name: &'a str,
    pub value: Option<&'a str>,
    pub from: Option<Place<'a>>,
}

impl<'a> Explained<'a> {
    pub fn new(answer: &'a LineAnswer, suspect: Option<&StoredSuspect>, report: &StoredReport) -> Explained<'a> {
        let step = |step: &'a findings::Step| Step {
            place: Place::new(&step.place, report),
            text: backticked(&step.text),
            omitted_before: step.omitted_before,
        };
        let experiments = answer.experiments.iter();
        Explained {
            place: Place::new(&answer.place, report),
            rank: suspect.map(|suspect| suspect.rank),
            score: suspect.and_then(|suspect| suspect.score),
            ranked_lines: suspect.map(|_| report.ranked_count()),
            test: &answer.test,
            values: NamedValue::list(&answer.values),
            values_test: answer.values_test.as_deref(),
            chain: answer.chain.iter().map(step).collect(),
            reasons: answer.reasons.iter().map(Reason::of).collect(),
            experiments: experiments.map(|it| Experiment { effect: it.effect, text: backticked(&it.text) }).collect(),
        }
    }
}

impl<'a> Why<'a> {
    pub fn new(answer: &'a ValueAnswer, report: &StoredReport) -> Why<'a> {
        let derivation_of = |value: &findings::Value| match value.whence {
            Whence::Derived(index) => answer.derivations.get(index),
            Whence::Untraced | Whence::NotFollowed => None,
        };
        let input = |input: &'a findings::Value| Input {
            name: &input.name,
            value: input.literal.as_deref(),
            from: derivation_of(input).map(|derivation| Place::new(&derivation.place, report)),
        };
        Why {
            place: Place::new(&answer.place, report),
            test: &answer.test,
            name: &answer.value.name,
            value: answer.value.literal.as_deref(),
            from: derivation_of(&answer.value).map(|derivation| Derivation {
                place: Place::new(&derivation.place, report),
                text: backticked(&derivation.text),
                inputs: derivation.inputs.iter().map(input).collect(),
            }),
        }
    }
}

impl<'a> Place<'a> {
    fn new(place: &'a findings::Place, report: &StoredReport) -> Place<'a> {
        let findings::Place { file, origin, line, method, is_test_code } = place;
        let path = report.path_of(file, origin);
        let code = path.as_ref().and_then(|path| report.code(path, *line));
        Place { file, path, line: *line, method, test_code: *is_test_code, code }
    }
}
