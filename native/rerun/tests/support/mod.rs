//! A made-up recording, and a host that plays its JVMs in process. The tests of `experiment` and `undo` share this.
#![allow(dead_code, reason = "each crate's tests use a part")]

#[path = "../../../recording/tests/formats/encoder.rs"]
mod encoder;

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use encoder::Encoder;
use smartfl_profile::{NoRerun, Profile, TraceOptions};
use smartfl_recording::{Cause, JvmFolder, Outcome};
use smartfl_rerun::{
    Compiled, Compiler, Confinement, Fit, JvmError, Jvms, MutationAtLine, OverlayError, OverlayFile, Permission,
    Progress, Purpose, Runner,
};
use tempfile::TempDir;

/// The only class of main code. Every test runs all of its lines, and each line has one branch.
pub const CLASS: &str = "shop/Cart";
pub const LINES: u32 = 40;
const TEST_CLASS: &str = "shop.CartTest";
const FAILURE: &str = "java.lang.AssertionError";
const OTHER_FAILURE: &str = "java.lang.IllegalStateException";

/// A test as the build ran it.
#[derive(Clone, Copy)]
pub struct Recorded {
    pub name: &'static str,
    pub outcome: Outcome,
    pub cause: Cause,
    pub duration: Duration,
}

pub fn failing(name: &'static str) -> Recorded {
    Recorded { name, outcome: Outcome::Failed, cause: Cause::Own, duration: Duration::from_millis(1) }
}

pub fn passing(name: &'static str) -> Recorded {
    Recorded { outcome: Outcome::Passed, ..failing(name) }
}

pub struct Recording {
    _parent: TempDir,
    pub folder: JvmFolder,
    tests: Vec<Recorded>,
}

impl Recording {
    pub fn of(tests: &[Recorded]) -> Recording {
        let parent = tempfile::tempdir().unwrap();
        let folder = JvmFolder(parent.path().join("jvm"));
        let mut journal = Journal::create(folder.0.join("profile.bin"));
        let class = Encoder::default().bytes(CLASS).bytes("Cart.java").numbers(&[0, 1]).bytes("");
        let method = class.number(1u8).bytes("total").bytes("()I").number(0u8);
        journal.add(1, method.number(LINES).numbers(&Vec::from_iter(1..=LINES.into())));
        for test in tests {
            journal.add_test(test, FAILURE, 0);
        }
        Recording { _parent: parent, folder, tests: tests.to_vec() }
    }

    pub fn profile(&self) -> Profile {
        Profile::read(std::slice::from_ref(&self.folder.0), 0).unwrap()
    }

    /// Each as its kind, a colon and its message.
    pub fn notes(&self) -> Vec<String> {
        self.folder.notes().iter().map(|note| format!("{}: {}", note.kind, note.message)).collect()
    }
}

pub fn trace_options() -> TraceOptions {
    TraceOptions { no_rerun: NoRerun::default(), passing_tests: 50, trace_limit: 1000, graph_limit: 1000 }
}

/// A runner whose time limit is never reached.
pub fn runner<'h>(host: &'h mut FakeHost) -> Runner<'h> {
    Runner::new(host, Instant::now() + Duration::from_secs(3600))
}

struct Journal {
    path: PathBuf,
    tests: u32,
    uptime: Duration,
}

impl Journal {
    fn create(path: PathBuf) -> Journal {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, b"smartfl-journal\n\x01").unwrap();
        Journal { path, tests: 0, uptime: Duration::ZERO }
    }

    fn add(&mut self, tag: u8, fields: Encoder) {
        let record = Encoder::default().number(tag).bytes(fields.0);
        OpenOptions::new().append(true).open(&self.path).unwrap().write_all(&record.0).unwrap();
    }

    fn add_test(&mut self, test: &Recorded, thrown: &str, trace: u32) {
        self.add(2, Encoder::default().number(1u8).bytes(TEST_CLASS).bytes(test.name).bytes(test.name));
        self.uptime += test.duration;
        let times = [test.duration, self.uptime].map(|time| time.as_nanos() as u64);
        let head = Encoder::default().number(self.tests).number(test.outcome as u8).numbers(&times).number(trace);
        let hits = head.numbers(&[0, 1, 1]).bytes([0xff; LINES as usize / 8]);
        let ending = match test.outcome {
            Outcome::Failed => hits.number(1u8).bytes(thrown).bytes("").number(0u8),
            _ => hits.number(0u8),
        };
        self.add(3, ending.number(test.cause as u8));
        self.tests += 1;
    }
}

