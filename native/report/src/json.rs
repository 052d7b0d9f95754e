//! `report.json`. Every field here is a promise to other tools, listed in `docs/reports.md`.

use serde::Serialize;

use crate::report::Report;

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    status: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<&'a str>,
    model: &'a str,
    suspects: Vec<Suspect<'a>>,
    methods: Vec<Method<'a>>,
    failures: Vec<Failure<'a>>,
    gaps: Vec<Gap<'a>>,
    seconds: Seconds,
}

#[derive(Serialize)]
struct Suspect<'a> {
    rank: usize,
    file: &'a str,
    path: Option<&'a str>,
    line: u32,
    method: &'a str,
    score: f64,
}

#[derive(Serialize)]
struct Method<'a> {
    rank: usize,
    method: &'a str,
    file: &'a str,
    line: u32,
    score: f64,
}

#[derive(Serialize)]
struct Failure<'a> {
    test: &'a str,
    exception: &'a str,
    message: &'a str,
    reproduced: bool,
}

#[derive(Serialize)]
struct Gap<'a> {
    kind: &'a str,
    message: &'a str,
}

#[derive(Serialize)]
struct Seconds {
    tests: f64,
    trace: f64,
    graph: f64,
    inference: f64,
    experiments: f64,
}

pub fn render(report: &Report) -> serde_json::Result<String> {
    let findings = report.findings;
    let suspects = report.lines.iter().map(|line| Suspect {
        rank: line.rank,
        file: &line.suspect.file,
        path: line.source.map(|source| source.path.as_str()),
        line: line.suspect.line,
        method: &line.suspect.method,
        score: line.suspect.score,
    });
    let methods = (1..).zip(report.methods()).map(|(rank, line)| Method {
        rank,
        method: &line.suspect.method,
        file: &line.suspect.file,
        line: line.suspect.line,
        score: line.suspect.score,
    });
    let failures = findings.failures.iter().map(|failure| Failure {
        test: &failure.test,
        exception: &failure.exception,
        message: &failure.message,
        reproduced: failure.reproduced,
    });
    let smartfl_localize::Seconds { tests, trace, graph, inference, experiments, .. } = findings.seconds;
    let document = Document {
        format: FORMAT,
        status: report.status,
        message: report.message.as_deref(),
        model: &findings.model,
        suspects: suspects.collect(),
        methods: methods.collect(),
        failures: failures.collect(),
        gaps: findings.gaps.iter().map(|gap| Gap { kind: &gap.kind, message: &gap.message }).collect(),
        seconds: Seconds { tests, trace, graph, inference, experiments },
    };
    Ok(serde_json::to_string_pretty(&document)? + "\n")
}
