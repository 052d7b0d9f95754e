//! Edits in real Git checkouts.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, SystemTime};

use smartfl_changes::{Changes, ChangesSince, TestRun};
use smartfl_findings::{Gap, GapKind};
use smartfl_source::{Project, SourceTree};
use tempfile::TempDir;

const PRICE: &str = "package shop;\nclass Price {\n  int a = 1;\n  int b = 2;\n  int c = 3;\n}\n";
const MAIN: &str = "my süße/src/main/java";
const FILE: &str = "my süße/src/main/java/shop/Price.java";

struct Checkout {
    folder: TempDir,
    root: &'static str,
    sources: Vec<&'static str>,
    since: ChangesSince,
}

impl Checkout {
    fn new() -> Checkout {
        let since = ChangesSince { revision: None, environment: |_| None };
        let checkout = Checkout { folder: tempfile::tempdir().unwrap(), root: "", sources: vec![MAIN], since };
        checkout.write(FILE, PRICE);
        checkout.git("", "init -b trunk");
        checkout.commit("");
        checkout
    }

    fn at(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }

    fn write(&self, path: &str, text: &str) {
        fs::create_dir_all(self.at(path).parent().unwrap()).unwrap();
        fs::write(self.at(path), text).unwrap();
    }

    fn edit(&self, path: &str) {
        self.write(path, &PRICE.replace("b = 2", "b = 20"));
    }

    fn git(&self, folder: &str, words: &str) {
        let settings = "-c user.name=test -c user.email= -c commit.gpgSign=false -c protocol.file.allow=always";
        let words = settings.split(' ').chain(words.split(' '));
        let output = Command::new("git").args(words).current_dir(self.at(folder)).output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }

    fn commit(&self, folder: &str) {
        self.git(folder, "add .");
        self.git(folder, "commit -m step");
    }

    fn tree(&self) -> SourceTree {
        let sources = self.sources.iter().map(|folder| self.at(folder)).collect();
        SourceTree::new(&Project {
            root: self.at(self.root),
            sources,
            report_folder: self.at("r"),
            ..Project::default()
        })
    }

    fn read(&self) -> (Changes, Vec<Gap>) {
        let read = ["../data/read.csv".to_owned()];
        let run = TestRun { read: &read, has_loaded: &|_| true, started: SystemTime::now() + Duration::from_secs(9) };
        Changes::read(&self.since, &self.tree(), &run)
    }

    fn edits(&self) -> Vec<String> {
        let (changes, gaps) = self.read();
        assert_eq!(gaps, []);
        let files = changes.hunks.iter().map(|hunk| (&changes.files[hunk.file], hunk.place()));
        files.map(|(file, lines)| format!("{:?} {}:{}", file.kind, file.path, lines.start())).collect()
    }

    fn touched(&self, origin: &str) -> Vec<u32> {
        let changes = self.read().0;
        let place = |line| smartfl_findings::Place {
            file: "shop/Price.java".into(),
            origin: origin.into(),
            line,
            ..Default::default()
        };
        (1..=6).filter(|&line| changes.has_edit_at(&place(line), &self.tree())).collect()
    }
}

#[test]
fn edited_lines_and_the_sides_of_removed_ones_count_whatever_the_users_settings() {
    let checkout = Checkout::new();
    for setting in ["diff.noprefix true", "color.ui always", "diff.external false", "core.autocrlf true"] {
        checkout.git("", &format!("config {setting}"));
    }
    checkout.edit(FILE);
    assert_eq!(checkout.touched(""), [4]);
    checkout.write(FILE, &PRICE.replace("  int b = 2;\n", "").replace('\n', "\r\n"));
    assert_eq!(checkout.touched(""), [3, 4]);
}

