"""Time libraries' whole suites: green under no agent, JaCoCo's and smartfl's, then with one real bug in them."""

import argparse
import math
import random
import re
import shutil
import statistics
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from .bugset import Bug, artifacts, compiled, read_bugs, test_command
from .jars import download, jar, unzip
from .processes import add_jar_argument, emptied, execute, has_failed, read_report, test_cases
from .scoring import place

JACOCO = "org.jacoco:org.jacoco.agent:0.8.14:runtime"
NEEDS = ["org.openjdk.jmh:jmh-core:1.37"]
LIMIT_SECONDS = 900
RESAMPLES = 10_000
# By bug, the test classes to leave out. Those that sleep, or that spend their time in the JDK's locale data, would
# flatter every ratio. Math's whole suite takes minutes.
SUITES = {
    "lang-3.12.0-7": r".*\.(LockingVisitors|StopWatch|FastDateParser(_TimeZoneStrategy)?|ExtendedMessageFormat)Test",
    "collections-4.4-4": r".*\.(PassiveExpiringMap|LRUMap)Test",
    "math-3.1-2": r"(?!.*\.math3\.(analysis|complex|fraction|geometry|linear|ode|transform)\.).*",
}

Run = tuple[Path, list[str]]


def green_suite(bug: Bug, folder: Path) -> list[str]:
    """Leaves out the classes with a test that fails on the fixed release."""
    command = test_command(replace(bug, suite=[], skipped=[], needs=[*bug.needs, *NEEDS]))
    command += ["--scan-classpath=target/test-classes", f"--exclude-classname={SUITES.get(bug.id, '-')}"]
    execute([*command, "--reports-dir=reports"], folder, folder / "survey.log", LIMIT_SECONDS)
    cases = test_cases(folder / "reports")
    failing = {c.attrib["classname"] for c in cases if has_failed(c)}
    count = sum(c.attrib["classname"] not in failing for c in cases)
    print(f"{bug.fixed}: {count:,} tests; classes that fail without a bug: {len(failing)}", flush=True)
    return [*command, *(f"--exclude-classname={re.escape(name)}" for name in failing)]


def time_in_turn(runs: dict[str, Run], rounds: int) -> dict[str, list[float]]:
    """Each round starts with another run, so that none always follows the same one."""
    names = list(runs)
    seconds: dict[str, list[float]] = {name: [] for name in names}
    for number in range(rounds):
        for name in names[number % len(names) :] + names[: number % len(names)]:
            folder, command = runs[name]
            seconds[name].append(execute(command, folder, folder / f"{name}.log", LIMIT_SECONDS))
    return seconds


def print_ratio(seconds: dict[str, list[float]], name: str, base: str) -> None:
    """The geometric mean of the rounds' own ratios, with a 95 % bootstrap interval."""
    logs = [math.log(one / other) for one, other in zip(seconds[name], seconds[base], strict=True)]
    draw = random.Random(0)
    means = sorted(statistics.fmean(draw.choices(logs, k=len(logs))) for _ in range(RESAMPLES))
    mean, low, high = map(math.exp, (statistics.fmean(logs), means[RESAMPLES // 40], means[-RESAMPLES // 40]))
    times = " ".join(f"{time:.1f}" for time in seconds[name])
    print(f"  {name} against {base}: {mean:.3f} ({low:.3f} to {high:.3f}); seconds: {times}", flush=True)


def measure(bug: Bug, args: argparse.Namespace) -> None:
    download([*artifacts(bug), JACOCO, *NEEDS])
    green, red = emptied(args.out / bug.id / "green"), emptied(args.out / bug.id / "red")
    for folder in (green, red):
        shutil.copytree(compiled(bug), folder, dirs_exist_ok=True)
    unzip(bug.fixed, green / "target/classes")
    java, *suite = green_suite(bug, green)
    smartfl, paths = ["java", "-jar", str(args.jar)], ["--classes=target/classes", "--out=out"]

    if args.rounds:
        flag = subprocess.run([*smartfl, "agent", *paths], cwd=green, check=True, capture_output=True, text=True)
        agents = {"plain": [], "JaCoCo": [f"-javaagent:{jar(JACOCO)}=append=false"], "smartfl": [flag.stdout.strip()]}
        seconds = time_in_turn({name: (green, [java, *agent, *suite]) for name, agent in agents.items()}, args.rounds)
        print(f"  green, plain: {statistics.median(seconds['plain']):.1f} s")
        for name, base in (("JaCoCo", "plain"), ("smartfl", "plain"), ("smartfl", "JaCoCo")):
            print_ratio(seconds, name, base)
        subprocess.run([*smartfl, "locate", "--from=out", "--out=out", "--model=ochiai"], cwd=green, check=False)
    if args.red_rounds:
        locating = [*smartfl, "run", *paths, "--sources=src/main/java", "--", java, *suite]
        seconds = time_in_turn({"plain": (red, [java, *suite]), "red": (red, locating)}, args.red_rounds)
        report = read_report(red / "out")
        if report["status"] != "ranked":
            sys.exit(f"The suite with {bug.id} gave no ranking, so its time says nothing. See {red / 'red.log'}.")
        print_ratio(seconds, "red", "plain")
        steps = ", ".join(f"{step} {time:.1f}" for step, time in report["seconds"].items())
        print(f"  the fault is number {place(red / 'out', bug.file, bug.faulty_lines)}; seconds: {steps}", flush=True)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="a folder to work in")
    parser.add_argument("--bug", action="append", help="its fixed release's suite is the green one; may be repeated")
    parser.add_argument("--rounds", type=int, default=9, help="of the green suites")
    parser.add_argument("--red-rounds", type=int, default=4, help="of the suites with the bug")
    add_jar_argument(parser)


def run(args: argparse.Namespace) -> None:
    bugs = {bug.id: bug for bug in read_bugs()}
    wanted = args.bug or list(SUITES)
    if unknown := [name for name in wanted if name not in bugs]:
        sys.exit(f"No bug has the id {unknown[0]}; `bugs list` shows the ids.")
    for name in wanted:
        measure(bugs[name], args)
