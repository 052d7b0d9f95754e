use insta::assert_snapshot;
use smartfl_findings::facts::Unranked;
use smartfl_verdict::Facts;

use crate::project::{Project, explained_facts, full_of};

#[test]
fn has_the_failures_the_suspects_and_the_chain() {
    assert_snapshot!(Project::shop().report(&explained_facts()).markdown);
}

#[test]
fn says_why_there_is_no_ranking() {
    let facts = Facts { unranked: Some(Unranked::Error("Compile <all> with -g.".to_owned())), ..Facts::default() };
    assert_eq!(Project::empty().report(&facts).markdown, "## smartfl: no ranking\n\nCompile `<all>` with -g.\n");
}

#[test]
fn fits_in_a_pull_request_comment() {
    const GITHUB_LIMIT: usize = 65_536;
    let (mut project, mut facts) = full_of(&"` ".repeat(2000));
    project.top = 1000;
    facts.suspects = vec![facts.suspects[0].clone(); 1000];
    facts.failures = vec![facts.failures[0].clone(); 1000];
    facts.observations = vec![facts.observations[0].clone(); 100];
    assert!(project.report(&facts).markdown.chars().count() < GITHUB_LIMIT);
}
