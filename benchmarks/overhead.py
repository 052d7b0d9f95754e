"""Time a library's whole suite: green under no agent, JaCoCo's and smartfl's, then with one real bug in it."""

import argparse
import re
import shutil
import statistics
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from .bugset import Bug, artifacts, compiled, read_bugs, test_command
from .jars import download, jar, unzip
from .processes import OPENS, add_jar_argument, emptied, execute, has_failed, test_cases
from .scoring import place

JACOCO = "org.jacoco:org.jacoco.agent:0.8.14:runtime"
NEEDS = ["org.openjdk.jmh:jmh-core:1.37"]
LIMIT_SECONDS = 900
# It sleeps for half a minute, which would flatter every ratio.
ASLEEP = r".*\.LockingVisitorsTest"


def whole_suite(bug: Bug) -> list[str]:
    java, *arguments = test_command(replace(bug, suite=[], needs=[*bug.needs, *NEEDS]))
    return [java, *OPENS, *arguments, "--scan-classpath=target/test-classes"]


def green_suite(bug: Bug, folder: Path, skipped: str) -> list[str]:
    """Leaves out the classes with a test that fails on the fixed release."""
    command = [*whole_suite(bug), f"--exclude-classname={skipped}"]
    execute([*command, "--reports-dir=reports"], folder, folder / "survey.log", LIMIT_SECONDS)
    cases = test_cases(folder / "reports")
    failing = {c.attrib["classname"] for c in cases if has_failed(c)}
    print(f"{sum(c.attrib['classname'] not in failing for c in cases):,} tests; left out: {', '.join(sorted(failing))}")
    return [*command, *(f"--exclude-classname={re.escape(name)}" for name in failing)]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="a folder to work in")
    parser.add_argument("--bug", default="lang-3.12.0-7", help="its fixed release's suite is the green one")
    parser.add_argument("--skip", default=ASLEEP, metavar="REGEX", help="test classes to leave out")
    parser.add_argument("--rounds", type=int, default=3)
    add_jar_argument(parser)


def run(args: argparse.Namespace) -> None:
    bug = next((b for b in read_bugs() if b.id == args.bug), None)
    if bug is None:
        sys.exit("No bug has that id; `bugs list` shows the ids.")
    download([*artifacts(bug), JACOCO, *NEEDS])
    green, red = emptied(args.out / "green"), emptied(args.out / "red")
    for folder in (green, red):
        shutil.copytree(compiled(bug), folder, dirs_exist_ok=True)
    unzip(bug.fixed, green / "target/classes")

    java, *suite = green_suite(bug, green, args.skip)
    smartfl = ["java", "-jar", str(args.jar)]
    paths = ["--classes=target/classes", "--out=out"]
    flag = subprocess.run([*smartfl, "agent", *paths], cwd=green, check=True, capture_output=True, text=True).stdout
    runs = {
        "green, plain": (green, [java, *suite]),
        "green, JaCoCo": (green, [java, f"-javaagent:{jar(JACOCO)}=append=false", *suite]),
        "green, smartfl": (green, [java, flag.strip(), *suite]),
        "red, plain": (red, [java, *suite]),
        "red, smartfl": (red, [*smartfl, "run", *paths, "--sources=src/main/java", "--", java, *suite]),
    }
    seconds: dict[str, list[float]] = {name: [] for name in runs}
    for _ in range(args.rounds):
        for name, (folder, command) in runs.items():
            seconds[name].append(execute(command, folder, folder / f"{name}.log", LIMIT_SECONDS))
    for name, times in seconds.items():
        ratio = statistics.median(times) / statistics.median(seconds[f"{name.split(',')[0]}, plain"])
        print(f"{name:16}{ratio:.3f} times plain; seconds: {', '.join(f'{time:.1f}' for time in times)}")
    subprocess.run([*smartfl, "locate", "--from=out", "--out=out", "--model=ochiai"], cwd=green, check=True)
    print("red: the fault is number", place(red / "out", bug.file, bug.faulty_lines))
