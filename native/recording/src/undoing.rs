//! What came of undoing the user's edits: rows of tab-separated text.

use strum::{AsRefStr, EnumString};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Undoings {
    /// Stands for all the hunks, which the rest names by their indexes.
    pub fingerprint: String,
    pub tests: Vec<UndoneTest>,
    pub kept: Vec<KeptHunk>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UndoneTest {
    pub title: String,
    pub result: UndoResult,
    /// Those whose undoing mended it.
    pub hunks: Vec<usize>,
    /// Why it was not tried, or why the hunks were not narrowed down. A clause.
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, AsRefStr, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum UndoResult {
    Mended,
    /// With every hunk undone that can be.
    FailsAlike,
    FailsOtherwise,
    NotTried,
}

/// One that could not be undone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeptHunk {
    pub hunk: usize,
    /// Not if it is the new test itself, or the tests cannot see it.
    pub may_be_cause: bool,
    pub reason: String,
}

impl UndoneTest {
    /// As it is stored.
    pub fn field(text: &str) -> String {
        text.replace(['\t', '\n', '\r'], " ")
    }
}

impl Undoings {
    pub(crate) fn to_text(&self) -> String {
        let field = UndoneTest::field;
        let tests = self.tests.iter().map(|UndoneTest { title, result, hunks, reason }| {
            let hunks = Vec::from_iter(hunks.iter().map(usize::to_string)).join(",");
            format!("test\t{}\t{}\t{hunks}\t{}\n", field(title), result.as_ref(), field(reason))
        });
        let kept =
            self.kept.iter().map(|it| format!("kept\t{}\t{}\t{}\n", it.hunk, it.may_be_cause, field(&it.reason)));
        [format!("edits\t{}\n", self.fingerprint)].into_iter().chain(tests).chain(kept).collect()
    }

    /// Passes over the rows that make no sense.
    pub(crate) fn parse(text: &str) -> Undoings {
        let mut undoings = Undoings::default();
        for row in text.lines() {
            match Vec::from_iter(row.split('\t'))[..] {
                ["edits", fingerprint, ..] => undoings.fingerprint = fingerprint.to_owned(),
                ["test", title, result, hunks, reason, ..] => undoings.tests.extend(result.parse().map(|result| {
                    let hunks = hunks.split(',').filter_map(|hunk| hunk.parse().ok()).collect();
                    UndoneTest { title: title.to_owned(), result, hunks, reason: reason.to_owned() }
                })),
                ["kept", hunk, may_be_cause, reason, ..] => undoings.kept.extend(hunk.parse().map(|hunk| KeptHunk {
                    hunk,
                    may_be_cause: may_be_cause != "false",
                    reason: reason.to_owned(),
                })),
                _ => {}
            }
        }
        undoings
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_it_stored() {
        let stored = "edits\tab\ntest\tA#b\tmended\t0,7\t\ntest\tA#c\tnot-tried\t\twhy\nkept\t3\tfalse\tunseen\n";
        let undoings = Undoings::parse(&format!("{stored}test\tA#d\tof-a-later-release\t\t\nkept\n"));
        assert_eq!(undoings.tests[0].hunks, [0, 7]);
        assert_eq!(undoings.to_text(), stored);
    }
}
