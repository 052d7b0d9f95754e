//! The findings as the page's scripts read them; `page/src/types.d.ts` is the other side. Every list has a budget.

use std::collections::HashMap;

use serde::Serialize;
use smartfl_findings::names::{self, MethodName};
use smartfl_findings::{self as findings, Findings, Outcome, ReasonKind, Scores, Suspect, text};

use super::budget::{Budget, size};
use super::edits::{self, EditsAndClues};
use super::listings::NamedFile;
use super::values::{self, LineValues, Value};
use crate::prose::{Prose, marked};
use crate::uri;

const NAME_LIMIT: usize = 300;
const MESSAGE_LIMIT: usize = 2000;
const FEWEST_LEADERS: usize = 5;
const MOST_LEADERS: usize = 30;
const FAILURES: usize = 1000;
const RANKING_BYTES: usize = 2_000_000;
const LIST_BYTES: usize = 300_000;
const DERIVATION_BYTES: usize = 250_000;
const SHORT_LIST_BYTES: usize = 100_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Data {
    status: Outcome,
    message: Option<String>,
    model: String,
    root: String,
    notes: Vec<Prose>,
    leading_failure: Option<Failure>,
    /// What stands before the first suspect.
    introduction: Option<Prose>,
    shows_scores: bool,
    shows_chain: bool,
    #[serde(flatten)]
    edits_and_clues: EditsAndClues,
    leaders: Vec<Leader>,
    /// By leader.
    derivations: Vec<Vec<Derivation>>,
    values: Vec<LineValues>,
    fixes: Vec<Fix>,
    failures: Vec<Failure>,
    #[serde(flatten)]
    ranking: Ranking,
    files: Vec<File>,
    traced_tests: Vec<String>,
    gaps: Vec<[String; 2]>,
    totals: Totals,
    seconds: [(&'static str, f64); 6],
}

#[derive(Serialize)]
struct Totals {
    lines: usize,
    failed: usize,
    passed: usize,
    traced: usize,
    gaps: usize,
}

/// A suspect that the first view shows.
#[derive(Serialize)]
struct Leader {
    rank: usize,
    /// The number of the group that it leads, and its tests.
    leads: Option<(usize, String)>,
    test: Option<String>,
    chain: Vec<Step>,
    reasons: Vec<(&'static str, Prose)>,
}

#[derive(Serialize)]
struct Fix {
    rank: usize,
    title: &'static str,
    /// Each with its sign.
    lines: Vec<(char, String)>,
    evidence: String,
}

#[derive(Serialize)]
struct Step {
    #[serde(flatten)]
    told: Derivation,
    omitted: usize,
}

#[derive(Serialize)]
struct Derivation {
    place: Place,
    text: Prose,
    inputs: Vec<Value>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Place {
    file: usize,
    number: u32,
    is_test: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Failure {
    test: String,
    short_name: String,
    exception: String,
    message: String,
    summary: String,
    root_cause: Option<String>,
    reproduced: bool,
    place: Option<Place>,
    ranks: Vec<usize>,
    /// The number of its group, from 1.
    cause: Option<usize>,
}

/// In rows, as there may be tens of thousands.
#[derive(Default, Serialize)]
struct Ranking {
    /// File, number, method, score, and 1 if the line was just changed.
    lines: Vec<(usize, u32, usize, f32, u8)>,
    /// Class, and name with parameters.
    methods: Vec<(usize, String)>,
    classes: Vec<String>,
}

#[derive(Serialize)]
struct File {
    name: String,
    path: Option<String>,
}

/// Numbers the files as they are named, and notes the lines that the page should hold.
struct Builder<'a> {
    findings: &'a Findings,
    index_by_file: HashMap<(&'a str, &'a str), usize>,
    files: Vec<File>,
    named: Vec<NamedFile<'a>>,
}

impl Data {
    pub fn new(findings: &Findings) -> (Data, Vec<NamedFile<'_>>) {
        let mut builder = Builder { findings, index_by_file: HashMap::new(), files: Vec::new(), named: Vec::new() };
        let explained = findings.suspects.iter().take_while(|suspect| suspect.explanation.is_some()).count();
        let shown = findings.top.max(explained).max(findings.groups.len()).clamp(FEWEST_LEADERS, MOST_LEADERS);
        let shown = &findings.suspects[..shown.min(findings.suspects.len())];
        let leaders = Budget::new(LIST_BYTES).fill(shown.iter().map(|suspect| builder.leader(suspect)));
        let leading_failure = findings.leading_failure().map(|failure| builder.failure(failure, None, 1));
        let ranking = builder.ranking();
        let failures = builder.failures();
        let derivations = builder.derivations(&shown[..leaders.len()]);

        let further_remarks = findings.remarks.iter().filter(|remark| !findings.caveats.contains(remark));
        let notes = findings.caveats.iter().chain(further_remarks).chain(&findings.source_notes).cloned();
        let notes = notes.chain(findings.unpatched.iter().map(|mutation| marked(mutation)));
        let gaps =
            findings.gaps.iter().map(|gap| [name(gap.kind.as_ref()), text::paragraph(&gap.message, MESSAGE_LIMIT)]);
        let data = Data {
            status: findings.status,
            message: findings.message.as_ref().map(|message| text::paragraph(message, 5 * MESSAGE_LIMIT)),
            model: name(&findings.model),
            root: uri::of_path(&findings.project_root),
            notes: Budget::new(SHORT_LIST_BYTES).fill(notes.map(|note| prose(&note))),
            leading_failure,
            introduction: findings.ranking.as_ref().map(|ranking| prose(&ranking.introduction)),
            shows_scores: findings.ranking.as_ref().is_some_and(|ranking| ranking.scores != Scores::Hidden),
            shows_chain: findings.ranking.as_ref().is_some_and(findings::Ranking::shows_chain),
            edits_and_clues: EditsAndClues::of(findings),
            leaders,
            derivations,
            values: values::of_lines(findings),
            fixes: Budget::new(SHORT_LIST_BYTES).fill(findings.fixes.iter().map(fix)),
            failures,
            ranking,
            files: builder.files,
            traced_tests: Budget::new(SHORT_LIST_BYTES).fill(findings.tests.traced.iter().map(|test| name(test))),
            gaps: Budget::new(SHORT_LIST_BYTES).fill(gaps),
            totals: Totals {
                lines: findings.suspects.len(),
                failed: findings.failures.len(),
                passed: findings.tests.passed,
                traced: findings.tests.traced.len(),
                gaps: findings.gaps.len(),
            },
            seconds: [
                ("Running the tests", findings.seconds.tests),
                ("Tracing", findings.seconds.trace),
                ("Building the graph", findings.seconds.graph),
                ("Inference", findings.seconds.inference),
                ("Undoing edits", findings.seconds.undoing),
                ("Experiments", findings.seconds.experiments),
            ],
        };
        (data, builder.named)
    }
}

impl<'a> Builder<'a> {
    fn leader(&mut self, suspect: &'a Suspect) -> Leader {
        let explanation = suspect.explanation.as_ref();
        let group = (1..).zip(&self.findings.groups).find(|(_, group)| group.rank == suspect.rank);
        let chain = explanation.into_iter().flat_map(|explanation| &explanation.chain).map(|step| Step {
            told: self.derivation(&step.place, &step.text, &step.inputs, suspect.rank),
            omitted: step.omitted_before,
        });
        let reasons = explanation.into_iter().flat_map(|explanation| &explanation.reasons);
        Leader {
            rank: suspect.rank,
            leads: group.map(|(number, group)| (number, group.some_tests(str::to_owned))),
            test: explanation.map(|explanation| name(explanation.test.short_title())),
            chain: chain.collect(),
            reasons: reasons.map(|reason| (label(reason.kind), prose(&reason.text))).collect(),
        }
    }

    /// The best suspect's first, as far as they fit.
    fn derivations(&mut self, leaders: &'a [Suspect]) -> Vec<Vec<Derivation>> {
        let mut budget = Budget::new(DERIVATION_BYTES);
        let mut by_leader: Vec<Vec<Derivation>> = Vec::new();
        for (index, suspect) in leaders.iter().enumerate() {
            by_leader.push(Vec::new());
            for found in suspect.explanation.iter().flat_map(|explanation| &explanation.derivations) {
                let known_files = self.files.len();
                let derivation = self.derivation(&found.place, &found.text, &found.inputs, suspect.rank);
                if !budget.spend(size(&derivation) + size(&&self.files[known_files..])) {
                    return by_leader;
                }
                by_leader[index].push(derivation);
            }
        }
        by_leader
    }

    fn derivation(
        &mut self,
        place: &'a findings::Place,
        text: &str,
        inputs: &[findings::Value],
        rank: usize,
    ) -> Derivation {
        Derivation { place: self.place(place, rank), text: prose(text), inputs: values::inputs(inputs) }
    }

    /// Group by group.
    fn failures(&mut self) -> Vec<Failure> {
        let findings = self.findings;
        let causes = (1..).zip(&findings.groups);
        let cause_by_failure: HashMap<usize, usize> =
            causes.flat_map(|(cause, group)| group.tests.iter().map(move |test| (test.index, cause))).collect();
        let mut failures: Vec<_> = findings
            .failures
            .iter()
            .enumerate()
            .map(|(index, failure)| (cause_by_failure.get(&index), failure))
            .collect();
        failures.sort_by_key(|(cause, _)| cause.copied().unwrap_or(usize::MAX));
        let mut budget = Budget::new(2 * LIST_BYTES);
        let mut shown = Vec::new();
        for (cause, failure) in failures.into_iter().take(FAILURES) {
            let known_files = self.files.len();
            let failure = self.failure(failure, cause.copied(), usize::MAX);
            if !budget.spend(size(&failure) + size(&&self.files[known_files..])) {
                break;
            }
            shown.push(failure);
        }
        shown
    }

    fn failure(&mut self, failure: &'a findings::Failure, cause: Option<usize>, rank: usize) -> Failure {
        Failure {
            test: name(&failure.test),
            short_name: name(names::without_package(&failure.test)),
            exception: name(&failure.exception),
            message: text::paragraph(&failure.message, MESSAGE_LIMIT),
            summary: failure.thrown(NAME_LIMIT),
            root_cause: failure.thrown_first(NAME_LIMIT),
            reproduced: failure.reproduced,
            place: failure.place.as_ref().map(|place| self.place(place, rank)),
            ranks: failure.ranks.clone(),
            cause,
        }
    }

    fn ranking(&mut self) -> Ranking {
        let mut ranking = Ranking::default();
        let mut budget = Budget::new(RANKING_BYTES);
        let (mut index_by_class, mut index_by_method) = (HashMap::new(), HashMap::new());
        for Suspect { place, rank, score, is_changed, .. } in &self.findings.suspects {
            let known = (self.files.len(), ranking.classes.len(), ranking.methods.len());
            let method = *index_by_method.entry(&place.method).or_insert_with_key(|method| {
                let class_name = MethodName::of(method).class;
                let class =
                    *index_by_class.entry(class_name).or_insert_with(|| push(&mut ranking.classes, name(class_name)));
                push(&mut ranking.methods, (class, name(method[class_name.len()..].trim_start_matches('.'))))
            });
            let file = self.file(place, *rank);
            let row = (file, place.line, method, *score as f32, u8::from(*is_changed));
            let new_names = (&self.files[known.0..], &ranking.classes[known.1..], &ranking.methods[known.2..]);
            if !budget.spend(size(&(row, new_names))) {
                break;
            }
            ranking.lines.push(row);
        }
        ranking
    }

    fn place(&mut self, place: &'a findings::Place, rank: usize) -> Place {
        Place { file: self.file(place, rank), number: place.line, is_test: place.is_test_code }
    }

    /// Takes the rank of the suspect for whose sake the line is shown.
    fn file(&mut self, place: &'a findings::Place, rank: usize) -> usize {
        let index = *self.index_by_file.entry((&place.file, &place.origin)).or_insert_with(|| {
            let path = place.path.as_deref().map(edits::path);
            let source = place.path.as_ref().and_then(|path| self.findings.source(path));
            self.named.push(NamedFile { source, lines: Vec::new() });
            push(&mut self.files, File { name: name(&place.file), path })
        });
        self.named[index].lines.push((rank, place.line));
        index
    }
}

/// Returns the item's index.
fn push<T>(list: &mut Vec<T>, item: T) -> usize {
    list.push(item);
    list.len() - 1
}

pub fn name(name: &str) -> String {
    text::one_line(name, NAME_LIMIT)
}

pub fn prose(marked: &str) -> Prose {
    Prose::new(marked, 2 * NAME_LIMIT)
}

fn label(kind: ReasonKind) -> &'static str {
    match kind {
        ReasonKind::Experiment => "Experiment",
        ReasonKind::MissingCode => "Missing code",
        ReasonKind::Contrast => "Unlike passing runs",
        ReasonKind::Coverage => "Coverage",
        ReasonKind::PassingTests => "Passing tests",
    }
}

fn fix(fix: &findings::Fix) -> Fix {
    let lines = fix.changed_lines().signed(NAME_LIMIT);
    Fix { rank: fix.rank, title: findings::Fix::TITLE, lines, evidence: fix.evidence.clone() }
}
