//! Sentences with code in them, as explanations and remarks have.

use serde::{Serialize, Serializer};
use smartfl_findings::prose::{code, plain};
use smartfl_findings::{CODE_END, CODE_START, text};

/// Printable, and on one line.
pub struct Prose(String);

pub struct Span<'a> {
    pub is_code: bool,
    pub text: &'a str,
}

impl Prose {
    pub fn new(marked: &str, limit: usize) -> Prose {
        Prose(text::one_line(marked, limit))
    }

    /// Words and code by turns, starting with words. Any of them may be empty.
    pub fn spans(&self) -> impl Iterator<Item = Span<'_>> {
        let is_code = [false, true].into_iter().cycle();
        self.0.split([CODE_START, CODE_END]).zip(is_code).map(|(text, is_code)| Span { is_code, text })
    }

    pub fn with_code(&self, show: impl Fn(&str) -> String) -> String {
        self.spans().map(|span| if span.is_code { show(span.text) } else { span.text.to_owned() }).collect()
    }

    pub fn with_backticks(&self) -> String {
        self.with_code(|code| format!("`{code}`"))
    }
}

/// As the list of its spans' texts.
impl Serialize for Prose {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.spans().map(|span| span.text))
    }
}

/// For a stored sentence, whose code stands between backticks.
pub fn marked(backticked: &str) -> String {
    let parts = backticked.split('`').zip([false, true].into_iter().cycle());
    parts.map(|(part, is_code)| if is_code { code(part) } else { plain(part) }).collect()
}
