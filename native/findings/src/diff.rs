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
        let context = lines.clone().take_while(|line| line.starts_with(' ')).count();
        let signed = |sign| lines.clone().filter_map(|line| line.strip_prefix(sign)).collect();
        ChangedLines { start: first.unwrap_or(1) + context, removed: signed('-'), added: signed('+') }
    }

    /// Printable, each with its sign, and without the indentation that all share.
    pub fn signed(&self, limit: usize) -> Vec<(char, String)> {
        let signs = self.removed.iter().map(|_| '-').chain(self.added.iter().map(|_| '+'));
        signs.zip(text::outdented(&[&self.removed[..], &self.added].concat(), limit)).collect()
    }
}
