//! A project in a temporary folder, and facts about it.

use std::fs;
use std::time::SystemTime;

use smartfl_findings::facts::{TestObservation, TestObservationKind};
use smartfl_findings::{
    CODE_END, CODE_START, Derivation, Explanation, FailedTest, Failure, Fix, FixTests, Gap, Group, NamedValue, Place,
    ReadingOptions, Reason, ReasonKind, RootCause, Seconds, Step, Suspect, Tests, Value, ValueOrigin,
};
use smartfl_report::{ReportError, Settings};
use smartfl_source::{SourceTree, TestedCode};
use smartfl_verdict::Facts;
use tempfile::TempDir;

pub struct Project {
    pub sources: smartfl_source::Project,
    pub settings: Settings,
    pub top: usize,
    pub tests_started: Option<SystemTime>,
    _folder: TempDir,
}

pub struct Output {
    /// With `ROOT` for the project's folder.
    pub console: String,
    pub json_text: String,
    pub json: serde_json::Value,
    pub html: String,
    pub markdown: String,
    pub sarif: serde_json::Value,
}

impl Project {
    /// Its source folders are `src` and `test`.
    pub fn empty() -> Project {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path();
        let report_folder = root.join("target").join("smartfl");
        let sources = smartfl_source::Project {
            root: root.to_owned(),
            sources: vec![root.join("src")],
            test_sources: vec![root.join("test")],
            report_folder: report_folder.clone(),
            ..Default::default()
        };
        let settings = Settings { report_folder, uses_colour: false, exports: Vec::new() };
        Project { sources, settings, top: 5, tests_started: None, _folder: folder }
    }

    pub fn shop() -> Project {
        Project::empty()
            .with_file("src/com/shop/Cart.java", include_str!("Cart.java"))
            .with_file("test/com/shop/CartTest.java", include_str!("CartTest.java"))
    }

    pub fn with_file(self, path: &str, content: impl AsRef<[u8]>) -> Project {
        let file = self.sources.root.join(path);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, content).unwrap();
        self
    }

    pub fn with_sources(mut self, folders: &[&str]) -> Project {
        self.sources.sources = folders.iter().map(|folder| self.sources.root.join(folder)).collect();
        self
    }

    pub fn write(&self, facts: &Facts) -> Result<String, ReportError> {
        let ran = facts.suspects.iter().map(|suspect| suspect.place.clone());
        let failed_at = facts.failures.iter().filter_map(|failure| failure.place.clone());
        let tree = SourceTree::of_tested(&self.sources, TestedCode::new(ran.chain(failed_at), self.tests_started));
        let options = ReadingOptions {
            shows_values: true,
            experiments: 800,
            passing_tests: 50,
            trace_limit: 1000,
            graph_limit: 2000,
            encoding: self.sources.encoding.clone(),
        };
        let facts =
            Facts { top: self.top, project_root: self.sources.way_to_root(), options: Some(options), ..facts.clone() };
        smartfl_report::write(&smartfl_verdict::decide(facts, &tree), &tree, &self.settings)
    }

    pub fn report(&self, facts: &Facts) -> Output {
        let console = self.write(facts).unwrap();
        let read = |name| self.read(name);
        let json_text = read("report.json");
        Output {
            console: console
                .replace(self.sources.root.to_str().unwrap(), "ROOT")
                .replace(r"ROOT\target\smartfl\", "ROOT/target/smartfl/"),
            json: serde_json::from_str(&json_text).unwrap(),
            json_text,
            html: read("index.html"),
            markdown: read("report.md"),
            sarif: serde_json::from_str(&read("report.sarif")).unwrap(),
        }
    }

    /// A file in the report folder.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.settings.report_folder.join(name)).unwrap()
    }
}

pub fn suspect(file: &str, line: u32, method: &str, score: f64) -> Suspect {
    let place = Place { file: file.to_owned(), line, method: method.to_owned(), ..Place::default() };
    Suspect { place, score, ..Suspect::default() }
}

pub fn failed(index: usize, title: &str) -> FailedTest {
    FailedTest { index, title: title.to_owned() }
}

/// The shop's facts with these suspects, each given as a file and a line.
pub fn blaming(lines: &[(&str, u32)]) -> Facts {
    let suspects = lines.iter().map(|&(file, line)| suspect(file, line, "p.A.run()", 0.5)).collect();
    Facts { suspects, ..shop_facts() }
}

