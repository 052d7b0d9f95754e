//! Joins the journals of a test run's JVMs.

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_findings::{FailedTest, Gap, GapKind};
use smartfl_recording::limits::MAX_WEIGHT;
use smartfl_recording::{
    Cause, ClassRecord, Journal, JvmFolder, Launch, Note, Outcome, ReadFile, RecordingError, Role, TestRecord,
};

use crate::coverage::{MethodNumbers, Probes};
use crate::lines::{LineId, Lines, outermost_class};
use crate::test::Test;
use crate::{retries, shards, unfinished};

/// An index into [`Profile::tests`].
pub type TestId = usize;

pub struct Jvm {
    pub folder: JvmFolder,
    pub classes: FxHashMap<String, ClassRecord>,
    pub launch: Launch,
    pub(crate) is_cut: bool,
}

#[derive(Default)]
pub struct Profile {
    pub jvms: Vec<Jvm>,
    /// In the order in which they started.
    pub tests: Vec<Test>,
    pub lines: Lines,
    failing_ids: Vec<TestId>,
    test_classes: FxHashSet<String>,
    method_numbers: MethodNumbers,
    /// The classes that have no line numbers, by the numbers of their methods.
    pub(crate) unnumbered: FxHashMap<u32, String>,
    /// The outermost classes that have line numbers in or below them.
    pub(crate) numbered: FxHashSet<String>,
    /// Why the profiles of some JVMs are missing.
    pub(crate) unreadable: Vec<String>,
    pub(crate) gaps: Vec<Gap>,
    pub(crate) seconds: f64,
}

impl Profile {
    /// A JVM whose profile is damaged is left out, so that the others can still be ranked.
    pub fn read(folders: &[PathBuf], expected_shards: usize) -> Result<Profile, String> {
        let mut profile = Profile::default();
        let (mut journals, mut weight) = (Vec::new(), 0);
        for folder in folders.iter().cloned().map(JvmFolder) {
            match folder.profile() {
                Ok(journal) => {
                    weight += journal.weight;
                    if weight > MAX_WEIGHT {
                        let recording = folder.0.parent().unwrap_or(&folder.0);
                        return Err(RecordingError::TooLarge(recording.to_owned()).to_string());
                    }
                    journals.push((journal, folder));
                }
                Err(error @ (RecordingError::LaterFormat(..) | RecordingError::TooLarge(_))) => {
                    return Err(error.to_string());
                }
                Err(error) => profile.unreadable.push(error.to_string()),
            }
        }
        let tests = journals.iter().flat_map(|(journal, _)| &journal.tests);
        profile.test_classes = tests.map(|test| outermost_class(&test.class).replace('.', "/")).collect();
        for (journal, folder) in journals {
            profile.add_jvm(journal, folder);
        }
        shards::require_same_code(&profile.jvms)?;
        profile.gaps.extend(retries::settle(&mut profile.tests, &profile.jvms));
        profile.gaps.extend(unfinished::judge(&mut profile.tests, &profile.jvms));
        profile.gaps.extend(shards::missing(&profile.jvms, &profile.tests, expected_shards));
        profile.failing_ids = profile.failing().map(|(id, _)| id).collect();
        Ok(profile)
    }

    /// Takes a class name with slashes, as that JVM loaded it.
    pub fn line_in(&self, jvm: usize, class: &str, number: u32) -> Option<LineId> {
        let origin = self.jvms[jvm].classes.get(class).map_or("", |class| &class.origin);
        self.lines.find(class, origin, number)
    }

    /// How long the JVMs took, together.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The project's files that the failing tests opened when they were rerun.
    pub fn read_files(&self) -> Vec<ReadFile> {
        ascending(self.jvms.iter().flat_map(|jvm| jvm.folder.reruns()).flat_map(|rerun| rerun.read_files()).collect())
    }

    /// A class that declares a test is trusted, even in a folder of main code.
    pub fn is_main_code(&self, class: &ClassRecord) -> bool {
        class.role == Role::Main && !self.test_classes.contains(outermost_class(&class.name))
    }

    /// Whether a test can run in a JVM like that one. A failing test needs its own, whose properties may matter.
    pub fn can_run_in(&self, test: TestId, jvm: usize) -> bool {
        let test = &self.tests[test];
        test.jvm == jvm || (!test.failed() && !test.is_bound_to_its_jvm() && self.are_alike(test.jvm, jvm))
    }

