use std::fs::File;
use std::time::{Duration, SystemTime};

use crate::page::embedded;
use crate::project::{Project, blaming, explained_facts, shop_facts};

const CART: &str = "src/com/shop/Cart.java";
const HAS_CHANGED: &str = "The source of src/com/shop/Cart.java has changed since it was compiled";
const MAY_HAVE_CHANGED: &str = "The source of src/com/shop/Cart.java may have changed since it was compiled";

/// The source folder is made now, so what is to follow it lies in the future.
fn in_hours(hours: i64) -> SystemTime {
    let distance = Duration::from_secs(hours.unsigned_abs() * 3600);
    if hours < 0 { SystemTime::now() - distance } else { SystemTime::now() + distance }
}

fn save_at(project: &Project, path: &str, hours: i64) {
    let file = File::options().write(true).open(project.sources.root.join(path)).unwrap();
    file.set_modified(in_hours(hours)).unwrap();
}

fn tested_at(hours: i64) -> Project {
    let mut project = Project::shop();
    project.tests_started = Some(in_hours(hours));
    project
}

fn notes(project: &Project) -> String {
    project.report(&shop_facts()).json["sourceNotes"].to_string()
}

#[test]
fn says_in_every_format_that_lines_have_moved() {
    let project = Project::shop().with_file(CART, format!("// One.\n// Two.\n{}", include_str!("Cart.java")));
    let output = project.report(&shop_facts());
    let in_panel = embedded(&output.html, "listings")[0]["notes"].to_string();
    for text in [&output.console, &output.json_text, &output.markdown, &output.sarif.to_string(), &in_panel] {
        assert!(text.contains(HAS_CHANGED), "{text}");
    }
    assert_eq!(output.json["suspects"][0]["line"], 17);
}

#[test]
fn checks_the_test_code_in_a_chain_too() {
    let project = Project::shop().with_file("test/com/shop/CartTest.java", "class CartTest {}");
    let console = project.report(&explained_facts()).console;
    assert!(console.contains("The source of test/com/shop/CartTest.java has changed"), "{console}");
}

#[test]
fn allows_for_the_line_numbers_that_compilers_make_up() {
    let project = Project::empty()
        .with_file("src/A.java", "// Licence\nrun()")
        .with_file("src/B.kt", "package a\n/** Doc */\nfun run()");
    let facts = blaming(&[("A.java", 1), ("A.java", 2), ("B.kt", 2), ("B.kt", 40)]);
    assert_eq!(project.report(&facts).json["sourceNotes"].to_string(), "[]");
}

#[test]
fn says_that_a_source_was_saved_after_the_tests_started() {
    let project = tested_at(3);
    save_at(&project, CART, 2);
    assert_eq!(notes(&project), "[]");
    save_at(&project, CART, 4);
    assert!(notes(&project).contains(MAY_HAVE_CHANGED));
}

#[test]
fn says_that_a_source_is_newer_than_its_class() {
    let mut project = tested_at(4).with_file("classes/com/shop/Cart.class", "");
    project.sources.classes.push(project.sources.root.join("classes"));
    save_at(&project, CART, 2);
    save_at(&project, "classes/com/shop/Cart.class", 3);
    assert_eq!(notes(&project), "[]");
    save_at(&project, "classes/com/shop/Cart.class", 1);
    assert!(notes(&project).contains(MAY_HAVE_CHANGED));
}

#[test]
fn takes_a_later_checkout_for_no_change() {
    assert_eq!(notes(&tested_at(-1)), "[]");
}