pub fn shop_facts() -> Facts {
    let total = |line, score| suspect("com/shop/Cart.java", line, "com.shop.Cart.total(int)", score);
    Facts {
        model: "default".to_owned(),
        suspects: vec![
            total(17, 0.83),
            total(15, 0.412),
            suspect("com/shop/Cart.java", 25, "com.shop.Cart.add(Item)", 0.2),
            total(13, 0.11),
            total(14, 0.05),
            suspect("com/shop/Cart.java", 10, "com.shop.Cart.<init>()", 0.01),
        ],
        failures: vec![Failure {
            test: "com.shop.CartTest#appliesDiscount".to_owned(),
            exception: "org.opentest4j.AssertionFailedError".to_owned(),
            message: "expected: <90> but was: <110>".to_owned(),
            reproduced: true,
            ..Failure::default()
        }],
        gaps: vec![Gap::named("method-too-large", "com.shop.Tax.rates() is too large to trace.")],
        tests: Tests { passed: 211, failed: 1, traced: Vec::new() },
        seconds: Seconds { tests: 2.1, trace: 0.9, graph: 0.05, inference: 0.04, undoing: 0.7, experiments: 1.2 },
        ..Facts::default()
    }
}

/// Marks the code that stands between braces.
pub fn marked(text: &str) -> String {
    text.replace('{', &CODE_START.to_string()).replace('}', &CODE_END.to_string())
}

/// The shop's facts, with an explanation, a changed line, a remark and a second cause.
pub fn explained_facts() -> Facts {
    let place = |file: &str, line, method: &str| Place {
        origin: String::new(),
        path: None,
        file: format!("com/shop/{file}.java"),
        line,
        method: format!("com.shop.{file}.{method}"),
        is_test_code: file.ends_with("Test"),
    };
    let assertion = place("CartTest", 12, "appliesDiscount()");
    let step = |place, text, omitted_before, inputs| Step { place, text: marked(text), omitted_before, inputs };
    let value = |name: &str, literal: &str, origin| Value { name: name.into(), literal: Some(literal.into()), origin };
    let derivation =
        |line, text, inputs| Derivation { place: place("Cart", line, "total(int)"), text: marked(text), inputs };
    let reason = |kind, text| Reason { kind, text: marked(text) };
    let (rounding, discount) = (failed(0, "com.shop.TaxTest#roundsUp"), failed(1, "com.shop.CartTest#appliesDiscount"));
    let mut facts = shop_facts();
    facts.suspects[0].is_changed = true;
    facts.suspects[0].explanation = Some(Explanation {
        test: discount.clone(),
        chain: vec![
            step(place("Cart", 17, "total(int)"), "computed {net = 110}", 0, Vec::new()),
            step(
                place("Cart", 18, "total(int)"),
                "returned {110}",
                0,
                vec![value("net", "110", ValueOrigin::Derived(0))],
            ),
            step(assertion.clone(), "expected {90}", 2, Vec::new()),
        ],
        reasons: vec![
            reason(ReasonKind::Experiment, "With {-} for {+} here, the test passes."),
            reason(ReasonKind::PassingTests, "3 passing tests ran it too."),
        ],
        derivations: vec![derivation(
            17,
            "set {net} to {110}, with {gross = 100} and {percentOff = 10}",
            vec![value("gross", "100", ValueOrigin::NotFollowed), value("percentOff", "10", ValueOrigin::Untraced)],
        )],
    });
    let named = [("gross", "100"), ("net", "110")]
        .map(|(name, value)| NamedValue { name: name.to_owned(), value: value.to_owned() });
    (facts.suspects[0].values, facts.suspects[0].values_test) = (named.into(), Some(discount.clone()));
    facts.suspects[1].explanation = Some(Explanation {
        test: rounding.clone(),
        reasons: vec![
            reason(ReasonKind::MissingCode, "A check may be missing before this line."),
            reason(ReasonKind::Coverage, "No passing test ran it."),
        ],
        ..Explanation::default()
    });
    facts.failures[0].place = Some(assertion);
    facts.failures[0].ranks = vec![1, 2];
    let other = Failure {
        test: "com.shop.TaxTest#roundsUp".to_owned(),
        exception: "java.lang.ArithmeticException".to_owned(),
        message: "integer overflow".to_owned(),
        ranks: vec![2, 4],
        ..Failure::default()
    };
    facts.failures.insert(0, other);
    facts.tests.failed = 2;
    facts.groups = vec![Group { rank: 1, tests: vec![discount] }, Group { rank: 2, tests: vec![rounding.clone()] }];
    facts.observations = vec![TestObservation { test: rounding, kind: TestObservationKind::NoPath }];
    facts.tests.traced = ["appliesDiscount", "isEmptyAtFirst"].map(|test| format!("com.shop.CartTest#{test}")).into();
    facts
}

