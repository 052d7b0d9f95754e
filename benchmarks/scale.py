"""Measure how smartfl's time and memory grow, on generated projects."""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from . import projects
from .processes import JAR, read_report

SMARTFL = ["java", "-jar", str(JAR)]
ROUNDS = 3
HUNKS = 100
IRREGULAR_ROUNDS_PER_MILLION_EVENTS = {"default": 4420, "paper": 8420}
# Each is a little over a billion bytecode instructions.
BILLION = {"Loop": 100_000_000, "Recursion": 38}


@dataclass
class Cost:
    seconds: float
    megabytes: float  # The peak resident memory of the largest process.

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def measure(command: list[str], folder: Path, rounds: int = ROUNDS) -> Cost:
    """The medians of some rounds. The last one's output is left in `log`."""
    seconds, megabytes = [], []
    for _ in range(rounds):
        with (folder / "log").open("w") as log:
            start = time.monotonic()
            process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
            _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds.append(time.monotonic() - start)
        megabytes.append(usage.ru_maxrss / 1024)
    return Cost(statistics.median(seconds), statistics.median(megabytes))


def compare(label: str, small: Cost, large: Cost) -> None:
    time_ratio, memory_ratio = large.seconds / small.seconds, large.megabytes / small.megabytes
    print(f"{label}: {small} and {large}; {time_ratio:.1f} times the time, {memory_ratio:.1f} times the memory")


def outcome(folder: Path, out: str) -> str:
    report = read_report(folder / out)
    is_fault = [
        (folder / suspect["path"]).read_text().splitlines()[suspect["line"] - 1].endswith("// fault")
        for suspect in report["suspects"]
    ]
    gaps = ", ".join(sorted({gap["kind"] for gap in report["gaps"]})) or "none"
    return f"the fault is number {is_fault.index(True) + 1} of {len(is_fault)}; gaps: {gaps}"


def maven(folder: Path, *arguments: str) -> None:
    subprocess.run(["mvn", "-B", "-q", *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)


def build_long_tests(folder: Path) -> None:
    projects.write_long_tests(folder)
    maven(folder, "test-compile", "dependency:copy-dependencies")


def run_long_test(test: str, size: int, options: list[str]) -> list[str]:
    class_path = os.pathsep.join(["target/classes", "target/test-classes", "target/dependency/*"])
    java = ["java", f"-Dsize={size}", "-cp", class_path, "org.junit.runner.JUnitCore", f"scale.{test}Test"]
    return [*SMARTFL, "run", "--classes=target/classes", "--sources=src/main/java", "--out=out", *options, "--", *java]


def events(folder: Path) -> None:
    build_long_tests(folder)
    for model, rounds in IRREGULAR_ROUNDS_PER_MILLION_EVENTS.items():
        runs, analyses = [], []
        for millions in (1, 10):
            limit = 2_000_000 * millions
            options = [f"--model={model}", f"--trace-limit={limit}", f"--graph-limit={limit}", "--verbose"]
            command = run_long_test("Irregular", millions * rounds, options)
            runs.append(measure(command, folder))
            again = [*SMARTFL, "locate", "--from=out", "--sources=src/main/java", "--out=again", *options]
            analyses.append(measure(again, folder))
            count = sum(map(int, re.findall(r": (\d+) nodes, ", (folder / "log").read_text())))
            print(f"{model}, {count:,} events: {outcome(folder, 'again')}")
        compare(f"{model}, the whole run", *runs)
        compare(f"{model}, the analysis alone", *analyses)


def billion(folder: Path) -> None:
    build_long_tests(folder)
    for test, size in BILLION.items():
        cost = measure(run_long_test(test, size, []), folder, rounds=1)
        disk = sum(file.stat().st_size for file in (folder / "out").rglob("*")) / 2**20
        print(f"{test}: {cost}, {disk:.0f} MB on disk; {outcome(folder, 'out')}")


def modules(folder: Path) -> None:
    version = subprocess.run([*SMARTFL, "--version"], check=True, capture_output=True, text=True).stdout.split()[1]
    costs: dict[str, list[Cost]] = {"mvn test": [], "the locate goal": [], "the analysis alone": []}
    for count in (2, 20):
        root = folder / str(count)
        projects.write_modules(root, count)
        maven(root, "test-compile")
        costs["mvn test"].append(measure(["mvn", "-B", "-q", "test"], root, rounds=1))
        goal = f"dev.smartfl:smartfl-maven-plugin:{version}:locate"
        costs["the locate goal"].append(measure(["mvn", "-B", "-q", goal], root, rounds=1))
        sources = os.pathsep.join(map(str, root.glob("*/src/main/java")))
        again = [*SMARTFL, "locate", "--from=target/smartfl", f"--sources={sources}", "--out=again"]
        costs["the analysis alone"].append(measure(again, root))
        tests = read_report(root / "again")["tests"]
        print(f"{count} modules, {tests['passed'] + tests['failed']:,} tests: {outcome(root, 'target/smartfl')}")
    for label, (small, large) in costs.items():
        compare(label, small, large)


def hunks(folder: Path) -> None:
    costs = []
    for count in (HUNKS, 10 * HUNKS):
        root = folder / str(count)
        projects.write_edited(root, count)
        maven(root, "test-compile", "dependency:copy-dependencies")
        costs.append(measure(run_long_test("Edited", 0, []), root))
        edits = read_report(root / "out")["edits"]
        print(f"{len(edits):,} hunks, of which the first {edits[0]['undoing']}: {outcome(root, 'out')}")
    compare("the whole run", *costs)


BENCHMARKS = {"events": events, "billion": billion, "modules": modules, "hunks": hunks}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("benchmark", choices=BENCHMARKS)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="work in this folder, and leave it")


def run(args: argparse.Namespace) -> None:
    if not JAR.exists():
        sys.exit(f"{JAR} does not exist. Run scripts/install first.")
    with tempfile.TemporaryDirectory() as folder:
        BENCHMARKS[args.benchmark]((args.keep or Path(folder)).resolve())
