//! What came of reverting the user's edits: rows of tab-separated text.

use strum::{AsRefStr, EnumString};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StoredReverts {
    /// It stands for all the hunks, which the rest names by their indexes.
    pub fingerprint: String,
    pub tests: Vec<StoredRevert>,
    pub kept: Vec<KeptHunk>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredRevert {
    pub title: String,
    pub result: RevertResult,
    /// The hunks whose reverting made the test pass.
    pub hunks: Vec<usize>,
    /// Why it was not tried, or why the hunks were not narrowed down. A clause.
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, AsRefStr, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum RevertResult {
    #[strum(serialize = "mended")]
    Passes,
    /// It failed as before with every hunk reverted that can be.
    FailsAlike,
    FailsOtherwise,
    NotTried,
}

/// A hunk that could not be reverted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeptHunk {
    pub hunk: usize,
    /// It is false if the hunk is the new test itself, or if the tests cannot see it.
    pub may_be_cause: bool,
    pub reason: String,
}

impl StoredRevert {
    /// As it is stored.
    pub fn field(text: &str) -> String {
        text.replace(['\t', '\n', '\r'], " ")
    }
}

impl StoredReverts {
    pub(crate) fn to_text(&self) -> String {
        let field = StoredRevert::field;
        let tests = self.tests.iter().map(|StoredRevert { title, result, hunks, reason }| {
            let hunks = Vec::from_iter(hunks.iter().map(usize::to_string)).join(",");
            format!("test\t{}\t{}\t{hunks}\t{}\n", field(title), result.as_ref(), field(reason))
        });
        let kept =
            self.kept.iter().map(|it| format!("kept\t{}\t{}\t{}\n", it.hunk, it.may_be_cause, field(&it.reason)));
        [format!("edits\t{}\n", self.fingerprint)].into_iter().chain(tests).chain(kept).collect()
    }

    /// Passes over the rows that make no sense.
    pub(crate) fn parse(text: &str) -> StoredReverts {
        let mut reverts = StoredReverts::default();
        for row in text.lines() {
            match Vec::from_iter(row.split('\t'))[..] {
                ["edits", fingerprint, ..] => reverts.fingerprint = fingerprint.to_owned(),
                ["test", title, result, hunks, reason, ..] => reverts.tests.extend(result.parse().map(|result| {
                    let hunks = hunks.split(',').filter_map(|hunk| hunk.parse().ok()).collect();
                    StoredRevert { title: title.to_owned(), result, hunks, reason: reason.to_owned() }
                })),
                ["kept", hunk, may_be_cause, reason, ..] => reverts.kept.extend(hunk.parse().map(|hunk| KeptHunk {
                    hunk,
                    may_be_cause: may_be_cause != "false",
                    reason: reason.to_owned(),
                })),
                _ => {}
            }
        }
        reverts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_it_stored() {
        let stored = "edits\tab\ntest\tA#b\tmended\t0,7\t\ntest\tA#c\tnot-tried\t\twhy\nkept\t3\tfalse\tunseen\n";
        let reverts = StoredReverts::parse(&format!("{stored}test\tA#d\tof-a-later-release\t\t\nkept\n"));
        assert_eq!(reverts.tests[0].hunks, [0, 7]);
        assert_eq!(reverts.to_text(), stored);
    }
}
