"""Libraries whose whole test suites are published, and how to run them."""

import argparse
import os
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

from .jars import CONSOLE, download, jar
from .processes import OPENS, add_jar_argument

LIBRARIES = {
    "commons-cli": ["commons-cli:commons-cli:1.6.0"],
    "commons-codec": ["commons-codec:commons-codec:1.13", "org.apache.commons:commons-lang3:3.12.0"],
    "commons-lang3": [
        "org.apache.commons:commons-lang3:3.12.0",
        "org.junit-pioneer:junit-pioneer:1.9.1",
        "org.easymock:easymock:4.2",
        "org.objenesis:objenesis:3.3",
        "org.hamcrest:hamcrest:2.2",
        "org.openjdk.jmh:jmh-core:1.37",
    ],
}
LIMIT_SECONDS = 1800


def jars_of(name: str) -> list[Path]:
    """The library, its tests, and what they need."""
    library, *needs = LIBRARIES[name]
    wanted = [library, f"{library}:tests", *needs, CONSOLE]
    download(wanted)
    return [jar(coordinates) for coordinates in wanted]


def suite_command(jars: list[Path], folder: Path) -> list[str]:
    """Unpacks the tests into a folder, and returns the command that runs them there."""
    # Some tests read their resources as files, from where the library's own build has them.
    for place in ("target/test-classes", "src/test/resources"):
        with zipfile.ZipFile(jars[1]) as tests:
            tests.extractall(folder / place)
    class_path = os.pathsep.join(["target/test-classes", *map(str, [jars[0], *jars[2:]])])
    console = ["-cp", class_path, "org.junit.platform.console.ConsoleLauncher", "execute", "--details=none"]
    selection = ["--scan-classpath=target/test-classes", "--reports-dir=reports"]
    return ["java", "-Dfile.encoding=UTF-8", *OPENS, *console, *selection]


def under_smartfl(smartfl: Path, library: Path, *options: str) -> list[str]:
    return ["java", "-jar", str(smartfl), "run", "--model=ochiai", f"--classes={library}", "--out=out", *options, "--"]


def add_library_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("libraries", nargs="*", metavar="LIBRARY", help=f"default: {', '.join(LIBRARIES)}")
    add_jar_argument(parser)


def check_each(args: argparse.Namespace, check: Callable[[str, Path, Path], bool]) -> bool:
    """The check takes a library's name, smartfl's jar and an empty folder."""
    if unknown := set(args.libraries) - set(LIBRARIES):
        sys.exit(f"There is no library {unknown.pop()}. Choose from {', '.join(LIBRARIES)}.")
    verdicts = []
    for name in args.libraries or LIBRARIES:
        with tempfile.TemporaryDirectory() as folder:
            verdicts.append(check(name, args.jar, Path(folder)))
    return all(verdicts)
