//! A program's cases, and the names and expectations in its comments.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

pub struct Source {
    pub class: String,
    pub text: String,
    /// Its test methods, in order.
    pub cases: Vec<String>,
    pub names: BTreeMap<u32, String>,
    pub expectations: BTreeMap<u32, Expectation>,
}

pub enum Expectation {
    Parents(Vec<String>),
    Slice { with: Vec<String>, without: Vec<String> },
}

impl Source {
    pub fn all(extension: &str) -> Vec<Source> {
        let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs")).unwrap();
        let read = |file: fs::DirEntry| {
            let class = file.file_name().to_str()?.strip_suffix(extension)?.to_owned();
            Some(Source::parse(class, fs::read_to_string(file.path()).unwrap()))
        };
        let mut sources: Vec<Source> = folder.flatten().filter_map(read).collect();
        sources.sort_by(|a, b| a.class.cmp(&b.class));
        sources
    }

    fn parse(class: String, text: String) -> Source {
        let method = |after_annotation: &str| Some(after_annotation.split_once("void ")?.1.split_once('(')?.0.into());
        let cases = text.split("@Test").skip(1).filter_map(method).collect();
        let (mut names, mut expectations) = (BTreeMap::new(), BTreeMap::new());
        for (number, line) in (1..).zip(text.lines()) {
            let Some((_, comment)) = line.trim_start().split_once(" // ") else { continue };
            let mut words = comment.split_whitespace().map(str::to_owned).peekable();
            names.extend(words.next_if(|word| !word.starts_with('<')).map(|name| (number, name)));
            expectations.extend(words.next().map(|arrow| (number, Expectation::parse(&arrow, words.collect()))));
        }
        Source { class, text, cases, names, expectations }
    }

    pub fn file_name(&self) -> String {
        format!("{}.java", self.class)
    }
}

impl Expectation {
    fn parse(arrow: &str, mut names: Vec<String>) -> Expectation {
        names.sort();
        match arrow {
            "<-" => Expectation::Parents(names),
            "<<" => {
                let without = names.extract_if(.., |name| name.starts_with('!')).map(|name| name[1..].into()).collect();
                Expectation::Slice { with: names, without }
            }
            _ => panic!("a comment has '{arrow}' where '<-' or '<<' belongs"),
        }
    }
}