#[test]
fn lists_every_kind_of_file_that_tests_can_see_and_no_other() {
    let checkout = Checkout::new();
    checkout.write("my süße/src/main/resources/gone.sql", "drop table a;");
    checkout.commit("");
    fs::remove_file(checkout.at("my süße/src/main/resources/gone.sql")).unwrap();
    for path in ["README.md", "data/read.csv", "data/unread.csv", "my süße/pom.xml", "target/classes/resources/a.txt"]
    {
        checkout.write(path, "text");
    }
    for copy in ["target/delombok/shop/Price.java", "backup/Price.java", "r/resources/Price.java"] {
        checkout.edit(copy);
    }
    checkout.write("my süße/src/test/java/shop/PriceTest.java", "package shop; class PriceTest {}");
    checkout.write("my süße/src/main/java/build/Plan.java", "package build; class Plan {}");
    assert_eq!(
        checkout.edits(),
        [
            "Resource data/read.csv:1",
            "Build my süße/pom.xml:1",
            "MainCode my süße/src/main/java/build/Plan.java:1",
            "Resource my süße/src/main/resources/gone.sql:1",
            "TestCode my süße/src/test/java/shop/PriceTest.java:1",
        ]
    );
    assert_eq!(checkout.touched(""), [0; 0]);
}

#[test]
fn a_module_may_have_a_build_folders_name() {
    let mut checkout = Checkout::new();
    checkout.sources = vec!["build/src/main/java"];
    checkout.edit("build/src/main/java/shop/Price.java");
    assert_eq!(checkout.edits(), ["MainCode build/src/main/java/shop/Price.java:1"]);
}

#[test]
fn a_moved_file_has_only_its_edits_whether_or_not_git_was_told() {
    let mut checkout = Checkout::new();
    checkout.sources = vec!["main"];
    fs::rename(checkout.at(MAIN), checkout.at("main")).unwrap();
    checkout.edit("main/shop/Price.java");
    assert_eq!(checkout.edits(), ["MainCode main/shop/Price.java:4"]);
    checkout.git("", "add .");
    assert_eq!(checkout.edits(), ["MainCode main/shop/Price.java:4"]);
}

#[test]
fn tells_two_modules_namesakes_apart_and_looks_outside_the_root() {
    let mut checkout = Checkout::new();
    (checkout.root, checkout.sources) = ("city", vec!["city/src", "coast/src"]);
    checkout.write("city/src/shop/Price.java", PRICE);
    checkout.write("coast/src/shop/Price.java", PRICE);
    checkout.commit("");
    checkout.edit("coast/src/shop/Price.java");
    assert_eq!(checkout.edits(), ["MainCode ../coast/src/shop/Price.java:4"]);
    assert_eq!(checkout.touched("coast/target/classes/"), [4]);
    assert_eq!(checkout.touched("target/classes/"), [0; 0]);
}

#[test]
fn finds_edits_in_a_submodule_also_once_they_are_committed_there() {
    let (inner, mut checkout) = (Checkout::new(), Checkout::new());
    checkout.sources = vec!["sub/my süße/src/main/java"];
    checkout.git("", &format!("submodule add {} sub", inner.at("").display()));
    checkout.commit("");
    assert_eq!(checkout.touched(""), [0; 0]);
    checkout.edit(&format!("sub/{FILE}"));
    assert_eq!(checkout.touched(""), [4]);
    checkout.commit("sub");
    assert_eq!(checkout.touched(""), [4]);
}

#[test]
fn leaves_the_index_as_it_was() {
    let checkout = Checkout::new();
    checkout.write(FILE, PRICE);
    let index = fs::read(checkout.at(".git/index")).unwrap();
    assert_eq!(checkout.edits(), [""; 0]);
    assert_eq!(fs::read(checkout.at(".git/index")).unwrap(), index);
}

#[test]
fn outside_git_only_a_named_revision_is_missed() {
    let mut checkout = Checkout::new();
    fs::remove_dir_all(checkout.at(".git")).unwrap();
    assert_eq!(checkout.edits(), [""; 0]);
    checkout.since.revision = Some("trunk".to_owned());
    assert_eq!(checkout.read().1[0].kind, GapKind::ChangesUnknown);
}

/// A request that edits line 4, whose base has since gained a file.
fn pull_request() -> Checkout {
    let checkout = Checkout::new();
    checkout.git("", "tag fork");
    checkout.git("", "branch request");
    checkout.write(&format!("{MAIN}/shop/Other.java"), "package shop; class Other {}");
    checkout.commit("");
    checkout.git("", "update-ref refs/remotes/origin/trunk trunk");
    checkout.git("", "checkout request");
    checkout.git("", "branch -D trunk");
    checkout.edit(FILE);
    checkout.commit("");
    checkout
}

