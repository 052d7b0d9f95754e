//! The options that ranking depends on. The driver defines their defaults and checks their values.

use std::path::PathBuf;
use std::time::Duration;

use crate::formulas::Formula;
use crate::profile::Test;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Default,
    Paper,
    Formula(Formula),
}

impl Model {
    pub fn all() -> impl Iterator<Item = Model> {
        [Model::Default, Model::Paper].into_iter().chain(Formula::ALL.map(Model::Formula))
    }

    pub fn named(name: &str) -> Option<Model> {
        Model::all().find(|model| model.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Model::Default => "default",
            Model::Paper => "paper",
            Model::Formula(formula) => formula.name(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Options {
    pub model: Model,
    /// Patterns separated by commas.
    pub no_rerun: String,
    pub time_limit: Duration,
    /// The budget, in runs of a short test.
    pub experiments: usize,
    pub passing_tests: usize,
    pub trace_limit: usize,
    pub graph_limit: usize,
    pub p0_narrow: f64,
    pub p0_wide: f64,
    /// 0 means one for each core.
    pub threads: usize,
    pub changes: Option<ChangesSince>,
    /// How many test runs the recordings should be of. 0 if the user has not said.
    pub shards: usize,
    pub shows_values: bool,
    /// Whether to fill [`crate::Findings::spectra`].
    pub wants_spectra: bool,
    /// Only for measuring what the part adds.
    pub left_out: Option<PaperPart>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaperPart {
    Folding,
    ExceptionFlow,
    VirtualCallEdges,
    LoopCompression,
}

/// Where to ask Git what the user has just changed.
#[derive(Clone, Debug)]
pub struct ChangesSince {
    pub revision: String,
    pub project_root: PathBuf,
}

impl Options {
    /// A pattern may match any of a test's classes, with or without its package, or that and `#method`.
    pub(crate) fn bars_rerun(&self, test: &Test) -> bool {
        if self.no_rerun.is_empty() {
            return false;
        }
        let method = test.name.split('[').next().unwrap_or(&test.name);
        let classes = test.classes().flat_map(|class| [class, class.rsplit('.').next().unwrap_or(class)]);
        let names: Vec<String> = classes.flat_map(|class| [class.to_owned(), format!("{class}#{method}")]).collect();
        self.no_rerun.split(',').any(|pattern| names.iter().any(|name| matches(pattern.trim(), name)))
    }
}

/// `*` stands for any text.
fn matches(pattern: &str, text: &str) -> bool {
    let Some((prefix, rest)) = pattern.split_once('*') else { return pattern == text };
    let (middle, suffix) = rest.rsplit_once('*').unwrap_or(("", rest));
    let between = text.strip_prefix(prefix).and_then(|text| text.strip_suffix(suffix));
    middle.split('*').fold(between, |text, part| text?.split_once(part).map(|(_, after)| after)).is_some()
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_star_stands_for_any_text() {
        for (pattern, expected) in [
            ("*IT", true),
            ("com.*", true),
            ("*.shop.*IT", true),
            ("*", true),
            ("", false),
            ("*Test", false),
            ("*IT*IT", false),
        ] {
            assert_eq!(matches(pattern, "com.shop.MailIT"), expected, "{pattern}");
        }
    }
}
