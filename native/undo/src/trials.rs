//! Runs one JVM's failing tests on the private copy, each set of hunks once.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use smartfl_evidence::Traces;
use smartfl_profile::{Profile, TestId};
use smartfl_rerun::unmutated::{self, Ending};
use smartfl_rerun::{Confinement, Runner, deed_in};

use crate::HunkSet;
use crate::copy::Copy;
use crate::search::Probe;

pub(crate) const OUT_OF_TIME: &str = "the time limit was reached. Raise timeLimit";
/// A test in a new JVM may have to start a framework, which the first run did too.
const START_UP: Duration = Duration::from_secs(5);
const MAX_START_UP: Duration = Duration::from_secs(60);

pub(crate) struct Trials<'a, 'r, 'h> {
    pub copy: Copy<'a>,
    pub runner: &'r mut Runner<'h>,
    pub profile: &'a Profile,
    pub traces: &'a Traces,
    pub tests: Vec<TestId>,
    pub confinement: Confinement,
    /// An index into the tests: the one that a probe is about.
    pub subject: usize,
    pub deadline: Instant,
    pub memory: Memory,
}

#[derive(Default)]
pub(crate) struct Memory {
    /// What was undone for each set that was asked for.
    undone: BTreeMap<HunkSet, HunkSet>,
    /// By the files that were laid and the hunks undone in them, how each test ended.
    endings: BTreeMap<(BTreeSet<usize>, HunkSet), Vec<Ending>>,
}

impl Trials<'_, '_, '_> {
    /// The subject's ending, and the hunks that were undone for it.
    pub fn with_undone(&mut self, wanted: &HunkSet) -> Result<(Ending, HunkSet), String> {
        let undone = match self.memory.undone.get(wanted) {
            Some(undone) => undone.clone(),
            None => {
                self.check_time()?;
                let undone = self.copy.undo(wanted, self.runner)?;
                if !undone.is_empty() {
                    self.run((self.copy.files_of(&undone), undone.clone()))?;
                }
                self.memory.undone.extend([(wanted.clone(), undone.clone()), (undone.clone(), undone.clone())]);
                undone
            }
        };
        let endings = self.memory.endings.get(&(self.copy.files_of(&undone), undone.clone()));
        Ok((endings.map_or(Ending::AsRecorded, |endings| endings[self.subject].clone()), undone))
    }

    /// The smallest set that has mended the subject so far, on behalf of another test.
    pub fn known_mend(&self) -> Option<&HunkSet> {
        let mending = self
            .memory
            .endings
            .iter()
            .filter(|((_, hunks), endings)| !hunks.is_empty() && endings[self.subject] == Ending::Passed);
        mending.map(|((_, hunks), _)| hunks).min_by_key(|hunks| hunks.len())
    }

    /// Makes sure that the subject fails as recorded when these files are only compiled and laid anew.
    pub fn confirm(&mut self, files: &BTreeSet<usize>) -> Result<(), String> {
        let shows_it = |((laid, _), endings): (&(BTreeSet<usize>, _), &Vec<Ending>)| {
            laid.is_superset(files) && endings[self.subject] == Ending::AsRecorded
        };
        if self.memory.endings.iter().any(shows_it) {
            return Ok(());
        }
        let key = (files.clone(), HunkSet::new());
        if !self.memory.endings.contains_key(&key) {
            self.copy.lay_unchanged(files, self.runner)?;
            self.run(key.clone())?;
        }
        let deed = match &self.memory.endings[&key][self.subject] {
            Ending::AsRecorded => return Ok(()),
            Ending::Passed => "passed",
            Ending::FailedOtherwise => "failed in another way",
            Ending::Stopped(deed) => deed,
            Ending::Reached(deed) => &self.with_advice(deed),
        };
        Err(format!("with nothing undone, in a new JVM on a copy of the classes, the test {deed}"))
    }

    /// Takes what the sandbox kept the subject from doing.
    pub fn with_advice(&self, deed: &str) -> String {
        let test = &self.profile.tests[self.tests[self.subject]];
        let advice = self.runner.permission(&self.profile.jvms[test.jvm].folder).advice(&[test]);
        format!("{deed}, where the sandbox stopped it. {advice}")
    }

    /// Whether the subject has failed in another way with nothing undone.
    pub fn has_strayed(&self) -> bool {
        let mut unedited = self.memory.endings.iter().filter(|((_, hunks), _)| hunks.is_empty());
        unedited.any(|(_, endings)| endings[self.subject] == Ending::FailedOtherwise)
    }

    fn check_time(&mut self) -> Result<(), String> {
        if Instant::now() >= self.deadline || self.runner.is_over() { Err(OUT_OF_TIME.to_owned()) } else { Ok(()) }
    }

    fn run(&mut self, key: (BTreeSet<usize>, HunkSet)) -> Result<(), String> {
        if self.memory.endings.contains_key(&key) {
            return Ok(());
        }
        let (profile, traces, tests) = (self.profile, self.traces, &self.tests);
        let start_up = MAX_START_UP.min(START_UP + Duration::from_secs_f64(profile.seconds()) * 3);
        let endings =
            self.runner.on_overlay(&profile.jvms[profile.tests[tests[0]].jvm].folder, self.confinement, |send| {
                unmutated::prepare(send)?;
                let mut lost = None;
                let mut run = |id: TestId| {
                    let test = &profile.tests[id];
                    if let Some(problem) = &lost {
                        return Ending::Stopped(format!("did not start, as its JVM was lost ({problem})"));
                    }
                    let patience =
                        if test.never_ends() { START_UP } else { start_up + Duration::from_nanos(test.nanos) * 5 };
                    let traced = traces.by_test.get(&id).map_or(&[][..], |trace| &trace.thrown);
                    unmutated::run(send, test, traced, patience).unwrap_or_else(|problem| {
                        let ending = match deed_in(&problem) {
                            Some(deed) => Ending::Reached(deed.to_owned()),
                            None if test.never_ends() => Ending::AsRecorded,
                            None => Ending::Stopped(format!("did not end ({problem})")),
                        };
                        lost = Some(problem);
                        ending
                    })
                };
                let mut after_earlier = |&id: &TestId| {
                    traces.by_test[&id].after.iter().for_each(|&(earlier, _)| drop(run(earlier)));
                    run(id)
                };
                Ok(Vec::from_iter(tests.iter().map(&mut after_earlier)))
            });
        if self.runner.is_over() {
            return Err(OUT_OF_TIME.to_owned());
        }
        log::debug!("With the hunks {:?} undone, the tests end: {endings:?}", key.1);
        self.memory.endings.insert(key, endings?);
        Ok(())
    }
}

impl Probe for Trials<'_, '_, '_> {
    fn mends(&mut self, hunks: &HunkSet) -> Result<Option<HunkSet>, String> {
        let (ending, undone) = self.with_undone(hunks)?;
        if !matches!(ending, Ending::Passed | Ending::AsRecorded) {
            // It may not be the hunks' doing.
            self.confirm(&BTreeSet::new())?;
        }
        Ok((ending == Ending::Passed).then_some(undone))
    }

    fn was_all_in_vain(&mut self) -> bool {
        let widest = self.memory.endings.iter().max_by_key(|((_, hunks), _)| hunks.len());
        widest.is_none_or(|(_, endings)| endings[self.subject] == Ending::AsRecorded)
    }
}
