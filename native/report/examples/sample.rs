//! Writes the reports of made-up facts, for the tests in `page/checks/` and for work on the page.
//!
//! Takes a sample's name. Prints the report folder, which is temporary and is left in place, then the console's text.

#[allow(dead_code, reason = "the Rust tests use the rest")]
#[path = "../tests/reports/project.rs"]
mod project;

#[allow(dead_code, reason = "the Rust tests use the rest")]
#[path = "../tests/reports/edited.rs"]
mod edited;

use std::process::ExitCode;

use smartfl_findings::facts::Unranked;
use smartfl_verdict::Facts;

use project::{Project, explained_facts, full_of, huge, patched_facts};

const MARKUP: &str =
    "</script><!--<img src=x onerror=\"alert(1)\">`a``*b*[c](http://d.test) @e #1 &amp;{0}\x1b[2J\r\n# f";

fn main() -> ExitCode {
    let outcome = |status| (Project::empty(), Facts { unranked: Some(status), ..Facts::default() });
    let (project, facts) = match std::env::args().nth(1).as_deref() {
        Some("shop") => (Project::shop(), explained_facts()),
        Some("patch") => (Project::shop(), patched_facts(&format!("{MARKUP}\n```"))),
        Some("no-source") => (Project::empty(), explained_facts()),
        Some("markup") => full_of(MARKUP),
        Some("edit") => (Project::shop(), edited::cause_in_a_resource()),
        Some("beyond") => (Project::shop(), edited::beyond_statements()),
        Some("unranked") => (Project::shop(), edited::unranked()),
        Some("markup-edit") => (Project::shop(), edited::with_edits_of(MARKUP, 1, explained_facts())),
        Some("namesakes") => project::namesakes(),
        Some("huge") => huge(),
        Some("green") => outcome(Unranked::NoFailures),
        Some("error") => outcome(Unranked::Error(MARKUP.to_owned())),
        _ => {
            eprintln!(
                "Name a sample: shop, patch, no-source, markup, edit, beyond, unranked, markup-edit, \
                 namesakes, huge, green or error."
            );
            return ExitCode::FAILURE;
        }
    };
    println!("{}\n{}", project.settings.report_folder.display(), project.report(&facts).console);
    std::mem::forget(project);
    ExitCode::SUCCESS
}
