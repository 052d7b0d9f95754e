//! The user's own test run: every test's outcome and coverage, across all its JVMs.

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_recording::{
    ClassRecord, Journal, JvmFolder, MethodHits, Outcome, RecordingError, Role, TestRecord, Thrown,
};

use crate::findings::{Failure, Findings, Gap, Status};
use crate::lines::{LineId, Lines, outermost_class};
use crate::wording::some_of;

/// An index into [`Profile::tests`].
pub(crate) type TestId = usize;

pub(crate) struct Test {
    pub jvm: usize,
    pub framework: u32,
    pub class: String,
    pub name: String,
    pub selector: String,
    pub outcome: Outcome,
    pub thrown: Vec<Thrown>,
    pub nanos: u64,
    /// Ascending, as are the methods.
    pub lines: Vec<LineId>,
    /// What ran between the test before and this one.
    pub set_up_lines: Vec<LineId>,
    /// Numbered within the test's JVM.
    pub methods: Vec<u32>,
}

impl Test {
    pub fn failed(&self) -> bool {
        self.outcome == Outcome::Failed
    }

    pub fn title(&self) -> String {
        title(&self.class, &self.name)
    }

    /// How a command names it.
    pub fn words(&self) -> [String; 3] {
        [self.framework.to_string(), self.class.clone(), self.selector.clone()]
    }

    /// Whether a rerun's record is of this test, and ended as it did here.
    pub fn recurs_in(&self, rerun: &TestRecord) -> bool {
        let class = |thrown: &[Thrown]| thrown.first().map(|first| first.class.clone());
        self.is(rerun)
            && rerun
                .ending
                .as_ref()
                .is_some_and(|end| end.outcome == self.outcome && class(&end.thrown) == class(&self.thrown))
    }

    pub fn is(&self, rerun: &TestRecord) -> bool {
        rerun.framework == self.framework && rerun.selector == self.selector
    }
}

fn title(class: &str, name: &str) -> String {
    if name.is_empty() { class.to_owned() } else { format!("{class}#{name}") }
}

pub(crate) struct Jvm {
    pub folder: JvmFolder,
    pub classes: FxHashMap<String, ClassRecord>,
}

#[derive(Default)]
pub(crate) struct Profile {
    pub jvms: Vec<Jvm>,
    /// Those that ended, in the order in which they started.
    pub tests: Vec<Test>,
    pub lines: Lines,
    test_classes: FxHashSet<String>,
    unfinished: Vec<String>,
    gaps: Vec<Gap>,
    seconds: f64,
}

impl Profile {
    pub fn read(folders: &[PathBuf]) -> Result<Profile, RecordingError> {
        let folders = folders.iter().cloned().map(JvmFolder);
        let journals = folders.map(|folder| Ok((folder.profile()?, folder))).collect::<Result<Vec<_>, _>>()?;
        let tests = journals.iter().flat_map(|(journal, _)| &journal.tests);
        let test_classes = tests.map(|test| outermost_class(&test.class).replace('.', "/")).collect();
        let mut profile = Profile { test_classes, ..Profile::default() };
        for (journal, folder) in journals {
            profile.add_jvm(journal, folder);
        }
        Ok(profile)
    }

    /// A class that declares a test is trusted, even in a folder of main code.
    pub fn is_main_code(&self, class: &ClassRecord) -> bool {
        class.role == Role::Main && !self.test_classes.contains(outermost_class(&class.name))
    }

    fn add_jvm(&mut self, journal: Journal, folder: JvmFolder) {
        let mut lines_by_method: FxHashMap<u32, Vec<LineId>> = FxHashMap::default();
        for class in &journal.classes {
            if self.is_main_code(class) {
                lines_by_method.extend((class.first_method..=u32::MAX).zip(self.lines.add_class(class)));
            }
        }
        let mut uptime = 0;
        for TestRecord { framework, class, name, selector, ending } in journal.tests {
            let Some(mut ending) = ending else {
                self.unfinished.push(title(&class, &name));
                continue;
            };
            uptime = uptime.max(ending.jvm_uptime_nanos);
            // A class that failed outside its tests ran nothing but set-up.
            if name.is_empty() {
                ending.hits.append(&mut ending.set_up_hits);
            }
            let methods =
                ending.hits.iter().map(|hits| hits.method).filter(|method| lines_by_method.contains_key(method));
            self.tests.push(Test {
                jvm: self.jvms.len(),
                framework,
                class,
                name,
                selector,
                outcome: ending.outcome,
                nanos: ending.nanos,
                lines: lines_run(&ending.hits, &lines_by_method),
                set_up_lines: lines_run(&ending.set_up_hits, &lines_by_method),
                methods: ascending(methods.collect()),
                thrown: ending.thrown,
            });
        }
        self.seconds += uptime as f64 / 1e9;
        self.gaps.extend(journal.gaps.iter().map(|note| Gap::new(&note.kind, &note.message)));
        if journal.is_cut {
            self.gaps
                .push(Gap::new("recording-cut", "A recording ends early, so later tests of that JVM are missing."));
        }
        self.jvms.push(Jvm {
            folder,
            classes: journal.classes.into_iter().map(|class| (class.name.clone(), class)).collect(),
        });
    }