/// The explained facts, with a patch that puts some text in place of the first suspect's line.
pub fn patched_facts(text: &str) -> Facts {
    let path = "src/com/shop/Cart.java";
    let added: String = text.split_inclusive('\n').map(|line| format!("+    {line}")).collect();
    let patch = format!(
        "--- a/{path}\n+++ b/{path}\n@@ -16,3 +16,3 @@\n \n-    int net = gross + off;\n{added}\n     return net;\n"
    );
    let bytes = patch.clone().into_bytes();
    let tests = FixTests { mended: 1, kept: 3, not_tried: 2 };
    let fix = Fix { rank: 1, path: path.to_owned(), patch, bytes, tests, ..Fix::default() };
    Facts { fixes: vec![fix], ..explained_facts() }
}

/// A project and facts with `text` in every place that a user controls.
pub fn full_of(text: &str) -> (Project, Facts) {
    let mut project = Project::empty().with_file("src/A.java", format!("{text}\n\"{text}\" // {text}"));
    project.sources.encoding = Some(text.to_owned());
    let owned = || text.to_owned();
    let prose = || format!("{text}{CODE_START}{text}{CODE_END}{text} {CODE_START}{text}{CODE_END}");
    let place = |file: &str| Place {
        file: file.to_owned(),
        origin: owned(),
        path: None,
        line: 1,
        method: owned(),
        is_test_code: true,
    };
    let failure = Failure {
        test: owned(),
        exception: owned(),
        message: owned(),
        root_cause: Some(RootCause { exception: owned(), message: owned() }),
        place: Some(place(text)),
        ..Failure::default()
    };
    let mut facts = Facts {
        model: owned(),
        suspects: [("A.java", 1), ("A.java", 2), (text, 1), (text, 2), (text, 3), (text, 4)]
            .map(|(file, line)| suspect(file, line, text, 0.5))
            .into(),
        failures: vec![failure; 5],
        groups: vec![
            Group { rank: 1, tests: [0, 1, 2].map(|index| failed(index, text)).into() },
            Group { rank: 2, tests: vec![failed(3, text)] },
        ],
        observations: vec![TestObservation {
            test: failed(0, text),
            kind: TestObservationKind::NeedsEarlierTests(vec![owned()]),
        }],
        tests: Tests { traced: vec![owned()], ..Tests::default() },
        gaps: vec![Gap::named(text, text)],
        ..Facts::default()
    };
    let inputs = || vec![Value { name: owned(), literal: Some(owned()), origin: ValueOrigin::Derived(0) }];
    facts.suspects[0].values = vec![NamedValue { name: owned(), value: owned() }];
    facts.suspects[0].values_test = Some(failed(0, text));
    facts.suspects[0].explanation = Some(Explanation {
        test: failed(0, text),
        chain: ["A.java", text]
            .map(|file| Step { place: place(file), text: prose(), omitted_before: 0, inputs: inputs() })
            .into(),
        derivations: vec![Derivation { place: place("A.java"), text: prose(), inputs: inputs() }],
        reasons: vec![Reason { kind: ReasonKind::Contrast, text: prose() }],
    });
    (project, facts)
}

/// Two modules have a suspect in files of one name.
pub fn namesakes() -> (Project, Facts) {
    let project = Project::empty().with_file("core/p/A.java", "run(1)").with_file("web/p/A.java", "run(2)");
    let mut facts = blaming(&[("p/A.java", 1), ("p/A.java", 1)]);
    facts.suspects[0].place.origin = "core/target/classes/".to_owned();
    facts.suspects[1].place.origin = "web/target/classes/".to_owned();
    (project.with_sources(&["core", "web"]), facts)
}

/// 20,000 ranked lines in 4,000 methods, 200 classes and 20 packages. The sources have 7 MB.
pub fn huge() -> (Project, Facts) {
    let mut project = Project::empty();
    let mut suspects = Vec::new();
    for class in 0..200 {
        let code = |line| {
            format!("        total = Math.max(total, prices.get(\"item {class}-{line}\")) + {line}; // in cents\n")
        };
        let (package, name) = (format!("org/example/warehouse/part{}", class % 20), format!("StockLevel{class}"));
        let file = format!("{package}/{name}.java");
        project = project.with_file(&format!("src/{file}"), (1..=450).map(code).collect::<String>());
        let method = |line| format!("{}.{name}.reserve{}(String, int)", package.replace('/', "."), line / 5);
        suspects.extend((0..100).map(|line| suspect(&file, 4 * line + 2, &method(line), 0.0)));
    }
    for (rank, suspect) in (1..).zip(&mut suspects) {
        suspect.score = 0.9 / f64::from(rank);
    }
    (project, Facts { suspects, ..shop_facts() })
}
