//! What `Core.locate` takes. The driver has checked the options, and `CoreSettings.java` writes them.

use std::path::PathBuf;
use std::time::Duration;

use serde::Deserialize;
use smartfl_findings::Model;
use smartfl_locate::{ChangesSince, NoRerun, Options, PaperOptions, Project, TraceOptions};
use smartfl_report::Export;
use smartfl_rerun::{FrontEnd, Permission};

use crate::messages::NativePath;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Settings {
    jvms: Vec<Jvm>,
    report_folder: NativePath,
    project_root: NativePath,
    sources: Vec<NativePath>,
    test_sources: Vec<NativePath>,
    classes: Vec<NativePath>,
    front_end: FrontEnd,
    encoding: Option<String>,
    is_since_given: bool,
    shards: usize,
    uses_colour: bool,
    // The rest are the user's options.
    model: String,
    time_limit: u64,
    experiments: usize,
    no_rerun: String,
    passing_tests: usize,
    trace_limit: usize,
    graph_limit: usize,
    p0_narrow: f64,
    p0_wide: f64,
    threads: usize,
    since: String,
    top: usize,
    values: bool,
    exports: Vec<Export>,
}

#[derive(Deserialize)]
struct Jvm {
    folder: NativePath,
    rerun: String,
}

impl Settings {
    /// Each recorded JVM's folder, with which of its tests may run outside the sandbox.
    pub fn jvms(&self) -> Vec<(PathBuf, Permission)> {
        let permission = |jvm: &Jvm| Permission { patterns: jvm.rerun.clone(), front_end: self.front_end };
        self.jvms.iter().map(|jvm| (jvm.folder.to_path(), permission(jvm))).collect()
    }

    pub fn for_locating(&self) -> Options {
        Options {
            model: Model::named(&self.model).expect("the driver knows the models"),
            time_limit: Duration::from_secs(self.time_limit),
            experiments: self.experiments,
            tracing: TraceOptions {
                no_rerun: NoRerun(self.no_rerun.clone()),
                passing_tests: self.passing_tests,
                trace_limit: self.trace_limit,
                graph_limit: self.graph_limit,
            },
            paper: PaperOptions { p0_narrow: self.p0_narrow, p0_wide: self.p0_wide, left_out: None },
            threads: self.threads,
            changes: (self.since != "none").then(|| ChangesSince {
                revision: self.is_since_given.then(|| self.since.clone()),
                environment: |name| std::env::var(name).ok(),
            }),
            project: Project {
                root: self.project_root.to_path(),
                sources: NativePath::to_paths(&self.sources),
                test_sources: NativePath::to_paths(&self.test_sources),
                classes: NativePath::to_paths(&self.classes),
                report_folder: self.report_folder.to_path(),
                encoding: self.encoding.clone(),
            },
            shards: self.shards,
            top: self.top,
            shows_values: self.values,
            wants_spectra: self.exports.contains(&Export::Gzoltar),
        }
    }

    pub fn for_reports(&self) -> smartfl_report::Settings {
        let (report_folder, exports) = (self.report_folder.to_path(), self.exports.clone());
        smartfl_report::Settings { report_folder, uses_colour: self.uses_colour, exports }
    }
}
