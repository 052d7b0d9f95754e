use insta::assert_snapshot;
use smartfl_findings::{Findings, Gap, Status, TestCounts};

use crate::project::{Project, blaming, explained_findings, full_of, patched_findings, shop_findings};

#[test]
fn shows_the_failure_and_the_first_suspects() {
    assert_snapshot!(Project::shop().report(&shop_findings()).console);
}

#[test]
fn keeps_the_ranking_when_the_source_is_missing() {
    let mut project = Project::empty();
    project.settings.top = 2;
    assert_snapshot!(project.report(&shop_findings()).console);
}

#[test]
fn stays_short_with_many_failures_and_gaps() {
    let mut findings = shop_findings();
    findings.failures[0].message = "a long\nmessage ".repeat(1000);
    findings.failures = vec![findings.failures[0].clone(); 40];
    findings.gaps = (0..300).map(|number| Gap::named(&format!("kind-{number}"), "Cut.")).collect();
    let mut project = Project::shop();
    project.settings.top = 1;
    assert_snapshot!(project.report(&findings).console);
}

#[test]
fn says_why_there_is_no_ranking() {
    let message = |status| {
        let findings =
            Findings { status, tests: TestCounts { passed: 212, ..Default::default() }, ..Default::default() };
        Project::empty().report(&findings).console
    };
    let error = Status::Error("The classes have no line numbers. Compile with -g.".to_owned());
    assert_snapshot!([Status::NoFailures, Status::NoTests, error, Status::Ranked].map(message).join("\n"));
}

#[test]
fn passes_no_control_character_to_the_terminal() {
    let text = "\x1b[2J\x07\u{9b}31m\u{202e}\r\nforged";
    let (project, findings) = full_of(text);
    let error = Findings { status: Status::Error(text.to_owned()), ..Findings::default() };
    let ranked = project.report(&findings).console;
    assert!(!ranked.contains("\nforged"), "{ranked}");
    for console in [ranked, project.report(&error).console] {
        assert!(console.contains(r"\u001b[2J"), "{console}");
        assert!(console.chars().all(|character| matches!(character, '\n' | ' '..='~')), "{console:?}");
    }
}

#[test]
fn says_when_the_default_model_is_unsure() {
    let console = |model: &str, score| {
        let mut findings = Findings { model: model.to_owned(), ..shop_findings() };
        findings.suspects.iter_mut().for_each(|suspect| suspect.score = score);
        Project::shop().report(&findings).console
    };
    assert!(console("default", 0.05).contains("No line stands out"));
    assert!(!console("default", 0.3).contains("No line stands out"));
    assert!(!console("ochiai", 0.05).contains("No line stands out"));
}

#[test]
fn says_how_sure_it_is_in_words_and_per_cent() {
    for (model, score, verdict) in [
        ("default", 0.5, "The fault is probably here:\n  1. 50%  at"),
        ("default", 0.45, "The fault may be here:\n  1. 45%  at"),
        ("default", 0.19, "would narrow them.\n  1. 19%  at"),
        ("paper", 0.9, "The paper model ranks this first:\n  1. 0.900  at"),
    ] {
        let mut findings = Findings { model: model.to_owned(), ..shop_findings() };
        findings.suspects[0].score = score;
        let console = Project::shop().report(&findings).console;
        assert!(console.contains(verdict), "{console}");
    }
}

#[test]
fn puts_the_patch_between_the_verdict_and_the_chain() {
    assert_snapshot!(Project::shop().report(&patched_findings("int net = gross - off;")).console);
}

#[test]
fn joins_adjacent_lines_of_one_statement_or_block() {
    let source = "run(a,\n  b);\nif (c) {\n  d();\n  e();\n}\nf();\n\ng();";
    let mut project = Project::empty().with_file("src/A.java", source);
    project.settings.top = 3;
    let findings = blaming(&[2, 5, 1, 4, 3, 7, 9].map(|line| ("A.java", line)));
    assert_snapshot!(project.report(&findings).console);
}

#[test]
fn keeps_the_first_suspects_of_two_causes_apart() {
    let mut findings = explained_findings();
    findings.suspects[1].line = 18;
    let console = Project::shop().report(&findings).console;
    assert!(console.contains("  2. 41% at Cart.total(Cart.java:18)"), "{console}");
}

#[test]
fn says_how_many_lines_tie_under_another_model() {
    let mut findings = Findings { model: "ochiai".to_owned(), ..shop_findings() };
    assert_eq!(Project::shop().report(&findings).json["unsure"], false);
    findings.suspects[..3].iter_mut().for_each(|suspect| suspect.score = 1.0);
    let output = Project::shop().report(&findings);
    assert!(output.console.contains("The first 3 lines have the same score"), "{}", output.console);
    assert_eq!(output.json["unsure"], true);
}

#[test]
fn explains_the_first_suspect_and_names_each_groups_leader() {
    assert_snapshot!(Project::shop().report(&explained_findings()).console);
}

#[test]
fn gives_the_best_reason_when_there_is_no_chain() {
    let mut findings = explained_findings();
    findings.suspects.remove(0);
    let console = Project::shop().report(&findings).console;
    assert!(console.contains(" A check may be missing before this line.\n\nOther suspects:"), "{console}");
}

#[test]
fn colour_changes_no_word_and_ends_with_each_line() {
    let mut project = Project::shop();
    let plain = project.report(&explained_findings()).console;
    project.settings.uses_colour = true;
    let coloured = project.report(&explained_findings()).console;

    assert!(coloured.contains("computed \x1b[36mnet = 110\x1b[0m"), "{coloured}");
    for line in coloured.lines() {
        assert!(line.rsplit_once('\x1b').is_none_or(|(_, last)| last.starts_with("[0m")), "{line:?}");
    }
    let codes = [0, 1, 2, 31, 33, 36].map(|code| format!("\x1b[{code}m"));
    let stripped = codes.iter().fold(coloured, |text, code| text.replace(code, ""));
    assert_eq!(stripped.replace('`', ""), plain.replace('`', ""));
}

#[test]
fn says_what_is_missing_in_plain_words_above_the_suspects() {
    let mut findings = shop_findings();
    findings.gaps.push(Gap::named("not-traced", "It has no trace."));
    findings.gaps.push(Gap::named("rerun-barred", "It is barred."));
    let output = Project::shop().report(&findings);
    assert!(output.console.contains("\nIt is barred.\nIt has no trace.\n\nThe fault"), "{}", output.console);
    assert!(output.console.contains("The analysis has 1 more gap;"), "{}", output.console);
    assert!(output.markdown.contains("> **Note:** It is barred."), "{}", output.markdown);
}

#[test]
fn shows_no_suspect_that_scores_nothing() {
    let mut findings = shop_findings();
    findings.suspects[1..].iter_mut().for_each(|suspect| suspect.score = 0.0001);
    let console = Project::shop().report(&findings).console;
    assert!(console.contains("  1. ") && !console.contains("Other suspects"), "{console}");
    findings.suspects[0].score = 0.0;
    let console = Project::shop().report(&findings).console;
    assert!(console.contains("No line scores above 0") && !console.contains("  1. "), "{console}");
}
