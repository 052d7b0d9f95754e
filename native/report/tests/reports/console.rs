use insta::assert_snapshot;
use smartfl_findings::Gap;
use smartfl_findings::facts::Unranked;
use smartfl_verdict::Facts;

use crate::project::{Project, blaming, explained_facts, full_of, patched_facts, shop_facts};

#[test]
fn shows_the_failure_and_the_first_suspects() {
    assert_snapshot!(Project::shop().report(&shop_facts()).console);
}

#[test]
fn keeps_the_ranking_when_the_source_is_missing() {
    let mut project = Project::empty();
    project.top = 2;
    assert_snapshot!(project.report(&shop_facts()).console);
}

#[test]
fn stays_short_with_many_failures_and_gaps() {
    let mut facts = shop_facts();
    facts.failures[0].message = "a long\nmessage ".repeat(1000);
    facts.failures = vec![facts.failures[0].clone(); 40];
    facts.gaps = (0..300).map(|number| Gap::named(&format!("kind-{number}"), "Cut.")).collect();
    let mut project = Project::shop();
    project.top = 1;
    assert_snapshot!(project.report(&facts).console);
}

#[test]
fn says_why_there_is_no_ranking() {
    let message = |status| {
        let facts = Facts {
            unranked: Some(status),
            tests: smartfl_findings::Tests { passed: 212, ..Default::default() },
            ..Default::default()
        };
        Project::empty().report(&facts).console
    };
    let error = Unranked::Error("The classes have no line numbers. Compile with -g.".to_owned());
    assert_snapshot!([Unranked::NoFailures, Unranked::NoTests, error].map(message).join("\n"));
}

#[test]
fn passes_no_control_character_to_the_terminal() {
    let text = "\x1b[2J\x07\u{9b}31m\u{202e}\r\nforged";
    let (project, facts) = full_of(text);
    let error = Facts { unranked: Some(Unranked::Error(text.to_owned())), ..Facts::default() };
    let ranked = project.report(&facts).console;
    assert!(!ranked.contains("\nforged"), "{ranked}");
    for console in [ranked, project.report(&error).console] {
        assert!(console.contains(r"\u001b[2J"), "{console}");
        assert!(console.chars().all(|character| matches!(character, '\n' | ' '..='~')), "{console:?}");
    }
}

#[test]
fn says_when_the_default_model_is_unsure() {
    let console = |model: &str, score| {
        let mut facts = Facts { model: model.to_owned(), ..shop_facts() };
        facts.suspects.iter_mut().for_each(|suspect| suspect.score = score);
        Project::shop().report(&facts).console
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
        let mut facts = Facts { model: model.to_owned(), ..shop_facts() };
        facts.suspects[0].score = score;
        let console = Project::shop().report(&facts).console;
        assert!(console.contains(verdict), "{console}");
    }
}

#[test]
fn puts_the_patch_between_the_verdict_and_the_chain() {
    assert_snapshot!(Project::shop().report(&patched_facts("int net = gross - off;")).console);
}

#[test]
fn joins_adjacent_lines_of_one_statement_or_block() {
    let source = "run(a,\n  b);\nif (c) {\n  d();\n  e();\n}\nf();\n\ng();";
    let mut project = Project::empty().with_file("src/A.java", source);
    project.top = 3;
    let facts = blaming(&[2, 5, 1, 4, 3, 7, 9].map(|line| ("A.java", line)));
    assert_snapshot!(project.report(&facts).console);
}

#[test]
fn only_a_brace_in_code_parts_two_lines() {
    let are_joined = |upper: &str, lower: &str| {
        let project =
            Project::empty().with_file("src/A.java", format!("class A {{ void run() {{ if (z) {{\n{upper}\n{lower}\n"));
        project.report(&blaming(&[("A.java", 2), ("A.java", 3)])).console.contains("[lines 2-3]")
    };
    assert!(are_joined("int net = gross", "    + tax;"));
    assert!(are_joined(r#"log("{"); // {"#, "if (a) {"));
    assert!(!are_joined("if (a) {", "b();"));
    assert!(!are_joined("b();", "} else if (c) {"));
    assert!(!are_joined("} else if (c) {", "d();"));
}

#[test]
fn keeps_the_first_suspects_of_two_causes_apart() {
    let mut facts = explained_facts();
    facts.suspects[1].place.line = 18;
    let console = Project::shop().report(&facts).console;
    assert!(console.contains("  2. 41% at Cart.total(Cart.java:18)"), "{console}");
}

#[test]
fn says_how_many_lines_tie_under_another_model() {
    let mut facts = Facts { model: "ochiai".to_owned(), ..shop_facts() };
    assert_eq!(Project::shop().report(&facts).json["unsure"], false);
    facts.suspects[..3].iter_mut().for_each(|suspect| suspect.score = 1.0);
    let output = Project::shop().report(&facts);
    assert!(output.console.contains("The first 3 lines have the same score"), "{}", output.console);
    assert_eq!(output.json["unsure"], true);
}

#[test]
fn explains_the_first_suspect_and_names_each_groups_leader() {
    assert_snapshot!(Project::shop().report(&explained_facts()).console);
}

#[test]
fn gives_the_best_reason_when_there_is_no_chain() {
    let mut facts = explained_facts();
    facts.suspects.remove(0);
    let console = Project::shop().report(&facts).console;
    assert!(console.contains(" A check may be missing before this line.\n\nOther suspects:"), "{console}");
}

#[test]
fn colour_changes_no_word_and_ends_with_each_line() {
    let mut project = Project::shop();
    let plain = project.report(&explained_facts()).console;
    project.settings.uses_colour = true;
    let coloured = project.report(&explained_facts()).console;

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
    let mut facts = shop_facts();
    facts.gaps.push(Gap::named("not-traced", "It has no trace."));
    facts.gaps.push(Gap::named("rerun-barred", "It is barred."));
    let output = Project::shop().report(&facts);
    assert!(output.console.contains("\nIt is barred.\nIt has no trace.\n\nThe fault"), "{}", output.console);
    assert!(output.console.contains("The analysis has 1 more gap;"), "{}", output.console);
    assert!(output.markdown.contains("> **Note:** It is barred."), "{}", output.markdown);
}

#[test]
fn shows_no_suspect_that_scores_nothing() {
    let mut facts = shop_facts();
    facts.suspects[1..].iter_mut().for_each(|suspect| suspect.score = 0.0001);
    let console = Project::shop().report(&facts).console;
    assert!(console.contains("  1. ") && !console.contains("Other suspects"), "{console}");
    facts.suspects[0].score = 0.0;
    let console = Project::shop().report(&facts).console;
    assert!(console.contains("No line scores above 0") && !console.contains("  1. "), "{console}");
}
