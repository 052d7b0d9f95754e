//! The lines that the user has just changed, as Git sees them. Internal to smartfl.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use rustc_hash::FxHashMap;
use smartfl_findings::{Gap, GapKind};

const WHOLE_FILE: RangeInclusive<u32> = 0..=u32::MAX;

/// Where to ask Git what the user has just changed.
#[derive(Clone, Debug)]
pub struct ChangesSince {
    pub revision: String,
    pub project_root: PathBuf,
}

struct ChangedFile {
    path: String,
    lines: Vec<RangeInclusive<u32>>,
}

#[derive(Default)]
pub struct Changes {
    by_file_name: FxHashMap<String, Vec<ChangedFile>>,
}

impl Changes {
    /// Without Git or a commit there are none, which is a gap only if the user named a revision.
    pub fn read(since: &ChangesSince) -> (Changes, Option<Gap>) {
        let mut changes = Changes::default();
        // Plumbing, which neither writes the index nor obeys the user's settings for diffs.
        let diff = ["diff-index", "--patch", "--unified=0", "--ignore-all-space", "--ignore-blank-lines"];
        let revision = ["--find-renames", "--relative", "--no-prefix", since.revision.as_str(), "--"];
        let Some(patch) = git(since, &[&diff[..], &revision].concat()) else {
            let message = format!(
                "Git cannot compare the project with '{}', so no line counts as changed. Check the since option, \
                 and that the revision has been fetched.",
                since.revision
            );
            return (changes, (since.revision != "HEAD").then(|| Gap::new(GapKind::ChangesUnknown, message)));
        };
        changes.add_patch(&patch);
        let untracked = git(since, &["ls-files", "--others", "--exclude-standard", "-z"]).unwrap_or_default();
        for path in untracked.split_terminator('\0') {
            changes.add(ChangedFile { path: path.to_owned(), lines: vec![WHOLE_FILE] });
        }
        (changes, None)
    }

    fn add_patch(&mut self, patch: &str) {
        for of_one_file in patch.split("\ndiff --git ") {
            let header = of_one_file.lines().take_while(|line| !line.starts_with("@@"));
            if let Some(path) = header.filter_map(|line| line.strip_prefix("+++ ")).last() {
                let lines = of_one_file.lines().filter_map(changed_lines).collect();
                self.add(ChangedFile { path: path.trim_end_matches('\t').trim_matches('"').to_owned(), lines });
            }
        }
    }

    fn add(&mut self, file: ChangedFile) {
        self.by_file_name.entry(file_name(&file.path).to_owned()).or_default().push(file);
    }

    /// Takes a package's folder and a file's name. Only Java requires a file to be in that folder.
    pub fn touch(&self, file: &str, line: u32) -> bool {
        let is_it = |changed: &&ChangedFile| {
            let root = changed.path.strip_suffix(file);
            !file.ends_with(".java") || root.is_some_and(|root| root.is_empty() || root.ends_with('/'))
        };
        let namesakes = self.by_file_name.get(file_name(file)).into_iter().flatten();
        namesakes.filter(is_it).flat_map(|changed| &changed.lines).any(|lines| lines.contains(&line))
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Reads `@@ -7,2 +9,3 @@`. Where lines were only removed, those on either side count.
fn changed_lines(hunk_header: &str) -> Option<RangeInclusive<u32>> {
    let new = hunk_header.strip_prefix("@@ ")?.split(' ').nth(1)?.strip_prefix('+')?;
    let (first, count) = new.split_once(',').unwrap_or((new, "1"));
    let (first, count): (u32, u32) = (first.parse().ok()?, count.parse().ok()?);
    Some(first..=first.saturating_add(count.checked_sub(1).unwrap_or(1)))
}

fn git(since: &ChangesSince, arguments: &[&str]) -> Option<String> {
    let mut command = Command::new("git");
    command.args(["-c", "core.quotePath=false", "-c", "core.fsmonitor=false", "-c", "protocol.allow=never"]);
    command.args(arguments).current_dir(&since.project_root).env("GIT_OPTIONAL_LOCKS", "0");
    let output = command.stdin(Stdio::null()).stderr(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    const CART: &str = "my süße/src/shop/Cart.java";

    fn write(root: &Path, path: &str, lines: &str) {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), lines.replace(' ', "\n").replace('_', " ") + "\n").unwrap();
    }

    fn since(root: &Path, revision: &str) -> ChangesSince {
        ChangesSince { revision: revision.to_owned(), project_root: root.to_owned() }
    }

    fn commit(root: &Path) {
        let identity = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgSign=false"];
        for command in [&["init"][..], &["add", "."], &["commit", "-m", "step"]] {
            git(&since(root, ""), &[&identity, command].concat()).unwrap();
        }
    }

    fn touched(root: &Path, revision: &str, file: &str) -> Vec<u32> {
        let (changes, gap) = Changes::read(&since(root, revision));
        assert_eq!(gap, None);
        (1..=9).filter(|&line| changes.touch(file, line)).collect()
    }

    #[test]
    fn edited_lines_and_the_sides_of_removed_ones_count_but_spacing_does_not() {
        let root = tempfile::tempdir().unwrap();
        write(root.path(), CART, "a b c d e f g h");
        commit(root.path());
        write(root.path(), CART, "a ++_b c __d e g h");

        assert_eq!(touched(root.path(), "HEAD", "shop/Cart.java"), [2, 5, 6]);
        assert_eq!(touched(root.path(), "HEAD", "hop/Cart.java"), [0; 0]);
    }

    #[test]
    fn a_revision_brings_in_commits_and_a_new_file_counts_whole() {
        let root = tempfile::tempdir().unwrap();
        write(root.path(), CART, "a b c");
        commit(root.path());
        write(root.path(), CART, "a b C");
        commit(root.path());
        write(root.path(), "elsewhere/Tax.kt", "a");

        assert_eq!(touched(root.path(), "HEAD", "shop/Cart.java"), [0; 0]);
        assert_eq!(touched(root.path(), "HEAD~1", "shop/Cart.java"), [3]);
        assert_eq!(touched(&root.path().join("my süße"), "HEAD~1", "shop/Cart.java"), [3]);
        assert_eq!(touched(root.path(), "HEAD", "shop/Tax.kt").len(), 9);
    }

    #[test]
    fn outside_git_only_a_named_revision_is_missed() {
        let root = tempfile::tempdir().unwrap();
        write(root.path(), CART, "a");

        assert_eq!(touched(root.path(), "HEAD", "shop/Cart.java"), [0; 0]);
        assert_eq!(Changes::read(&since(root.path(), "main")).1.unwrap().kind, GapKind::ChangesUnknown);
    }
}
