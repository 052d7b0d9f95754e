//! The changes that made the tests pass, as every format tells of them.

use smartfl_findings::Fix;

use crate::text;

pub const FILE: &str = "fix.patch";
/// Never "a fix": many such changes are wrong.
pub const TITLE: &str = "A change that makes the tests pass";

/// The lines of a patch that differ.
pub struct Hunk<'a> {
    /// The first that is removed, or the one before which lines are added.
    pub line: usize,
    pub removed: Vec<&'a str>,
    pub added: Vec<&'a str>,
}

impl<'a> Hunk<'a> {
    /// Each line keeps its end.
    pub fn of(fix: &'a Fix) -> Hunk<'a> {
        let mut lines = fix.patch.split_inclusive('\n').skip(2);
        let first = lines.next().and_then(|header| header.strip_prefix("@@ -")?.split(',').next()?.parse().ok());
        let context = lines.clone().take_while(|line| line.starts_with(' ')).count();
        let marked = |sign| lines.clone().filter_map(|line| line.strip_prefix(sign)).collect();
        Hunk { line: first.unwrap_or(1) + context, removed: marked('-'), added: marked('+') }
    }

    /// Printable, each with its sign, and without the indentation that all share.
    pub fn signed_lines(&self, limit: usize) -> Vec<(char, String)> {
        let signs = self.removed.iter().map(|_| '-').chain(self.added.iter().map(|_| '+'));
        signs.zip(text::outdented(&[&self.removed[..], &self.added].concat(), limit)).collect()
    }
}

/// Such as `1 failing test now passes, and 3 others still do.`
pub fn evidence(fix: &Fix) -> String {
    let mended =
        format!("{} now {}", text::count(fix.mended, "failing test"), if fix.mended == 1 { "passes" } else { "pass" });
    let kept = match fix.kept {
        0 => String::new(),
        1 => ", and 1 other still does".to_owned(),
        kept => format!(", and {} others still do", text::grouped(kept)),
    };
    let rest = match fix.not_tried {
        0 if fix.kept == 0 => " No other test runs the line.".to_owned(),
        0 => String::new(),
        count => format!(" Not tried: {} of the line.", text::count(count, "more test")),
    };
    format!("{mended}{kept}.{rest} It may still be wrong.")
}
