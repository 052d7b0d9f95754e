//! Finds where two versions of a file differ. In code, comments and layout do not count.

use std::ops::{Range, RangeInclusive};

use imara_diff::{Algorithm, Diff, InternedInput};
use smartfl_findings::TEXT_LEFT_OUT;
use smartfl_source::{Member, Secrets};

use crate::edited_file::{EditedFile, Version};

const MAX_SHOWN_LINES: usize = 200;
/// This many neighbouring differences are checked together for being only a new wrapping of the same code. Without a
/// bound, each would be compared with all before it.
const MAX_DIFFERENCES_IN_A_REWRAP: usize = 4;

#[derive(Clone, Debug)]
pub struct Hunk {
    /// An index into the edited files.
    pub file: usize,
    /// The lines that differ, counted from 0.
    pub old: Range<usize>,
    pub new: Range<usize>,
    /// Those lines with the comments and blank lines around them, since a comment may open or close there.
    pub old_span: Range<usize>,
    pub new_span: Range<usize>,
}

/// One version's lines, less those of code that hold only comments and spacing.
struct Side {
    compared: Vec<Vec<u8>>,
    /// Where each compared line is in the file.
    indexes: Vec<usize>,
    length: usize,
}

impl Side {
    fn of(version: &Version) -> Side {
        let lines = version.compared_lines().into_iter().enumerate().filter(|(_, line)| !line.is_empty());
        let (indexes, compared) = lines.unzip();
        Side { compared, indexes, length: version.lines.len() }
    }

    /// The lines of the file between the compared lines on either side of a part.
    fn span(&self, part: &Range<usize>) -> Range<usize> {
        let start = part.start.checked_sub(1).map_or(0, |before| self.indexes[before] + 1);
        start..self.indexes.get(part.end).copied().unwrap_or(self.length)
    }

    /// The lines of the file from the first line of a part to its last.
    fn lines(&self, part: &Range<usize>) -> Range<usize> {
        let start = self.span(part).start;
        if part.is_empty() { start..start } else { self.indexes[part.start]..self.indexes[part.end - 1] + 1 }
    }
}

pub(crate) fn hunks_of(edited: &EditedFile, file: usize) -> Vec<Hunk> {
    let all = |version: &Option<Version>| 0..version.as_ref().map_or(0, |it| it.lines.len());
    let (old, new) = (all(&edited.old), all(&edited.new));
    let whole = Hunk { file, old_span: old.clone(), new_span: new.clone(), old, new };
    let (old, new) = match (&edited.old, &edited.new) {
        (Some(old), Some(new)) if old.is_text && new.is_text => (Side::of(old), Side::of(new)),
        (Some(old), Some(new)) if !old.bytes.is_empty() && old.bytes == new.bytes => return Vec::new(),
        _ => return vec![whole],
    };
    let hunk = |Parts { before, after }| Hunk {
        file,
        old: old.lines(&before),
        new: new.lines(&after),
        old_span: old.span(&before),
        new_span: new.span(&after),
    };
    differing_parts(&old.compared, &new.compared).into_iter().map(hunk).collect()
}

/// A range of the old compared lines, and the range of the new ones that replaces it.
struct Parts {
    before: Range<usize>,
    after: Range<usize>,
}

fn differing_parts(old: &[Vec<u8>], new: &[Vec<u8>]) -> Vec<Parts> {
    if old.concat() == new.concat() {
        return Vec::new();
    }
    let mut input = InternedInput::default();
    input.update_before(old.iter().map(Vec::as_slice));
    input.update_after(new.iter().map(Vec::as_slice));
    let mut diff = Diff::compute(Algorithm::Histogram, &input);
    diff.postprocess_no_heuristic(&input);
    let widened = |range: Range<u32>| range.start as usize..range.end as usize;
    let mut found: Vec<Parts> = Vec::new();
    for hunk in diff.hunks() {
        let (old_end, new_end) = (hunk.before.end as usize, hunk.after.end as usize);
        found.push(Parts { before: widened(hunk.before), after: widened(hunk.after) });
        // A brace that has moved may match another, which splits one rewrapping into several differences.
        let is_rewrapped_from = |&first: &usize| {
            old[found[first].before.start..old_end].concat() == new[found[first].after.start..new_end].concat()
        };
        if let Some(first) = (0..found.len()).rev().take(MAX_DIFFERENCES_IN_A_REWRAP).find(is_rewrapped_from) {
            found.truncate(first);
        }
    }
    found
}