    pub fn are_alike(&self, jvm: usize, other: usize) -> bool {
        let key = &self.jvms[jvm].launch.key;
        jvm == other || (!key.is_empty() && *key == self.jvms[other].launch.key)
    }

    fn add_jvm(&mut self, journal: Journal, folder: JvmFolder) {
        let mut probes = Probes::default();
        for class in &journal.classes {
            self.add_class(class, &mut probes);
        }
        let endings = journal.tests.iter().filter_map(|test| test.ending.as_ref().or(test.last_seen.as_ref()));
        self.seconds += endings.map(|ending| ending.jvm_uptime_nanos).max().unwrap_or(0) as f64 / 1e9;
        self.tests.extend(journal.tests.into_iter().map(|record| test_of(record, self.jvms.len(), &probes)));
        self.gaps.extend(journal.gaps.into_iter().map(gap_of));
        if journal.is_cut {
            self.gaps.push(Gap::new(
                GapKind::RecordingCut,
                "A recording ends early, so later tests of that JVM are missing.",
            ));
        }
        self.jvms.push(Jvm {
            folder,
            classes: journal.classes.into_iter().map(|class| (class.name.clone(), class)).collect(),
            launch: journal.launch,
            is_cut: journal.is_cut,
        });
    }

    fn add_class(&mut self, class: &ClassRecord, probes: &mut Probes) {
        let is_main_code = self.is_main_code(class);
        let first = self.method_numbers.first_of(class);
        let lacks_lines = is_main_code && class.methods.iter().all(|method| method.lines.is_empty());
        if !lacks_lines {
            self.numbered.insert(outermost_class(&class.name).replace('/', "."));
        }
        let ids = (class.first_method..=u32::MAX).zip(first..);
        for ((id, number), lines) in ids.zip(self.lines.add_class(class, is_main_code)) {
            if lacks_lines {
                self.unnumbered.insert(number, class.name.replace('/', "."));
            }
            if is_main_code || lines.iter().any(Option::is_some) {
                probes.add(id, number, lines);
            }
        }
    }

    /// What the reruns and the experiments have noted in the recording so far.
    pub fn notes(&self) -> Vec<Gap> {
        self.jvms.iter().flat_map(|jvm| jvm.folder.notes()).map(gap_of).collect()
    }

    /// By line, how many tests with that outcome ran it.
    pub fn runs_by_line(&self, outcome: Outcome) -> Vec<u32> {
        let mut runs = vec![0; self.lines.len()];
        for line in self.tests.iter().filter(|test| test.outcome == outcome).flat_map(|test| &test.lines) {
            runs[line.0 as usize] += 1;
        }
        runs
    }

    pub fn failed_test(&self, test: TestId) -> FailedTest {
        FailedTest { index: self.failing_ids.binary_search(&test).unwrap_or(0), title: self.tests[test].title() }
    }

    pub fn failing(&self) -> impl Iterator<Item = (TestId, &Test)> {
        self.tests.iter().enumerate().filter(|(_, test)| test.failed())
    }
}

fn test_of(
    TestRecord { framework, class, name, selector, ending, last_seen }: TestRecord,
    jvm: usize,
    probes: &Probes,
) -> Test {
    let unseen = Test {
        jvm,
        framework,
        class,
        name,
        selector,
        outcome: Outcome::Failed,
        cause: Cause::Stuck,
        thrown: Vec::new(),
        nanos: 0,
        lines: Vec::new(),
        set_up_lines: Vec::new(),
        methods: Vec::new(),
    };
    let Some(ending) = ending.or(last_seen) else {
        return Test { thrown: vec![unfinished::unseen_failure()], ..unseen };
    };
    // A class that failed outside its tests ran nothing but set-up.
    let all_hits = [&ending.hits, &ending.set_up_hits];
    let (own, set_up) = all_hits.split_at(if unseen.name.is_empty() { 2 } else { 1 });
    Test {
        outcome: ending.outcome,
        cause: ending.cause,
        nanos: ending.nanos,
        lines: probes.lines(own),
        set_up_lines: probes.lines(set_up),
        methods: probes.methods(own),
        thrown: ending.thrown,
        ..unseen
    }
}

pub fn ascending<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

pub fn gap_of(note: Note) -> Gap {
    Gap::named(&note.kind, note.message)
}
