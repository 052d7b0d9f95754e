//! Writes one edit to a source file as a patch that `git apply -p1` takes from the project's root.

use diffy::{DiffOptions, PatchFormatter};
use smartfl_source::git;

use crate::source::SourceToPatch;

pub(crate) struct Diff {
    /// The patch for Git.
    pub bytes: Vec<u8>,
    /// The same for people to read.
    pub text: String,
}

/// `None` if the lines that differ cannot be written as the file was, as in UTF-16.
pub(crate) fn of(source: &SourceToPatch, edited: &str) -> Option<Diff> {
    let original = source.text();
    let text = unified(&source.path, original.as_bytes(), edited.as_bytes());
    let bytes = if is_converted_by_git(source) {
        text.clone()
    } else {
        unified(&source.path, &source.bytes, &encoded(source, &original, edited)?)
    };
    Some(Diff { bytes, text: String::from_utf8_lossy(&text).into_owned() })
}

/// The patch has no `diff --git` header, with which Git would count its paths from the repository's top.
fn unified(path: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut options = DiffOptions::new();
    options.set_original_filename(format!("a/{path}")).set_modified_filename(format!("b/{path}"));
    let (formatter, mut bytes) = (PatchFormatter::new().suppress_blank_empty(false), Vec::new());
    formatter.write_patch_into(&options.create_patch_bytes(old, new), &mut bytes).expect("a Vec takes any bytes");
    bytes
}

/// Git converts a file that has a `working-tree-encoding` to UTF-8 before it applies a patch, and back afterwards.
fn is_converted_by_git(SourceToPatch { location, .. }: &SourceToPatch) -> bool {
    let (Some(folder), Some(name)) = (location.parent(), location.file_name()) else { return false };
    let answer = git::run(folder, &["check-attr", "working-tree-encoding", "--", &name.to_string_lossy()]);
    answer.is_ok_and(|answer| !answer.ends_with(b": unspecified\n") && !answer.ends_with(b": unset\n"))
}

/// Returns the edited file's bytes. The lines before and after the edit keep theirs, even those that do not decode.
fn encoded(source: &SourceToPatch, original: &str, edited: &str) -> Option<Vec<u8>> {
    let [old, new] = [original, edited].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let stored = Vec::from_iter(source.bytes.split_inclusive(|&byte| byte == b'\n'));
    if stored.len() != old.len() || source.encoding.output_encoding() != source.encoding {
        return None;
    }
    let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let same_at_end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let (old_end, new_end) = (old.len() - same_at_end, new.len() - same_at_end);
    let (removed, added) = (old[start..old_end].concat(), new[start..new_end].concat());
    let (added, _, is_lossy) = source.encoding.encode(&added);
    if is_lossy || *source.encoding.encode(&removed).0 != stored[start..old_end].concat() {
        return None;
    }
    Some([&stored[..start], &[&added], &stored[old_end..]].concat().concat())
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::process::Command;

    use encoding_rs::{Encoding, UTF_8, UTF_16BE, WINDOWS_1252};

    use super::*;

    /// The project is a folder below its repository's top, and has a module of the same name.
    const PATH: &str = "app/my süße/A.java";

    fn patched(bytes: &[u8], encoding: &'static Encoding, edited: &str) -> Option<Vec<u8>> {
        patched_under("", bytes, encoding, edited)
    }

    fn patched_under(attributes: &str, bytes: &[u8], encoding: &'static Encoding, edited: &str) -> Option<Vec<u8>> {
        let top = tempfile::tempdir().unwrap();
        let (root, location) = (top.path().join("app"), top.path().join("app").join(PATH));
        let git = |folder, words: &[&str]| {
            let output = Command::new("git").args(words).current_dir(folder).output().unwrap();
            assert!(output.status.success(), "{output:?}");
        };
        git(top.path(), &["init"]);
        fs::create_dir_all(location.parent().unwrap()).unwrap();
        fs::write(top.path().join(".gitattributes"), attributes).unwrap();
        fs::write(&location, bytes).unwrap();
        let source = SourceToPatch { path: PATH.to_owned(), location, bytes: bytes.to_vec(), encoding };
        fs::write(root.join("fix.patch"), of(&source, edited)?.bytes).unwrap();
        git(&root, &["apply", "-p1", "fix.patch"]);
        Some(fs::read(source.location).unwrap())
    }

    #[test]
    fn git_applies_it_whatever_the_lines_end_with() {
        for (old, new) in [
            ("1\n2\n3\n\n5\n6\n7\n8\n9\n", "1\n2\n3\n\nfive\n6\n7\n8\n9\n"),
            ("a\r\nb\r\nc\r\n", "a\r\nif\r\nb\r\nc\r\n"),
            ("a\nb\r\nü", "a\nb\r\nüü"),
            ("a\rb\rc\r", "a\rB\rc\r"),
            ("}\n}\n", "}\n}\n}\n}"),
        ] {
            assert_eq!(patched(old.as_bytes(), UTF_8, new), Some(new.into()), "{old:?}");
        }
    }

    #[test]
    fn writes_the_changed_lines_in_the_declared_encoding_or_declines() {
        assert_eq!(patched(b"// \xe4\n\xf6 < b\n", WINDOWS_1252, "// ä\nö <= b\n").unwrap(), b"// \xe4\n\xf6 <= b\n");
        assert_eq!(patched(b"a\n", WINDOWS_1252, "λ\n"), None);
        assert_eq!(patched(b"\xf6 < b\n", UTF_8, "\u{fffd} <= b\n"), None);
        assert_eq!(patched(b"\0a\0\n\0b\0\n", UTF_16BE, "a\nc\nb\n"), None);
    }

    #[test]
    fn keeps_the_bytes_of_the_lines_that_it_does_not_change() {
        let patched = patched(b"// \xe4\na < b\n// \xf6\n", UTF_8, "// \u{fffd}\na <= b\n// \u{fffd}\n");
        assert_eq!(patched.unwrap(), b"// \xe4\na <= b\n// \xf6\n");
    }

    #[test]
    fn git_applies_it_to_a_file_that_git_converts() {
        let attributes = "*.java working-tree-encoding=ISO-8859-1";
        let patched = patched_under(attributes, b"// \xe4\n\xf6 < b\n", WINDOWS_1252, "// ä\nö <= b\n");
        assert_eq!(patched.unwrap(), b"// \xe4\n\xf6 <= b\n");
    }
}