impl Hunk {
    /// Its lines in the file as it is now, counted from 1. If it only removes lines, this is the line before them.
    pub fn place(&self) -> RangeInclusive<u32> {
        let end = self.new.end.max(1) as u32;
        end.min(self.new.start as u32 + 1)..=end
    }

    /// Like [`Hunk::place`], but a hunk that only removes lines covers those on either side.
    pub fn lines(&self) -> RangeInclusive<u32> {
        if self.new.is_empty() { self.new_span.start as u32..=self.new_span.end as u32 + 1 } else { self.place() }
    }

    /// The members whose heads it changes, as they were and as they are.
    pub fn declarations<'f>(&self, file: &'f EditedFile) -> impl Iterator<Item = &'f Member> {
        let sides = [(&file.old, self.old.clone()), (&file.new, self.new.clone())];
        sides.into_iter().filter(|(_, lines)| !lines.is_empty()).flat_map(|(version, lines)| {
            let members = version.iter().flat_map(|version| &version.code.members);
            members.filter(move |it| *it.lines.start() as usize <= lines.end && lines.start < it.head_end as usize)
        })
    }

    /// The lines that it removed, and those that it added.
    pub fn texts<'f>(&self, file: &'f EditedFile) -> [&'f [String]; 2] {
        let part = |version: &'f Option<Version>, lines: &Range<usize>| {
            version.as_ref().map_or(&[][..], |version| &version.lines[lines.clone()])
        };
        [part(&file.old, &self.old), part(&file.new, &self.new)]
    }

    /// The hunk as a unified diff without context. The environment's secrets are not masked, so no report may show it.
    pub fn diff(&self, file: &EditedFile) -> String {
        self.masked_diff(file, &Secrets::default())
    }

    /// The diff for a report. A resource may hold secrets that no mask knows, so its text needs a reason to be shown.
    pub fn shown_diff(&self, file: &EditedFile, reverting_makes_test_pass: bool, secrets: &Secrets) -> String {
        let may_be_shown = reverting_makes_test_pass && !Secrets::is_named_like_a_secret(&file.location);
        if file.holds_settings() && file.latest().is_text && !may_be_shown {
            format!("{}\\ {TEXT_LEFT_OUT}\n", self.header())
        } else {
            self.masked_diff(file, secrets)
        }
    }

    fn header(&self) -> String {
        let range = |lines: &Range<usize>| match lines.len() {
            0 => format!("{},0", lines.start),
            1 => lines.end.to_string(),
            length => format!("{},{length}", lines.start + 1),
        };
        format!("@@ -{} +{} @@\n", range(&self.old), range(&self.new))
    }

    fn masked_diff(&self, file: &EditedFile, secrets: &Secrets) -> String {
        let mut diff = self.header();
        for (sign, version, lines) in [('-', &file.old, &self.old), ('+', &file.new, &self.new)] {
            let Some(version) = version else { continue };
            let shown = lines.start..lines.end.min(lines.start + MAX_SHOWN_LINES);
            let masked = if file.is_code() {
                version.lines[shown].iter().map(|line| secrets.mask_code(line)).collect()
            } else {
                secrets.mask_resource(&version.lines, shown)
            };
            diff.extend(masked.iter().map(|line| format!("{sign}{line}\n")));
            let has_last_line = !lines.is_empty() && lines.end == version.lines.len();
            if lines.len() > MAX_SHOWN_LINES {
                diff += &format!("\\ {} more lines\n", lines.len() - MAX_SHOWN_LINES);
            } else if has_last_line && version.lacks_last_line_end() && file.differs_in_last_line_end() {
                diff += "\\ No newline at end of file\n";
            }
        }
        if !file.latest().is_text {
            diff += "\\ The file is binary, large or unreadable\n";
        }
        diff
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use smartfl_source::Project;

    use super::*;
    use crate::FileKind;

    fn edited(name: &str, old: &[u8], new: &[u8]) -> EditedFile {
        let kind = if name.ends_with(".java") { FileKind::MainCode } else { FileKind::Resource };
        let version = |bytes: &[u8]| Some(Version::of(name.as_ref(), bytes.to_vec(), kind, &Project::default()));
        let (location, path) = (name.into(), name.into());
        EditedFile { location, path, kind, old: version(old), new: version(new), obstacle: None }
    }

    fn diffs(old: &str, new: &str) -> Vec<String> {
        let file = edited("A.java", old.as_bytes(), new.as_bytes());
        hunks_of(&file, 0).iter().map(|hunk| hunk.diff(&file)).collect()
    }

    #[test]
    fn comments_and_layout_are_no_edits_even_beside_one() {
        let old = "if (a) {\n  f(b, c);\n} else {\n  g();\n}\nkeep();\nx = 1;\n";
        let new = "\u{feff}/** Why. */\r\nif (a)\r\n{\r\n  f(b,\r\n    c); // why\r\n}\r\nelse\r\n{\r\n\tg();\r\n}\r\nkeep();\r\nx = 2;";
        assert_eq!(diffs(old, new), ["@@ -7 +12 @@\n-x = 1;\n+x = 2;\n"]);
        assert_eq!(diffs("s = \"a b\";", "s = \"a  b\";").len(), 1);
        assert_eq!(diffs("s = \"//a\";", "s = \"//b\";").len(), 1);
    }

    #[test]
    fn spacing_that_makes_other_operators_is_an_edit() {
        assert_eq!(diffs("c = a++ + b;", "c = a + ++b;").len(), 1);
        assert_eq!(diffs("c = - -a;", "c = --a;").len(), 1);
        assert_eq!(diffs("c = a++ + b;", "c = a+++b;").len(), 0);
    }

    #[test]
    fn an_escaped_quote_does_not_end_a_text_block() {
        let old = "s = \"\"\"\n  Quote with \\\"\"\" as\n  https://example.com/v1\n  \\\\\"\"\"; // v1\n";
        assert_eq!(diffs(old, &old.replace("/v1", "/v2")).len(), 1);
        assert_eq!(diffs(old, &old.replace("// v1", "// v2")).len(), 0);
    }

    #[test]
    fn code_that_is_commented_out_is_removed_and_comes_back_whole() {
        let (old, new) = (b"a();\nb();\nc();\n", b"a();\n/*\nb();\n*/\nc();\n");
        let file = edited("A.java", old, new);
        let hunks = hunks_of(&file, 0);
        assert_eq!(Vec::from_iter(hunks.iter().map(|hunk| (hunk.place(), hunk.lines()))), [(1..=1, 1..=5)]);
        assert_eq!(file.reverted(&[&hunks[0]]).unwrap(), old);
    }

    #[test]
    fn a_resource_keeps_its_encoding_and_its_line_ends() {
        let file = edited("a.properties", b"a=\xe4\r\nb=1\r\nc=1\r\nd=1", b"a=\xf6\r\nb=1\r\nc=2\r\nd=1");
        let hunks = hunks_of(&file, 0);
        assert_eq!(file.reverted(&[&hunks[0]]).unwrap(), b"a=\xe4\r\nb=1\r\nc=2\r\nd=1");
    }

    #[test]
    fn a_resource_shows_its_text_only_if_reverting_it_makes_a_test_pass() {
        let file = edited("a.yml", b"token: |\n  x\nfee: 5\n", b"token: |\n  made-up\nfee: 6\n");
        let shown = |makes_test_pass| hunks_of(&file, 0)[0].shown_diff(&file, makes_test_pass, &Secrets::default());
        assert_eq!(shown(false), format!("@@ -2,2 +2,2 @@\n\\ {TEXT_LEFT_OUT}\n"));
        assert_eq!(shown(true), "@@ -2,2 +2,2 @@\n-  ***\n-fee: 5\n+  ***\n+fee: 6\n");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Default::default() })]

        #[test]
        fn reverting_every_hunk_gives_a_resource_its_old_bytes(old in "[ab \r\n]{0,16}", new in "[ab \r\n]{0,16}") {
            let file = edited("a.txt", old.as_bytes(), new.as_bytes());
            let hunks = hunks_of(&file, 0);
            prop_assert_eq!(file.reverted(&Vec::from_iter(&hunks)).unwrap(), old.as_bytes());
        }

        #[test]
        fn reverting_every_hunk_gives_code_its_old_tokens(old in "([a-c]{1,2};|// x|\\}|)(\n([a-c]{1,2};|// x|\\}|)){0,12}", new in "([a-c]{1,2};|// y|\\}|)(\n([a-c]{1,2};|// y|\\}|)){0,12}") {
            let file = edited("A.java", old.as_bytes(), new.as_bytes());
            let hunks = hunks_of(&file, 0);
            let undone = file.reverted(&Vec::from_iter(&hunks)).unwrap();
            prop_assert!(hunks_of(&edited("A.java", old.as_bytes(), &undone), 0).is_empty());
        }
    }
}