#[test]
fn a_pull_requests_edits_count_from_its_base_unless_a_revision_is_named() {
    let mut checkout = pull_request();
    assert_eq!(checkout.edits(), [""; 0]);
    let services: [fn(&str) -> Option<String>; 3] = [
        |name| (name == "GITHUB_BASE_REF").then(|| "trunk".to_owned()),
        |name| (name == "CI_MERGE_REQUEST_DIFF_BASE_SHA").then(|| "fork".to_owned()),
        |name| (name == "CHANGE_TARGET").then(|| "trunk".to_owned()),
    ];
    for environment in services {
        checkout.since.environment = environment;
        assert_eq!(checkout.edits(), [format!("MainCode {FILE}:4")]);
    }
    checkout.since.revision = Some("HEAD".to_owned());
    assert_eq!(checkout.edits(), [""; 0]);
}

#[test]
fn two_commits_of_githubs_merge_are_enough_and_one_is_a_gap() {
    static MERGE: std::sync::OnceLock<String> = std::sync::OnceLock::new();
    let origin = pull_request();
    origin.git("", "checkout -b merged origin/trunk");
    origin.git("", "merge request -m merge");
    MERGE.set(fs::read_to_string(origin.at(".git/refs/heads/merged")).unwrap().trim().to_owned()).unwrap();
    let cloned = |depth: u32| {
        let mut clone = Checkout::new();
        clone.git("", &format!("clone --depth {depth} file://{} clone", Path::display(&origin.at(""))));
        (clone.root, clone.sources) = ("clone", vec!["clone/my süße/src/main/java"]);
        clone.since.environment = |name| match name {
            "GITHUB_BASE_REF" => Some("trunk".to_owned()),
            "GITHUB_REF" => Some("refs/pull/7/merge".to_owned()),
            "GITHUB_SHA" => MERGE.get().cloned(),
            _ => None,
        };
        clone
    };
    assert_eq!(cloned(2).edits(), [format!("MainCode {FILE}:4")]);
    assert!(cloned(1).read().1[0].message.contains("base, 'trunk'"));
}

/// Commits a file, changes it, and returns its hunks as diffs together with its content once all are reverted.
fn diffs_and_reverted(checkout: &Checkout, path: &str, old: &str, new: &str) -> (Vec<String>, String) {
    checkout.write(path, old);
    checkout.commit("");
    checkout.write(path, new);
    let changes = checkout.read().0;
    let Some(file) = changes.files.iter().find(|file| file.path == path) else { return (Vec::new(), new.to_owned()) };
    let reverted = file.reverted(&Vec::from_iter(&changes.hunks)).unwrap();
    (changes.hunks.iter().map(|hunk| hunk.diff(file)).collect(), String::from_utf8(reverted).unwrap())
}

#[test]
fn every_difference_in_a_resource_is_an_edit_and_is_reverted_exactly() {
    let checkout = Checkout::new();
    checkout.git("", "config core.autocrlf false");
    let cases = [
        ("gains-line-end.txt", "Thanks", "Thanks\n"),
        ("loses-line-end.txt", "Thanks\n", "Thanks"),
        ("gains-cr.txt", "a\nb\n", "a\r\nb\r\n"),
        ("loses-cr.txt", "a\r\nb\r\n", "a\nb\n"),
        ("one-cr.txt", "a\nb\nc\n", "a\nb\r\nc\n"),
        ("shop.properties", "zones=de,\\\n  fr\n", "zones=de,\\\n  # since May\n  fr\n"),
        ("shop.yml", "mail: |\n  Order #1\n", "mail: |\n  Order #2\n"),
        ("blank.yml", "mail: |\n  a\n  b\n", "mail: |\n  a\n\n  b\n"),
        ("shop.feature", "Given order #12\n", "Given order #13\n"),
        ("shop.ini", "colour = #fff\n", "colour = #000\n"),
        ("shop.xml", "<zones>de,fr</zones>\n", "<zones>de, fr</zones>\n"),
        ("shop.json", "{\"a\":1}\n", "{ \"a\": 1 }\n"),
        ("Sample.java", "class A {}\n", "class A {} // Test data.\n"),
    ];
    let is_missed = |(name, old, new): &&(&str, &str, &str)| {
        let (diffs, reverted) = diffs_and_reverted(&checkout, &format!("src/test/resources/{name}"), old, new);
        diffs.len() != 1 || reverted != *old
    };
    assert_eq!(Vec::from_iter(cases.iter().filter(is_missed).map(|case| case.0)), [""; 0]);
}

