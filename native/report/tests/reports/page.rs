//! What needs a browser is tested in `page/checks/`.

use serde_json::Value;
use smartfl_findings::{Failure, Gap, Tests};
use smartfl_verdict::Facts;

use crate::project::{Project, blaming, explained_facts, full_of, huge, suspect};

const SIZE_LIMIT: usize = 5_000_000;

/// The page's `report` or its `listings`.
pub fn embedded(html: &str, id: &str) -> Value {
    let (_, rest) = html.split_once(&format!(r#"<script type="application/json" id="{id}">"#)).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn length(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

#[test]
fn names_no_folder_of_this_machine() {
    let project = Project::shop();
    let html = project.report(&explained_facts()).html;
    assert!(!html.contains(project.sources.root.file_name().unwrap().to_str().unwrap()));
    assert_eq!(embedded(&html, "report")["root"], "../..");
}

#[test]
fn leads_with_every_suspect_that_is_explained() {
    let mut facts = explained_facts();
    let leaders = |facts: &Facts| length(&embedded(&Project::shop().report(facts).html, "report")["leaders"]);
    assert_eq!(leaders(&facts), 5);
    facts.suspects.iter_mut().for_each(|suspect| suspect.explanation = Some(Default::default()));
    assert_eq!(leaders(&facts), 6);
}

#[test]
fn lets_no_text_end_a_script() {
    let (project, facts) = full_of("</script><!--</title><img>\x1b");
    let html = project.report(&facts).html;
    assert_eq!(html.matches("</script").count(), 4);
    for markup in ["<!--", "<img", "\x1b"] {
        assert!(!html.contains(markup), "{markup}");
    }
}

#[test]
fn counts_colours_in_the_units_of_javascript() {
    let html = Project::empty().with_file("src/A.java", "\"😀\" if").report(&blaming(&[("A.java", 1)])).html;
    assert_eq!(embedded(&html, "listings")[0]["lines"][0][2], "4s1p2k");
}

#[test]
fn shortens_a_huge_file_to_its_suspects() {
    let source = format!("{}\n", "a".repeat(500)).repeat(12_000);
    let html =
        Project::empty().with_file("src/A.java", source).report(&blaming(&[("A.java", 9), ("A.java", 11_000)])).html;
    let listing = &embedded(&html, "listings")[0];
    assert_eq!(listing["isWhole"], false);
    assert_eq!(length(&listing["lines"]), 14);
    assert_eq!(listing["lines"][10][0], 11_000);
    assert_eq!(listing["lines"][10][1], "a".repeat(400) + " … (line cut)");
}

#[test]
fn holds_20_000_ranked_lines_and_their_code_in_under_5_mb() {
    let (project, facts) = huge();
    let html = project.report(&facts).html;
    assert!(html.len() < SIZE_LIMIT, "{} bytes", html.len());
    assert_eq!(length(&embedded(&html, "report")["lines"]), 20_000);
    let listings = embedded(&html, "listings");
    assert_eq!([&listings[0]["isWhole"], &listings[199]["isWhole"]], [true, false]);
    assert_eq!(length(&listings[199]["lines"]), 100);
}

#[test]
fn stays_under_5_mb_with_the_longest_texts() {
    // Each of these characters takes six bytes once escaped.
    let long = "<".repeat(2000);
    let (mut project, mut facts) = full_of(&long);
    project.top = 100;
    let failure = Failure { message: long.clone(), ..facts.failures[0].clone() };
    facts.suspects = vec![facts.suspects[0].clone(); 30];
    for number in 0..20 {
        let file = format!("{}{number}.java", "&".repeat(100));
        project = project.with_file(&format!("src/{file}"), format!("{}\n", &long[..400]).repeat(100));
        let method = |line| format!("{number}.{line}{}", &long[..300]);
        facts.suspects.extend((1..=100).map(|line| suspect(&file, line, &method(line), 0.5)));
    }
    let output = project.report(&Facts {
        failures: vec![failure; 100],
        gaps: vec![Gap::named(&long, &long); 100],
        observations: vec![facts.observations[0].clone(); 100],
        tests: Tests { traced: vec![long; 100], ..Tests::default() },
        ..facts
    });
    assert!(output.html.len() < SIZE_LIMIT, "{} bytes", output.html.len());
    let report = embedded(&output.html, "report");
    assert!(length(&report["lines"]) < 2030);
    assert_eq!(report["totals"]["lines"], 2030);
    assert_eq!(length(&output.json["suspects"]), 2030);
}
