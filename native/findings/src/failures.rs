//! The failing tests, and which of them seem to share a cause.

use serde::{Deserialize, Serialize};

use crate::{Place, names, text};

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Failure {
    /// Such as `com.shop.CartTest#appliesDiscount`.
    pub test: String,
    /// The class of what was thrown.
    pub exception: String,
    pub message: String,
    /// The deepest cause of what was thrown, if it has any.
    pub root_cause: Option<RootCause>,
    /// Whether a traced rerun failed in the same way.
    pub reproduced: bool,
    /// The line of test code at which it failed, if its stack or its trace shows that.
    pub place: Option<Place>,
    /// The ranks of the best few suspects that this test ran.
    pub ranks: Vec<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub struct RootCause {
    pub exception: String,
    pub message: String,
}

/// Refers to a failure. It is stored as its title, which two modules' tests may share.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(transparent)]
pub struct FailedTest {
    #[serde(skip)]
    pub index: usize,
    pub title: String,
}

/// Failing tests that seem to share a cause.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub struct Group {
    /// The rank of their first suspect.
    pub rank: usize,
    pub tests: Vec<FailedTest>,
}

impl Failure {
    /// Such as `AssertionFailedError: expected: <90> but was: <110>`, on one line. Empty if nothing is known.
    pub fn thrown(&self, limit: usize) -> String {
        exception(&self.exception, &self.message, limit)
    }

    /// The same for its deepest cause.
    pub fn thrown_first(&self, limit: usize) -> Option<String> {
        self.root_cause.as_ref().map(|cause| exception(&cause.exception, &cause.message, limit))
    }
}

fn exception(class: &str, message: &str, limit: usize) -> String {
    let parts = [names::without_package(class), message].map(|part| text::one_line(part, limit));
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
}

impl FailedTest {
    /// Such as `CartTest#appliesDiscount`.
    pub fn short_title(&self) -> &str {
        names::without_package(&self.title)
    }
}

impl Group {
    /// Such as `CartTest#total, CartTest#tax and 3 more`.
    pub fn some_tests(&self, show: impl Fn(&str) -> String) -> String {
        const SHOWN: usize = 2;
        const TITLE_LIMIT: usize = 80;
        let titles = self.tests.iter().take(SHOWN).map(|test| show(&text::one_line(test.short_title(), TITLE_LIMIT)));
        let titles = Vec::from_iter(titles);
        match self.tests.len() - titles.len() {
            0 => titles.join(" and "),
            more => format!("{} and {} more", titles.join(", "), text::grouped(more)),
        }
    }
}