#[test]
fn a_diff_says_which_side_lacks_the_last_line_end() {
    let (diffs, _) = diffs_and_reverted(&Checkout::new(), "src/test/resources/a.txt", "a\nThanks", "a\nThanks\n");
    assert_eq!(diffs, ["@@ -2 +2 @@\n-Thanks\n\\ No newline at end of file\n+Thanks\n"]);
}

#[test]
fn line_ends_that_git_converts_are_no_edit_to_a_resource() {
    let checkout = Checkout::new();
    checkout.git("", "config core.autocrlf true");
    let (old, new) = ("a\r\nb\r\nc\r\n", "a\r\nB\r\nc\r\n");
    let found = diffs_and_reverted(&checkout, "src/test/resources/a.txt", old, new);
    assert_eq!(found, (vec!["@@ -2 +2 @@\n-b\n+B\n".to_owned()], old.to_owned()));
}

#[test]
fn gits_own_error_is_the_gap_when_it_refuses_the_checkout() {
    let mut checkout = Checkout::new();
    checkout.git("", "config core.repositoryFormatVersion 99");
    let services: [fn(&str) -> Option<String>; 2] =
        [|_| None, |name| (name == "GITHUB_BASE_REF").then(|| "trunk".to_owned())];
    for environment in services {
        checkout.since.environment = environment;
        let gaps = checkout.read().1;
        assert_eq!(Vec::from_iter(gaps.iter().map(|gap| &gap.kind)), [&GapKind::ChangesUnknown]);
        assert!(gaps[0].message.contains("99") && !gaps[0].message.contains("history"), "{gaps:?}");
    }
}

#[test]
fn a_damaged_index_is_a_gap_but_a_repository_without_commits_is_none() {
    let checkout = Checkout::new();
    checkout.write(".git/index", "damaged");
    assert!(checkout.read().1[0].message.contains(".git/index"));
    fs::remove_dir_all(checkout.at(".git")).unwrap();
    checkout.git("", "init");
    assert_eq!(checkout.edits(), [""; 0]);
}

#[test]
fn a_nested_clone_that_git_refuses_is_a_gap() {
    let checkout = Checkout::new();
    checkout.git(MAIN, "init");
    checkout.commit(MAIN);
    checkout.git(MAIN, "config core.repositoryFormatVersion 99");
    let (changes, gaps) = checkout.read();
    assert!(changes.is_partial && gaps[0].message.contains(MAIN), "{gaps:?}");
}

#[test]
fn reads_more_old_files_than_a_pipe_holds() {
    const FILES: usize = 1900;
    let checkout = Checkout::new();
    let path = |number: usize| format!("src/test/resources/{number:04}.txt");
    let old = |number: usize| format!("{number}\n").repeat(40);
    (0..FILES).for_each(|number| checkout.write(&path(number), &old(number)));
    checkout.commit("");
    (0..FILES).for_each(|number| checkout.write(&path(number), "new\n"));
    let changes = checkout.read().0;
    let reverted = changes.hunks.iter().map(|hunk| changes.files[hunk.file].reverted(&[hunk]).unwrap());
    assert!(reverted.eq((0..FILES).map(|number| old(number).into_bytes())));
}

#[test]
fn a_folder_is_not_for_tests_because_its_name_has_those_letters() {
    let mut checkout = Checkout::new();
    checkout.sources = Vec::new();
    checkout.write("latest/A.java", "class A {}");
    checkout.write("unit-tests/B.java", "class B {}");
    assert_eq!(checkout.edits(), ["MainCode latest/A.java:1", "TestCode unit-tests/B.java:1"]);
}

#[test]
fn code_is_not_reverted_if_a_literal_cannot_be_decoded() {
    let checkout = Checkout::new();
    let obstacle_with = |end: &[u8]| {
        fs::write(checkout.at(FILE), [PRICE.as_bytes(), end].concat()).unwrap();
        checkout.read().0.files[0].obstacle.clone()
    };
    assert_eq!(obstacle_with(b"class B { String a = \"cafe\"; } // caf\xe9"), None);
    assert!(obstacle_with(b"class B { String a = \"caf\xe9\"; }").unwrap().contains("cannot decode"));
}
