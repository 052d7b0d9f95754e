//! Reads the keys and values that `Analysis.java` passes. The driver has checked them, so a bad one
//! is a bug and panics.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use smartfl_findings::Model;
use smartfl_locate::{ChangesSince, NoRerun, Options, PaperOptions, Permission, Project, TraceOptions};

use crate::paths;

pub(crate) struct Settings {
    pub jvm_folders: Vec<PathBuf>,
    /// One for each JVM's folder.
    pub permissions: Vec<Permission>,
    pub options: Options,
    pub report: smartfl_report::Settings,
}

struct Pairs<'a>(&'a [String]);

impl Pairs<'_> {
    fn all<T: FromStr>(&self, key: &str) -> Vec<T> {
        let values = self.0.chunks_exact(2).filter(|pair| pair[0] == key);
        values.map(|pair| pair[1].parse().unwrap_or_else(|_| panic!("the setting {key} is malformed"))).collect()
    }

    fn paths(&self, key: &str) -> Vec<PathBuf> {
        self.all::<String>(key).iter().map(|text| paths::decode(text)).collect()
    }

    fn one<T: FromStr>(&self, key: &str) -> T {
        self.all(key).pop().unwrap_or_else(|| panic!("the setting {key} is missing"))
    }
}

impl Settings {
    pub fn parse(words: &[String]) -> Settings {
        let pairs = Pairs(words);
        let since: String = pairs.one("since");
        let project = Project {
            root: paths::decode(&pairs.one::<String>("projectRoot")),
            sources: pairs.paths("sources"),
            test_sources: pairs.paths("testSources"),
            classes: pairs.paths("classes"),
            report_folder: paths::decode(&pairs.one::<String>("reportFolder")),
            encoding: Some(pairs.one::<String>("encoding")).filter(|name| !name.is_empty()),
        };
        Settings {
            jvm_folders: pairs.paths("jvm"),
            permissions: (pairs.all("jvmRerun").into_iter())
                .map(|patterns| Permission { patterns, front_end: pairs.one("frontEnd") })
                .collect(),
            options: Options {
                model: Model::named(&pairs.one::<String>("model")).expect("the driver knows the models"),
                time_limit: Duration::from_secs(pairs.one("timeLimit")),
                experiments: pairs.one("experiments"),
                tracing: TraceOptions {
                    no_rerun: NoRerun(pairs.one("noRerun")),
                    passing_tests: pairs.one("passingTests"),
                    trace_limit: pairs.one("traceLimit"),
                    graph_limit: pairs.one("graphLimit"),
                },
                paper: PaperOptions { p0_narrow: pairs.one("p0Narrow"), p0_wide: pairs.one("p0Wide"), left_out: None },
                threads: pairs.one("threads"),
                changes: (since != "none").then(|| ChangesSince {
                    revision: pairs.one::<bool>("isSinceGiven").then_some(since),
                    environment: |name| std::env::var(name).ok(),
                }),
                project: project.clone(),
                shards: pairs.one("shards"),
                top: pairs.one("top"),
                shows_values: pairs.one("values"),
                wants_spectra: pairs.one::<String>("exports").contains("gzoltar"),
            },
            report: smartfl_report::Settings {
                report_folder: project.report_folder,
                uses_colour: pairs.one("colour"),
                exports: pairs
                    .one::<String>("exports")
                    .split(',')
                    .filter_map(|name| name.trim().parse().ok())
                    .collect(),
            },
        }
    }
}