/// One run of a test, as the script of a [`FakeHost`] sees it.
#[derive(Clone, Debug, Default)]
pub struct Run {
    pub test: &'static str,
    /// The tests that its JVM has run before.
    pub earlier: Vec<&'static str>,
    /// The line and the action.
    pub mutation: Option<(u32, String)>,
    /// The source that the JVM is patched with.
    pub patch: Option<String>,
    /// The text of all overlaid files, in a JVM for reverting.
    pub overlay: Option<String>,
    pub has_fresh_classes: bool,
    /// Only a trial has one.
    pub timeout: Option<Duration>,
    pub is_traced: bool,
    pub is_confined: bool,
}

impl Run {
    pub fn mutates(&self, line: u32, action: &str) -> bool {
        self.mutation == Some((line, action.to_owned()))
    }
}

pub enum End {
    AsRecorded,
    Pass,
    FailOtherwise,
    Endless,
    Lose(JvmError),
}

#[derive(Default)]
struct Jvm {
    journal: Option<Journal>,
    /// What its next run starts from.
    state: Run,
    site_lines: Vec<u32>,
}

pub struct FakeHost {
    tests: Vec<Recorded>,
    script: Box<dyn FnMut(&Run) -> End>,
    tracing: Option<Jvm>,
    reverting: Option<Jvm>,
    overlay: String,
    pub runs: Vec<Run>,
    pub jvms_started: usize,
    pub permission: Permission,
    /// The user cancels after this many runs.
    pub max_runs: usize,
    /// Gives the compiler's errors for the overlaid text, if there are any.
    pub compile_errors: fn(&str) -> Option<OverlayError>,
    /// How long each trial really takes.
    pub delay: Duration,
    /// The times that the journals are to show: for a JVM's start, before each test, and for each test but a JVM's first.
    pub start_up: Duration,
    pub set_up: Duration,
    pub warm_duration: Option<Duration>,
}

impl FakeHost {
    pub fn new(recording: &Recording, script: impl FnMut(&Run) -> End + 'static) -> FakeHost {
        FakeHost {
            tests: recording.tests.clone(),
            script: Box::new(script),
            tracing: None,
            reverting: None,
            overlay: String::new(),
            runs: Vec::new(),
            jvms_started: 0,
            permission: Permission::default(),
            max_runs: usize::MAX,
            compile_errors: |_| None,
            delay: Duration::ZERO,
            start_up: Duration::from_millis(500),
            set_up: Duration::ZERO,
            warm_duration: None,
        }
    }

    fn jvm(&mut self) -> &mut Jvm {
        self.reverting.as_mut().or(self.tracing.as_mut()).expect("a command needs a JVM")
    }

    /// Returns how the test ended, and what it threw if it failed. `None` is for a test that never ended.
    fn play(&mut self, name: &str, run: Run) -> Result<Option<(Recorded, &'static str)>, JvmError> {
        let mut test = *self.tests.iter().find(|test| test.name == name).expect("the build ran that test");
        let run = Run { test: test.name, ..run };
        if !run.earlier.is_empty() {
            test.duration = self.warm_duration.unwrap_or(test.duration);
        }
        self.jvm().state.earlier.push(test.name);
        let end = (self.script)(&run);
        self.runs.push(run);
        match end {
            End::AsRecorded => Ok(Some((test, FAILURE))),
            End::Pass => Ok(Some((Recorded { outcome: Outcome::Passed, cause: Cause::Own, ..test }, FAILURE))),
            End::FailOtherwise => Ok(Some((Recorded { outcome: Outcome::Failed, ..test }, OTHER_FAILURE))),
            End::Endless => Ok(None),
            End::Lose(error) => Err(error),
        }
    }

    fn batch(&mut self, tests: &[&str]) -> Result<String, JvmError> {
        for words in tests.chunks(4) {
            let is_traced = words[3] == "true";
            let run = Run { is_traced, ..self.jvm().state.clone() };
            let (test, thrown) = self.play(words[2], run)?.expect("only a trial can be endless");
            let set_up = self.set_up;
            if let Some(journal) = &mut self.jvm().journal {
                let trace = if is_traced { journal.tests + 1 } else { 0 };
                fs::write(journal.path.with_file_name(format!("trace-{trace}.bin")), "").unwrap();
                journal.uptime += set_up;
                journal.add_test(&test, thrown, trace);
            }
        }
        Ok(String::new())
    }

    fn prepare(&mut self, kinds: &str, places: &[&str]) -> String {
        let jvm = self.jvm();
        jvm.journal = None;
        jvm.site_lines = places.chunks(2).map(|place| place[1].parse().unwrap()).collect();
        if !kinds.contains("branch") {
            jvm.site_lines.clear();
        }
        Vec::from_iter((0..jvm.site_lines.len()).map(|index| format!("{index},branch,"))).join(" ")
    }

