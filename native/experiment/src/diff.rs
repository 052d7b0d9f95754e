//! Writes one edit to a source file as a patch that `git apply` takes, in the file's own bytes.

use crate::source::SourceToPatch;

const CONTEXT: usize = 3;

pub(crate) struct Diff {
    pub bytes: Vec<u8>,
    /// The same for people to read.
    pub text: String,
}

/// `None` if the lines that differ cannot be written as the file was, as in UTF-16.
pub(crate) fn of(source: &SourceToPatch, edited: &str) -> Option<Diff> {
    let text = source.text();
    let [old, new] = [&text, edited].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let stored: Vec<&[u8]> = source.bytes.split_inclusive(|&byte| byte == b'\n').collect();
    let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let same_at_end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let (old_end, new_end) = (old.len() - same_at_end, new.len() - same_at_end);
    let (first, end) = (start.saturating_sub(CONTEXT), old.len().min(old_end + CONTEXT));
    if stored.len() != old.len() {
        return None;
    }

    // An inserted line has no old form, so its neighbour shows the encoding.
    let telling = start.min(old.len().checked_sub(1)?)..old_end.max(start + 1).min(old.len());
    let encoding = source.encoding;
    if telling.into_iter().any(|line| *encoding.encode(old[line]).0 != *stored[line]) {
        return None;
    }

    // Without Git's own header, the paths count from where `git apply` runs and not from the repository's top.
    let (path, length) = (&source.path, end - first);
    let tab = if path.contains(' ') { "\t" } else { "" };
    let (line, new_length) = (first + 1, length + new_end - old_end);
    let text = format!("--- a/{path}{tab}\n+++ b/{path}{tab}\n@@ -{line},{length} +{line},{new_length} @@\n");
    let mut diff = Diff { bytes: text.clone().into_bytes(), text };
    (first..start).for_each(|line| diff.add(' ', old[line], stored[line]));
    (start..old_end).for_each(|line| diff.add('-', old[line], stored[line]));
    for line in &new[start..new_end] {
        let (bytes, _, is_lossy) = encoding.encode(line);
        if is_lossy {
            return None;
        }
        diff.add('+', line, &bytes);
    }
    (old_end..end).for_each(|line| diff.add(' ', old[line], stored[line]));
    Some(diff)
}

impl Diff {
    fn add(&mut self, sign: char, text: &str, bytes: &[u8]) {
        let end = if text.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
        self.text += &format!("{sign}{text}{end}");
        self.bytes.extend([&[sign as u8], bytes, end.as_bytes()].concat());
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::process::Command;

    use encoding_rs::{Encoding, UTF_8, UTF_16BE, WINDOWS_1252};

    use super::*;

    /// Applies the patch in a folder below a repository's top.
    fn patched(bytes: &[u8], encoding: &'static Encoding, edited: &str) -> Option<Vec<u8>> {
        let path = "my süße/A.java";
        let source = SourceToPatch { path: path.to_owned(), location: path.into(), bytes: bytes.to_vec(), encoding };
        let diff = of(&source, edited)?;
        let top = tempfile::tempdir().unwrap();
        let root = top.path().join("project");
        fs::create_dir_all(root.join("my süße")).unwrap();
        fs::write(root.join(path), bytes).unwrap();
        fs::write(root.join("fix.patch"), diff.bytes).unwrap();
        for (folder, words) in [(top.path(), &["init"][..]), (&root, &["apply", "fix.patch"])] {
            assert!(Command::new("git").args(words).current_dir(folder).output().unwrap().status.success());
        }
        Some(fs::read(root.join(path)).unwrap())
    }

    #[test]
    fn git_applies_it_whatever_the_lines_end_with() {
        for (old, new) in [
            ("1\n2\n3\n4\n5\n6\n7\n8\n9\n", "1\n2\n3\n4\nfive\n6\n7\n8\n9\n"),
            ("a\r\nb\r\nc\r\n", "a\r\nif\r\nb\r\nc\r\n"),
            ("a\nb\r\nü", "a\nb\r\nüü"),
            ("a\rb\rc\r", "a\rB\rc\r"),
            ("}\n}\n", "}\n}\n}\n}"),
        ] {
            assert_eq!(patched(old.as_bytes(), UTF_8, new), Some(new.into()), "{old:?}");
        }
    }

    #[test]
    fn keeps_the_files_encoding_or_declines() {
        assert_eq!(patched(b"// \xe4\n\xf6 < b\n", WINDOWS_1252, "// ä\nö <= b\n").unwrap(), b"// \xe4\n\xf6 <= b\n");
        assert_eq!(patched(b"\0a\0\n\0b\0\n", UTF_16BE, "a\nc\n"), None);
    }
}
