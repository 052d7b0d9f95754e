//! The JDKs, and the jars that Maven provides.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::SystemTime;
use std::{env, fs};

const LIST_CLASS_PATH: &str = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";

pub struct Jdk {
    /// `None` for the one on the `PATH`.
    home: Option<PathBuf>,
    pub name: &'static str,
}

impl Jdk {
    pub fn current() -> Jdk {
        Jdk { home: env::var_os("JAVA_HOME").map(PathBuf::from), name: "current" }
    }

    pub fn version_25() -> Option<Jdk> {
        let is_25 = |home: &PathBuf| {
            let release = fs::read_to_string(home.join("release")).unwrap_or_default();
            release.contains("JAVA_VERSION=\"25") && home.join("bin/javac").exists()
        };
        let installed = || fs::read_dir("/usr/lib/jvm").ok()?.flatten().map(|entry| entry.path()).find(is_25);
        let home = env::var_os("JAVA25_HOME").map(PathBuf::from).or_else(installed)?;
        Some(Jdk { home: Some(home), name: "25" })
    }

    pub fn tool(&self, name: &str) -> Command {
        Command::new(self.home.as_ref().map_or_else(|| name.into(), |home| home.join("bin").join(name)))
    }
}

pub struct Jars {
    pub agent: PathBuf,
    /// The agent's own dependencies, JUnit 4 and ASM among them.
    pub libraries: Vec<PathBuf>,
}

pub static JARS: LazyLock<Jars> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let agent = root.join("agent/target/smartfl-agent.jar");
    let listing = Path::new(env!("CARGO_TARGET_TMPDIR")).join("agent-class-path.txt");
    let poms = last_change(&root.join("pom.xml")).max(last_change(&root.join("agent/pom.xml")));
    if last_change(&agent) < poms.max(last_change(&root.join("agent/src/main"))) {
        run(maven(&root).args(["-pl", ".,agent", "-Dmaven.test.skip", "package"]));
    }
    // scripts/test reaches Maven's repository through a link that lasts for one run.
    if last_change(&listing) < poms || !paths_in(&listing).iter().all(|jar| jar.exists()) {
        let output = format!("-Dmdep.outputFile={}", listing.display());
        run(maven(&root).args(["-pl", "agent", "-Dmdep.regenerateFile", &output, LIST_CLASS_PATH]));
    }
    Jars { agent, libraries: paths_in(&listing) }
});

fn paths_in(listing: &Path) -> Vec<PathBuf> {
    env::split_paths(fs::read_to_string(listing).unwrap().trim()).collect()
}

fn maven(root: &Path) -> Command {
    let mut command = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
    command.current_dir(root).args(["-B", "-q"]);
    command
}

/// `None`, which is before any time, if nothing is there.
fn last_change(path: &Path) -> Option<SystemTime> {
    let children = fs::read_dir(path).into_iter().flatten().flatten().map(|entry| last_change(&entry.path()));
    children.max().flatten().max(fs::metadata(path).and_then(|metadata| metadata.modified()).ok())
}

pub fn run(command: &mut Command) {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?} would not start: {error}"));
    let text = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed:\n{text}");
}
