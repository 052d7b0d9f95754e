use serde_json::{Value, json};
use smartfl_findings::Place;

use crate::page::embedded;
use crate::project::{Project, blaming};

#[track_caller]
fn assert_second_line(bytes: &[u8], encoding: Option<&str>, expected: &str) {
    let mut project = Project::empty().with_file("src/A.java", bytes);
    project.sources.encoding = encoding.map(str::to_owned);
    let output = project.report(&blaming(&[("A.java", 1), ("A.java", 2)]));
    assert!(output.console.contains("1 | a\n"), "{}", output.console);
    let second = output.console.lines().find_map(|line| line.split_once("> 2 | "));
    assert_eq!(second.map(|(_, code)| code.trim_start()), Some(expected));
    assert!(output.markdown.contains(&format!("`{expected}`")));
    assert_eq!(embedded(&output.html, "listings")[0]["lines"][1][1].as_str().map(str::trim), Some(expected));
}

fn path_of(project: &Project, file: &str) -> Value {
    project.report(&blaming(&[(file, 1)])).json["suspects"][0]["path"].clone()
}

#[test]
fn reads_utf_8_unless_another_encoding_is_declared() {
    assert_second_line("a\r\n\tgröße€".as_bytes(), None, "größe€");
    assert_second_line("\u{feff}a\rgröße€\r".as_bytes(), None, "größe€");
    assert_second_line(b"a\n\x89\xbf\x8a\x69", Some("windows-31j"), "価格");
    assert_second_line(b"a\n\xf6\xe5\xed\xe0", Some("windows-1251"), "цена");
    assert_second_line("\u{feff}a\nцена".as_bytes(), Some("windows-1251"), "цена");
}

#[test]
fn says_that_a_file_is_not_in_the_encoding_that_it_was_read_in() {
    let project = Project::empty().with_file("src/A.java", b"gr\xf6\xdfe();");
    let console = project.report(&blaming(&[("A.java", 1)])).console;
    assert!(console.contains("1 | gr\u{fffd}\u{fffd}e();"), "{console}");
    assert!(console.contains("Some bytes of src/A.java are not valid UTF-8"), "{console}");
}

#[test]
fn mentions_an_encoding_that_it_cannot_read() {
    let mut project = Project::shop();
    project.sources.encoding = Some("IBM437".to_owned());
    let console = project.report(&blaming(&[("com/shop/Cart.java", 18)])).console;
    assert!(console.contains("return net;") && console.contains("cannot read the encoding IBM437"), "{console}");
}

#[test]
fn gives_paths_from_the_projects_root() {
    let mut project =
        Project::empty().with_file("my модуль/src/店/Cart.java", "").with_sources(&["no", "my модуль/src"]);
    assert_eq!(path_of(&project, "店/Cart.java"), "my модуль/src/店/Cart.java");
    assert_eq!(path_of(&project, "店/Item.java"), Value::Null);
    project.sources.root.push("target");
    assert_eq!(path_of(&project, "店/Cart.java"), "../my модуль/src/店/Cart.java");
}

#[test]
fn falls_back_on_the_test_sources() {
    let project = Project::empty().with_file("test/A.java", "");
    assert_eq!(path_of(&project, "A.java"), "test/A.java");
}

#[test]
fn finds_a_kotlin_file_by_the_package_that_it_declares() {
    let project = Project::empty()
        .with_file("src/billing/Util.kt", "package com.billing")
        .with_file("src/misc/Util.kt", "// Odds and ends.\npackage com.shop\n");
    assert_eq!(path_of(&project, "com/shop/Util.kt"), "src/misc/Util.kt");
    assert_eq!(path_of(&project, "com/other/Util.kt"), Value::Null);
}

#[test]
fn tells_namesakes_in_two_modules_apart() {
    let project = Project::empty()
        .with_file("core/core/Util.java", "inCore();")
        .with_file("web/web/Util.java", "inWeb();")
        .with_sources(&["core", "web"]);
    let output = project.report(&blaming(&[("web/Util.java", 1), ("core/Util.java", 1)]));
    assert!(output.console.find("inWeb").unwrap() < output.console.find("inCore").unwrap());
    assert_eq!(output.json["sourceNotes"], json!([]));
}

#[test]
fn picks_the_module_whose_source_fits_the_classes() {
    for misfit in ["class A {\n// run\n}", "class A {\nvoid walk() {}\n}"] {
        let project = Project::empty()
            .with_file("core/p/A.java", misfit)
            .with_file("web/p/A.java", "class A {\nvoid run() {}\n}")
            .with_sources(&["core", "web"]);
        let json = project.report(&blaming(&[("p/A.java", 2)])).json;
        assert_eq!(json["suspects"][0]["path"], "web/p/A.java");
        assert_eq!(json["sourceNotes"], json!([]));
    }
}

#[test]
fn prefers_the_failing_tests_module_where_both_fit() {
    let mut project = Project::empty()
        .with_file("core/src/p/A.java", "run(1)")
        .with_file("web/src/p/A.java", "run(2)")
        .with_file("web/test/p/ATest.java", "check()")
        .with_sources(&["core/src", "web/src"]);
    project.sources.test_sources = vec![project.sources.root.join("web/test")];
    let mut facts = blaming(&[("p/A.java", 1)]);
    facts.failures[0].place =
        Some(Place { file: "p/ATest.java".to_owned(), line: 1, is_test_code: true, ..Place::default() });
    let console = project.report(&facts).console;
    assert!(console.contains("is from web/src/p/A.java, but core/src/p/A.java has the same name"), "{console}");
}

#[test]
fn says_when_two_modules_have_the_same_class() {
    let project = Project::empty().with_file("core/p/A.java", "one").with_file("web/p/A.java", "two");
    let console = project.with_sources(&["core", "web"]).report(&blaming(&[("p/A.java", 1)])).console;
    assert!(console.contains("is from core/p/A.java, but web/p/A.java has the same name"), "{console}");
}

#[test]
fn says_when_the_source_has_no_such_line() {
    for line in [0, 28, u32::MAX] {
        let output = Project::shop().report(&blaming(&[("com/shop/Cart.java", line)]));
        assert!(output.console.contains("no such line") && output.markdown.contains("no such line"));
    }
}

#[test]
fn reads_nothing_outside_the_source_folders() {
    let project = Project::shop().with_file("private/Notes.java", "confidential");
    let root = &project.sources.root;
    #[cfg(unix)]
    for (link, target) in [("src/linked", "private"), ("src/Notes.java", "private/Notes.java")] {
        std::os::unix::fs::symlink(root.join(target), root.join(link)).unwrap();
    }
    let absolute = root.join("private/Notes.java");
    for file in [
        "../private/Notes.java",
        "com/../../private/Notes.java",
        r"..\private\Notes.java",
        absolute.to_str().unwrap(),
        "linked/Notes.java",
        "Notes.java",
        "com",
        "",
        "\0",
    ] {
        let output = project.report(&blaming(&[(file, 1)]));
        assert_eq!(output.json["suspects"][0]["path"], Value::Null, "{file}");
        assert!(!output.console.contains("confidential") && !output.html.contains("confidential"), "{file}");
    }
}
