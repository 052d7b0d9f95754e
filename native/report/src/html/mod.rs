//! `index.html`: one page that fetches nothing. The templates escape every value.
//!
//! Each list and each text has a limit, and together they keep the page under 5 MB.

mod code;
mod listings;

use askama::Template;
use smartfl_localize::Findings;

use self::code::{Code, Colourer};
use self::listings::Listings;
use crate::report::{RankedLine, Report};
use crate::text;

const LEADING_SUSPECTS: usize = 5;
const LEADING_FAILURES: usize = 3;
const LISTED_LINES: usize = 500;
const LISTED_METHODS: usize = 200;
const LISTED_FAILURES: usize = 50;
const LISTED_GAPS: usize = 100;
const NAME_LIMIT: usize = 200;
const MESSAGE_LIMIT: usize = 1000;
const SNIPPET_LIMIT: usize = 120;
/// Lines shown on each side of a suspect.
const CONTEXT: u32 = 2;

#[derive(Template)]
#[template(path = "page.html")]
struct Page<'a> {
    findings: &'a Findings,
    headline: String,
    message: Option<String>,
    failures: Limited<Failure>,
    source_notes: Vec<String>,
    leading: Vec<Leader>,
    lines: Limited<Row>,
    methods: Limited<Row>,
    gaps: Limited<Gap>,
    steps: [(&'static str, f64); 5],
    listings: Listings,
}

/// The start of a list that may be too long to show.
struct Limited<T> {
    shown: Vec<T>,
    total: usize,
}

struct Failure {
    test: String,
    exception: String,
    message: String,
    reproduced: bool,
}

struct Gap {
    kind: String,
    message: String,
}

/// One of the first suspects, with the code around it.
struct Leader {
    row: Row,
    code: Option<Code>,
}

struct Row {
    rank: usize,
    score: String,
    tier: u8,
    location: String,
    method: String,
    /// The line's code, or why there is none.
    snippet: Result<String, String>,
    /// The line's id in the listings, if it is there.
    anchor: Option<String>,
}

pub fn render(report: &Report) -> askama::Result<String> {
    let findings = report.findings;
    let colourer = Colourer::new(&report.lines);
    let listings = Listings::new(&report.lines, &colourer)?;
    let leader = |line: &RankedLine| Leader { row: Row::new(line.rank, line, &listings), code: colourer.around(line) };
    let seconds = findings.seconds;
    Page {
        findings,
        headline: headline(report),
        message: report.message.as_ref().map(|message| text::paragraph(message, 10 * MESSAGE_LIMIT)),
        failures: Limited::new(&findings.failures, LISTED_FAILURES, |_, failure| Failure {
            test: text::one_line(&failure.test, NAME_LIMIT),
            exception: text::one_line(&failure.exception, NAME_LIMIT),
            message: text::paragraph(&failure.message, MESSAGE_LIMIT),
            reproduced: failure.reproduced,
        }),
        source_notes: report.source_notes(&report.lines),
        leading: report.lines.iter().take(LEADING_SUSPECTS).map(leader).collect(),
        lines: Limited::new(&report.lines, LISTED_LINES, |rank, line| Row::new(rank, line, &listings)),
        methods: Limited::new(&report.methods(), LISTED_METHODS, |rank, line| Row::new(rank, line, &listings)),
        gaps: Limited::new(&findings.gaps, LISTED_GAPS, |_, gap| Gap {
            kind: text::one_line(&gap.kind, NAME_LIMIT),
            message: text::paragraph(&gap.message, MESSAGE_LIMIT),
        }),
        steps: [
            ("Running the tests", seconds.tests),
            ("Tracing", seconds.trace),
            ("Building the graph", seconds.graph),
            ("Inference", seconds.inference),
            ("Experiments", seconds.experiments),
        ],
        listings,
    }
    .render()
}

fn headline(report: &Report) -> String {
    let failed = report.findings.tests.failed.max(report.findings.failures.len());
    match report.lines.first() {
        Some(first) => format!("{} failed. Look first at {}", text::count(failed, "test"), location(first)),
        None => "No ranking".to_owned(),
    }
}

fn location(line: &RankedLine) -> String {
    format!("{}:{}", text::one_line(line.file_name(), NAME_LIMIT), line.suspect.line)
}

impl<T> Limited<T> {
    /// `show` is given each item's position, counted from 1.
    fn new<Item>(items: &[Item], limit: usize, show: impl Fn(usize, &Item) -> T) -> Limited<T> {
        let shown = (1..=limit).zip(items).map(|(position, item)| show(position, item)).collect();
        Limited { shown, total: items.len() }
    }

    fn cut_note(&self) -> Option<String> {
        let (shown, total) = (self.shown.len(), self.total);
        (shown < total)
            .then(|| format!("These are the first {shown} of {}; report.json has all.", text::grouped(total)))
    }
}

impl Row {
    fn new(rank: usize, line: &RankedLine, listings: &Listings) -> Row {
        Row {
            rank,
            score: text::score(line.suspect.score),
            tier: code::tier(rank, line.suspect.score),
            location: location(line),
            method: text::one_line(&line.suspect.method, NAME_LIMIT),
            snippet: line.code().map(|code| text::one_line(code, SNIPPET_LIMIT)).map_err(|why| why.to_string()),
            anchor: listings.anchor(line.rank),
        }
    }
}
