//! The lines that an edit or a patch changes. Recordings and reports store both as unified diffs.

use crate::text;

/// Follows a backslash in a diff that has no lines.
pub const TEXT_LEFT_OUT: &str = "The text is left out, since it may hold secrets";

/// Each line keeps its end.
pub struct ChangedLines<'a> {
    /// The number of the first line that is removed, or of the one before which lines are added.
    pub start: usize,
    pub removed: Vec<&'a str>,
    pub added: Vec<&'a str>,
}

impl<'a> ChangedLines<'a> {
    /// Takes a diff of one hunk. A diff library would refuse an edit's, which may be cut short or have no lines.
    pub fn of(diff: &'a str) -> ChangedLines<'a> {
        let mut lines = diff.split_inclusive('\n').skip_while(|line| !line.starts_with("@@ -"));
        let first = lines.next().and_then(|header| header["@@ -".len()..].split([',', ' ']).next()?.parse().ok());
        let lines = Vec::from_iter(lines.filter(|line| !line.starts_with('\\')));
        let is_changed = |line: &&str| !line.starts_with([' ', '\n']);
        let before = lines.iter().position(is_changed).unwrap_or(0);
        // Unchanged lines between the first change and the last one count as removed and added again.
        let span = &lines[before..lines.iter().rposition(is_changed).map_or(0, |last| last + 1)];
        let side = |other| {
            let own = span.iter().filter(|line| !line.starts_with(other));
            own.map(|line| line.strip_prefix(['-', '+', ' ']).unwrap_or(line)).collect()
        };
        ChangedLines { start: first.unwrap_or(1) + before, removed: side('+'), added: side('-') }
    }

    /// Printable, each with its sign, and without the indentation that all share.
    pub fn signed(&self, limit: usize) -> Vec<(char, String)> {
        let signs = self.removed.iter().map(|_| '-').chain(self.added.iter().map(|_| '+'));
        signs.zip(text::outdented(&[&self.removed[..], &self.added].concat(), limit)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_the_unchanged_lines_between_two_changes() {
        let changed = ChangedLines::of("--- a/A\n+++ b/A\n@@ -4,6 +4,6 @@\n a\n\n-b\n+B\n c\n-d\n+D\n e\n");
        assert_eq!(
            (changed.start, changed.removed.concat(), changed.added.concat()),
            (6, "b\nc\nd\n".into(), "B\nc\nD\n".into())
        );
    }
}