    pub fn failing(&self) -> impl Iterator<Item = (TestId, &Test)> {
        self.tests.iter().enumerate().filter(|(_, test)| test.failed())
    }

    /// Lists the failures in the order of [`Profile::failing`].
    pub fn describe(&self, findings: &mut Findings) {
        let failure = |(_, test): (TestId, &Test)| Failure {
            test: test.title(),
            exception: test.thrown.first().map_or_else(String::new, |thrown| thrown.class.clone()),
            message: test.thrown.first().map_or_else(String::new, |thrown| thrown.message.clone()),
            reproduced: false,
        };
        findings.failures = self.failing().map(failure).collect();
        findings.tests.failed = findings.failures.len();
        findings.tests.passed = self.tests.iter().filter(|test| test.outcome == Outcome::Passed).count();
        findings.seconds.tests = self.seconds;
        findings.gaps.extend(self.gaps.iter().cloned());
        if !self.unfinished.is_empty() {
            findings.gaps.push(Gap::new(
                "test-unfinished",
                self.unfinished_clause() + ", which counts as neither pass nor fail.",
            ));
        }
        let unnumbered = self.classes_without_lines();
        if !unnumbered.is_empty() {
            let message =
                format!("{} cannot be ranked for lack of line numbers. Compile with -g.", some_of(unnumbered));
            findings.gaps.push(Gap::new("no-line-numbers", message));
        }
    }

    fn unfinished_clause(&self) -> String {
        format!("The JVM ended during {}", some_of(self.unfinished.iter().cloned()))
    }

    /// Those that a failing test ran.
    fn classes_without_lines(&self) -> Vec<String> {
        let ran: FxHashSet<(usize, u32)> =
            self.failing().flat_map(|(_, test)| test.methods.iter().map(|&method| (test.jvm, method))).collect();
        let mut names = Vec::new();
        for (index, jvm) in self.jvms.iter().enumerate() {
            for class in jvm.classes.values().filter(|class| class.methods.iter().all(|method| method.lines.is_empty()))
            {
                if (class.first_method..=u32::MAX)
                    .take(class.methods.len())
                    .any(|method| ran.contains(&(index, method)))
                {
                    names.push(class.name.replace('/', "."));
                }
            }
        }
        ascending(names)
    }

    pub fn reason_not_to_rank(&self) -> Option<Status> {
        if self.failing().next().is_some() {
            None
        } else if !self.unfinished.is_empty() {
            Some(Status::Error(self.unfinished_clause() + ". Look there for System.exit, a crash or a hang."))
        } else if self.tests.iter().any(|test| test.outcome == Outcome::Passed) {
            Some(Status::NoFailures)
        } else {
            Some(Status::NoTests)
        }
    }

    pub fn why_no_line_ran(&self) -> String {
        if self.classes_without_lines().is_empty() {
            "The failing tests ran no line of the main code. Look for the fault in the tests, or check the class \
             folders and the includes and excludes options."
        } else {
            "The classes have no line numbers, so no line can be named. Compile them with -g and run the tests again."
        }
        .to_owned()
    }
}

fn lines_run(methods: &[MethodHits], lines_by_method: &FxHashMap<u32, Vec<LineId>>) -> Vec<LineId> {
    let mut lines = Vec::new();
    for hits in methods {
        let all = lines_by_method.get(&hits.method).map_or(&[][..], Vec::as_slice);
        lines.extend(all.iter().enumerate().filter(|&(index, _)| hits.ran(index)).map(|(_, &line)| line));
    }
    ascending(lines)
}

pub(crate) fn ascending<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}
