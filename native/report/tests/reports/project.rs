//! A project in a temporary folder, and findings about it.

use std::fs;

use smartfl_localize::{Failure, Findings, Gap, Seconds, Suspect, TestCounts};
use smartfl_report::Settings;
use tempfile::TempDir;

pub struct Project {
    pub settings: Settings,
    _folder: TempDir,
}

pub struct Output {
    /// With `ROOT` for the project's folder.
    pub console: String,
    pub json_text: String,
    pub json: serde_json::Value,
    pub html: String,
}

impl Project {
    /// Its one source folder is `src`.
    pub fn empty() -> Project {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path();
        let settings = Settings {
            report_folder: root.join("target").join("smartfl"),
            project_root: root.to_owned(),
            sources: vec![root.join("src")],
            test_sources: Vec::new(),
            encoding: None,
            top: 5,
        };
        Project { settings, _folder: folder }
    }

    pub fn shop() -> Project {
        Project::empty().with_file("src/com/shop/Cart.java", include_str!("Cart.java"))
    }

    pub fn with_file(self, path: &str, content: impl AsRef<[u8]>) -> Project {
        let file = self.settings.project_root.join(path);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, content).unwrap();
        self
    }

    pub fn with_sources(mut self, folders: &[&str]) -> Project {
        self.settings.sources = folders.iter().map(|folder| self.settings.project_root.join(folder)).collect();
        self
    }

    pub fn report(&self, findings: &Findings) -> Output {
        let console = smartfl_report::write(findings, &self.settings).unwrap();
        let read = |name| fs::read_to_string(self.settings.report_folder.join(name)).unwrap();
        let json_text = read("report.json");
        Output {
            console: console
                .replace(self.settings.project_root.to_str().unwrap(), "ROOT")
                .replace(r"ROOT\target\smartfl\", "ROOT/target/smartfl/"),
            json: serde_json::from_str(&json_text).unwrap(),
            json_text,
            html: read("index.html"),
        }
    }
}

pub fn suspect(file: &str, line: u32, method: &str, score: f64) -> Suspect {
    Suspect { file: file.to_owned(), line, method: method.to_owned(), score }
}

/// The shop's findings with these suspects, each given as a file and a line.
pub fn blaming(lines: &[(&str, u32)]) -> Findings {
    let suspects = lines.iter().map(|&(file, line)| suspect(file, line, "p.A.run()", 0.5)).collect();
    Findings { suspects, ..shop_findings() }
}

pub fn shop_findings() -> Findings {
    let total = |line, score| suspect("com/shop/Cart.java", line, "com.shop.Cart.total(int)", score);
    Findings {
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
        }],
        gaps: vec![Gap::new("method-too-large", "com.shop.Tax.rates() is too large to trace.")],
        tests: TestCounts { passed: 211, failed: 1, traced: 51 },
        seconds: Seconds { tests: 2.1, trace: 0.9, graph: 0.05, inference: 0.04, experiments: 1.2 },
        ..Findings::default()
    }
}

/// A project and findings with `text` in every place that a user controls.
pub fn full_of(text: &str) -> (Project, Findings) {
    let mut project = Project::empty().with_file("src/A.java", format!("{text}\n\"{text}\" // {text}"));
    project.settings.encoding = Some(text.to_owned());
    let owned = || text.to_owned();
    let findings = Findings {
        model: owned(),
        suspects: [("A.java", 1), ("A.java", 2), (text, 1), (text, 2), (text, 3), (text, 4)]
            .map(|(file, line)| suspect(file, line, text, 0.5))
            .into(),
        failures: vec![Failure { test: owned(), exception: owned(), message: owned(), reproduced: false }; 5],
        gaps: vec![Gap::new(text, text)],
        ..Findings::default()
    };
    (project, findings)
}
