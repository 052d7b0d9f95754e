"""Compare the lines that smartfl records for each test with those that a separate agent counts in the same run."""

import argparse
import re
import subprocess
import zipfile
from pathlib import Path

from .jars import download, jar
from .processes import ROOT, execute
from .suites import LIMIT_SECONDS, add_library_arguments, check_each, jars_of, suite_command, under_smartfl

ASM = ["org.ow2.asm:asm:9.8", "org.ow2.asm:asm-tree:9.8"]
# Exports need a failure, so an added test makes one of these and fails.
SUBJECTS = {
    "commons-cli": "org.apache.commons.cli.Options",
    "commons-codec": "org.apache.commons.codec.binary.Hex",
    "commons-lang3": "org.apache.commons.lang3.time.StopWatch",
}
SHOWN = 10
Lines = set[str]


def build_counter(jars: list[Path], folder: Path) -> Path:
    """Compiles it among the tests, and returns the jar that names it as an agent."""
    tests = folder / "target/test-classes"
    sources = [ROOT / "benchmarks/java" / name for name in ("LineCounter.java", "FailingTest.java")]
    subprocess.run(["javac", "-cp", ":".join(map(str, jars)), "-d", tests, *sources], check=True)
    services = tests / "META-INF/services"
    services.mkdir(parents=True, exist_ok=True)
    (services / "org.junit.platform.launcher.TestExecutionListener").write_text("LineCounter")
    with zipfile.ZipFile(folder / "counter.jar", "w") as agent:
        agent.writestr("META-INF/MANIFEST.MF", "Premain-Class: LineCounter\n")
    return folder / "counter.jar"


def recorded(export: Path) -> list[tuple[str, Lines]]:
    """Each test in order, with its lines in the form `org.shop.Cart:17`."""
    elements = (export / "spectra.csv").read_text().splitlines()[1:]
    lines = [re.sub(r"^([^$]*)\$([^$#]*).*:", r"\1.\2:", element) for element in elements]
    names = [row.split(",")[0] for row in (export / "tests.csv").read_text().splitlines()[1:]]
    with (export / "matrix.txt").open() as matrix:
        ran = [{lines[hit.start() // 2] for hit in re.finditer("1", row)} for row in matrix]
    # A class that fails outside its tests has a row too.
    return [(name, own) for name, own in zip(names, ran, strict=True) if "#" in name]


def compare(name: str, smartfl: Path, folder: Path) -> bool:
    download(ASM)
    jars = [*jars_of(name), *map(jar, ASM)]
    java, *suite = suite_command(jars, folder)
    counter = [f"-javaagent:{build_counter(jars, folder)}={jars[0].name}", f"-Dsubject={SUBJECTS[name]}"]
    command = [*under_smartfl(smartfl, jars[0], "--exports=gzoltar"), java, *counter, *suite]
    execute(command, folder, folder / "log", LIMIT_SECONDS)

    counted = [set(row.split()) for row in (folder / "lines.txt").read_text().splitlines()]
    tests = list(zip(recorded(folder / "out/exports/gzoltar"), counted, strict=True))
    different = [(test, ours, theirs) for (test, ours), theirs in tests if ours != theirs]
    total = sum(len(lines) for lines in counted)
    print(
        f"{jars[0].stem}: {len(tests):,} tests, {total:,} lines run in all; {len(different)} tests differ", flush=True
    )
    for test, ours, theirs in different[:SHOWN]:
        print(
            f"  {test}: only smartfl {sorted(ours - theirs)[:SHOWN]}, only the counter {sorted(theirs - ours)[:SHOWN]}"
        )
    return not different


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_library_arguments(parser)


def run(args: argparse.Namespace) -> bool:
    return check_each(args, compare)