    fn trial(&mut self, words: &[&str]) -> Result<String, JvmError> {
        let [_, _, name, fresh, _, millis, action, site, ..] = *words else { panic!("a trial lacks words") };
        std::thread::sleep(self.delay);
        let jvm = self.jvm();
        let mut run = jvm.state.clone();
        run.has_fresh_classes = fresh == "true";
        run.timeout = Some(Duration::from_millis(millis.parse().unwrap()));
        if action != "NONE" {
            run.mutation = Some((jvm.site_lines[site.parse::<usize>().unwrap()], action.to_owned()));
        }
        // Each branch is visited once, and jumps on a tie.
        let visits = " 1,1,1".repeat(if run.mutation.is_some() { 1 } else { jvm.site_lines.len() });
        let ending = match self.play(name, run)? {
            Some((test, thrown)) if test.outcome == Outcome::Failed => {
                format!("failed 10 5 {} 0 0 {thrown}", thrown.len())
            }
            Some(_) => "passed 10 0 0 0 0 -".to_owned(),
            None => "endless 10 0 0 0 0 -".to_owned(),
        };
        Ok(ending + &visits)
    }
}

impl Progress for FakeHost {
    fn is_cancelled(&mut self) -> bool {
        self.runs.len() >= self.max_runs
    }

    fn step(&mut self, _: &str) {}
}

impl Jvms for FakeHost {
    fn can_rerun(&mut self, _: &Path) -> bool {
        true
    }

    fn permission(&self, _: &Path) -> Permission {
        self.permission.clone()
    }

    fn check_faithful(&mut self, _: &Path) -> Result<(), String> {
        Ok(())
    }

    fn start(&mut self, _: &Path, rerun: &Path, purpose: Purpose, confinement: Confinement) -> Result<(), JvmError> {
        self.jvms_started += 1;
        let mut jvm = Jvm::default();
        jvm.state.is_confined = confinement == Confinement::Confined;
        if purpose == Purpose::Reverting {
            jvm.state.overlay = Some(self.overlay.clone());
            self.reverting = Some(jvm);
        } else {
            jvm.journal = Some(Journal { uptime: self.start_up, ..Journal::create(rerun.join("journal.bin")) });
            self.tracing = Some(jvm);
        }
        Ok(())
    }

    fn send(&mut self, words: &[String], _: Duration) -> Result<String, JvmError> {
        let answer = match Vec::from_iter(words.iter().map(String::as_str)).as_slice() {
            ["permit" | "patience", ..] => Ok(String::new()),
            ["size" | "watch", ..] => Ok("0".to_owned()),
            ["failing" | "passing", _, _, tests @ ..] => self.batch(tests),
            ["prepare", kinds, _, _, places @ ..] => Ok(self.prepare(kinds, places)),
            ["try", trial @ ..] => self.trial(trial),
            ["patch", classes @ ..] => {
                self.jvm().state.patch = classes.get(1).map(|&source| source.to_owned());
                Ok("true".to_owned())
            }
            command => panic!("the agent knows no {command:?}"),
        };
        if answer.is_err() && self.reverting.is_none() {
            self.tracing = None;
        }
        answer
    }

    fn stop_overlay_jvm(&mut self) {
        self.reverting = None;
    }

    fn stop_all(&mut self) {
        (self.tracing, self.reverting) = (None, None);
    }
}

/// A source stands for its own class file.
impl Compiler for FakeHost {
    /// Offers `>=` and then `<=` for a `<` on the mutated line.
    fn edits(&mut self, text: &str, mutation: &MutationAtLine) -> Result<Vec<String>, String> {
        let line = text.lines().nth(mutation.line as usize - 1).unwrap();
        Ok([">=", "<="].map(|operator| text.replacen(line, &line.replace('<', operator), 1)).into())
    }

    fn compile(&mut self, _: &Path, class: &str, _: &str, text: &str) -> Result<Compiled, String> {
        (self.compile_errors)(text).map_or_else(|| Ok(vec![class.to_owned(), text.to_owned()]), |error| Err(error.text))
    }

    fn fit(&mut self, _: &Path, _: &OverlayFile) -> Result<Fit, String> {
        Ok(Fit::OnClassPath)
    }

    fn overlay(&mut self, _: &Path, files: &[OverlayFile]) -> Result<Vec<OverlayError>, String> {
        self.overlay = files.iter().flat_map(|file| &file.content).map(|it| String::from_utf8_lossy(it)).collect();
        Ok(Vec::from_iter((self.compile_errors)(&self.overlay)))
    }
}

/// An error in the first file.
pub fn compile_error(line: usize, symbol: &str) -> OverlayError {
    OverlayError { file: Some(0), line, symbol: symbol.to_owned(), text: format!("cannot find {symbol}") }
}
