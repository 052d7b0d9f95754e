//! Checks that recordings from several test runs are of the same code.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};

use crate::profile::Jvm;
use crate::test::Test;

/// How far below a report's `recording` folder its JVMs may lie.
const MAX_DEPTH: usize = 4;

/// By class. Two modules of one build may each have a class of that name.
type Checksums<'p> = BTreeMap<&'p str, BTreeSet<u32>>;

/// Names the first two shards that disagree, and their classes. A class that only one of them loaded cannot mislead.
pub(crate) fn require_same_code(jvms: &[Jvm]) -> Result<(), String> {
    let mut shards: BTreeMap<&Path, Checksums> = BTreeMap::new();
    for jvm in jvms {
        let checksums = shards.entry(shard_of(&jvm.folder.0)).or_default();
        for class in jvm.classes.values() {
            if let Some(checksum) = class.checksum {
                checksums.entry(&class.name).or_default().insert(checksum);
            }
        }
    }
    let mut first_seen: BTreeMap<&str, (&Path, &BTreeSet<u32>)> = BTreeMap::new();
    for (&shard, checksums) in &shards {
        for (&class, own) in checksums {
            let &mut (other, known) = first_seen.entry(class).or_insert((shard, own));
            if known.is_disjoint(own) {
                return Err(format!(
                    "The recordings in {} and {} are of different code: they differ in {}. Record every shard from \
                     the same commit and compiler, or rank them apart.",
                    other.display(),
                    shard.display(),
                    some_of(differences(&shards[other], checksums))
                ));
            }
        }
    }
    Ok(())
}

/// Says so if fewer test runs have left tests than the user expects.
pub(crate) fn missing(jvms: &[Jvm], tests: &[Test], expected: usize) -> Option<Gap> {
    let identity = |jvm: &'_ Jvm| match jvm.launch.shard.as_str() {
        "" => shard_of(&jvm.folder.0).to_string_lossy().into_owned(),
        shard => shard.to_owned(),
    };
    let with_tests: BTreeSet<usize> = tests.iter().map(|test| test.jvm).collect();
    let found = with_tests.into_iter().map(|jvm| identity(&jvms[jvm])).collect::<BTreeSet<_>>().len();
    let message = format!(
        "The recordings hold the tests of only {found} of {expected} shards. Check that each shard ran tests, and that \
         its recording is among those given."
    );
    (found < expected).then(|| Gap::new(GapKind::ShardMissing, message))
}

fn differences(a: &Checksums, b: &Checksums) -> Vec<String> {
    let differing = a.iter().filter(|&(class, own)| b.get(class).is_some_and(|other| other.is_disjoint(own)));
    differing.map(|(class, _)| class.replace('/', ".")).collect()
}

/// A build with several modules has a subfolder of `recording` for each.
fn shard_of(jvm: &Path) -> &Path {
    let recording = jvm.ancestors().take(MAX_DEPTH + 1).find(|folder| folder.ends_with("recording"));
    recording.or(jvm.parent()).unwrap_or(jvm)
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    #[test]
    fn takes_the_modules_of_one_build_for_one_shard() {
        let shard_of = |jvm| super::shard_of(Path::new(jvm)).to_str().unwrap();
        assert_eq!(shard_of("a/recording/core-test/jvm-1-f"), "a/recording");
        assert_eq!(shard_of("a/recording/jvm-1-f"), "a/recording");
        assert_eq!(shard_of("downloads/shard-2/jvm-1-f"), "downloads/shard-2");
    }
}
