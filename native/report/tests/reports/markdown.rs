use insta::assert_snapshot;
use smartfl_findings::{Findings, Status};

use crate::project::{Project, explained_findings, full_of};

#[test]
fn tells_the_consoles_story() {
    assert_snapshot!(Project::shop().report(&explained_findings()).markdown);
}

#[test]
fn says_why_there_is_no_ranking() {
    let findings = Findings { status: Status::Error("Compile <all> with -g.".to_owned()), ..Findings::default() };
    assert_eq!(Project::empty().report(&findings).markdown, "## smartfl: no ranking\n\nCompile `<all>` with -g.\n");
}

#[test]
fn fits_in_a_pull_request_comment() {
    const GITHUB_LIMIT: usize = 65_536;
    let (mut project, mut findings) = full_of(&"` ".repeat(2000));
    project.settings.top = 1000;
    findings.suspects = vec![findings.suspects[0].clone(); 1000];
    findings.failures = vec![findings.failures[0].clone(); 1000];
    findings.remarks = vec![findings.remarks[0].clone(); 100];
    assert!(project.report(&findings).markdown.chars().count() < GITHUB_LIMIT);
}
