"""Seed each listed fault into its application, run smartfl on it, and score its rankings."""

import argparse
import csv
import json
import math
import os
import re
import shutil
import subprocess
import sys
import zlib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .jars import CACHE, CONSOLE, download, jar
from .processes import add_jar_argument, execute, read_report
from .resuming import Pass
from .scoring import tops

APPLICATIONS = Path(__file__).resolve().with_name("apps")
# As Spring Boot's own plugins start an application in development.
JVM_OPTIONS = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
MAVEN = ["mvn", "-B", "-q", "-Dmdep.outputFile=target/class-path.txt"]


@dataclass(frozen=True)
class Fault:
    id: str
    application: str
    kind: str
    in_statement: bool
    path: Path
    line: int
    text: str


def read_faults() -> list[Fault]:
    faults = []
    counts: Counter[str] = Counter()
    with (APPLICATIONS / "faults.tsv").open() as listed:
        for row in csv.DictReader(listed, delimiter="\t", quoting=csv.QUOTE_NONE):
            root, name = APPLICATIONS / row["application"], f"{row['application']}-{row['kind']}"
            (path,) = (root / "src/main").rglob(row["file"])
            before, after = path.read_text().split(row["right"])
            counts[name] += 1
            where = (row["in_statement"] == "yes", path.relative_to(root), before.count("\n") + 1)
            faults.append(
                Fault(f"{name}-{counts[name]}", row["application"], row["kind"], *where, before + row["wrong"] + after)
            )
    return faults


def built(application: str) -> Path:
    """A cached copy that Maven has compiled."""
    sources = sorted(path for path in (APPLICATIONS / application).rglob("*") if path.is_file())
    folder: Path = CACHE / "apps" / f"{application}-{zlib.crc32(b''.join(path.read_bytes() for path in sources)):x}"
    if not (folder / "sound/target/class-path.txt").exists():
        shutil.copytree(APPLICATIONS / application, folder / "sound", dirs_exist_ok=True)
        subprocess.run([*MAVEN, "test-compile", "dependency:build-classpath"], cwd=folder / "sound", check=True)
    return folder / "sound"


def class_path(folder: Path) -> str:
    libraries = (folder / "target/class-path.txt").read_text().split(os.pathsep)
    # The console brings its own JUnit.
    libraries = [path for path in libraries if not Path(path).name.startswith("junit-")]
    return os.pathsep.join(["target/test-classes", "target/classes", *libraries, str(jar(CONSOLE))])


def seeded(fault: Fault) -> Path:
    """A cached copy with the fault. Its pom.xml builds it as it is."""
    sound = built(fault.application)
    folder = sound.with_name(f"{fault.id}-{zlib.crc32(fault.text.encode()):x}")
    if not (folder / "ready").exists():
        shutil.copytree(sound, folder, dirs_exist_ok=True)
        (folder / fault.path).write_text(fault.text)
        if fault.path.suffix == ".java":
            options = ["-J-XX:TieredStopAtLevel=1", "-g", "-parameters", "-proc:none", "-d", "target/classes"]
            subprocess.run(["javac", *options, "-cp", class_path(folder), fault.path], cwd=folder, check=True)
        elif fault.path.suffix == ".kt":
            subprocess.run([*MAVEN, "--offline", "kotlin:compile"], cwd=folder, check=True, stdout=sys.stderr)
        else:
            (folder / "target/classes" / fault.path.name).write_text(fault.text)
        (folder / "ready").touch()
    return folder


def test_command(folder: Path) -> list[str]:
    console = ["org.junit.platform.console.ConsoleLauncher", "execute", "--scan-class-path=target/test-classes"]
    return ["java", *JVM_OPTIONS, "-cp", class_path(folder), *console]


def run_smartfl(folder: Path, out: Path, smartfl: Path, options: list[str], recording: Path | None = None) -> float:
    """Runs the tests, unless it is given their recording."""
    language = next(path.name for path in (folder / "src/main").iterdir() if path.name != "resources")
    options = ["--sources", f"src/main/{language}", "--test-sources", f"src/test/{language}", *options]
    if recording:
        command = ["locate", "--from", str(recording), "--out", str(out), *options]
    else:
        command = ["run", "--classes", "target/classes", "--out", str(out), *options, "--", *test_command(folder)]
    return execute(["java", *JVM_OPTIONS, "-jar", str(smartfl), *command], folder, out / "smartfl.log", 300)


def locate(fault: Fault, args: argparse.Namespace, work: Pass) -> None:
    if not (out := work.folder_for(fault.id)):
        return
    recording = args.recordings and args.recordings.resolve() / fault.id / "recording"
    seconds = run_smartfl(seeded(fault), out, args.jar, ["--since", "none", *args.options.split()], recording)
    work.finish(fault.id, {"smartfl": seconds})
    print(f"{fault.id}: at {place(fault, args.out)}, {seconds:.1f} s", file=sys.stderr, flush=True)


def place(fault: Fault, results: Path) -> float:
    """Among the suspects or, for a fault outside statements, among the suspects and the clues."""
    try:
        report = read_report(results / fault.id)
    except OSError:
        return math.inf
    items = [(suspect["file"], suspect["line"]) for suspect in report["suspects"]]
    for before, clue in enumerate([] if fault.in_statement else report.get("clues", [])):
        items.insert(clue["afterSuspects"] + before, (clue["path"], clue["line"]))
    places = (n for n, (file, line) in enumerate(items, 1) if (Path(file).name, line) == (fault.path.name, fault.line))
    return float(next(places, math.inf))


def prepare(faults: list[Fault]) -> None:
    download([CONSOLE])
    for application in sorted({fault.application for fault in faults}):
        built(application)


def score(faults: list[Fault], results: Path) -> None:
    statements = [fault for fault in faults if fault.in_statement]
    groups = {
        name: [fault for fault in statements if name in (fault.application, fault.kind)]
        for name in [*sorted({f.application for f in statements}), *sorted({f.kind for f in statements})]
    }
    groups |= {"in statements": statements, "elsewhere": [fault for fault in faults if not fault.in_statement]}
    print(f"{'seeded':15}faults   line Top-1/3/5/10 %")
    for name, group in groups.items():
        if group:
            print(f"{name:15}{len(group):6}   {tops([place(fault, results) for fault in group])}")
    reported = [fault for fault in faults if (results / fault.id / "report.json").exists()]
    print(
        json.dumps(
            Counter(read_report(results / fault.id)["status"] for fault in reported)
            | Counter(none=len(faults) - len(reported))
        )
    )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="gets one folder a fault; an interrupted run goes on from there")
    add_jar_argument(parser)
    parser.add_argument("--options", default="", help="more options for smartfl, as in --options='--model paper'")
    parser.add_argument("--from", dest="recordings", type=Path, help="rank an earlier OUT's recordings again")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the faults whose id matches")
    parser.add_argument("--jobs", type=int, default=1, help="faults at once")


def run(args: argparse.Namespace) -> None:
    faults = [fault for fault in read_faults() if re.search(args.only, fault.id)]
    prepare(faults)
    work = Pass(args.out, args.jar, [args.options, str(args.recordings)])
    with ThreadPoolExecutor(args.jobs) as pool:
        list(pool.map(lambda fault: locate(fault, args, work), faults))
    score(faults, args.out)
