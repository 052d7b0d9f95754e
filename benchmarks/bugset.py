"""The listed bugs: rebuilds each from released libraries, and runs smartfl on it."""

import json
import os
import re
import shutil
import subprocess
import zipfile
from dataclasses import dataclass
from pathlib import Path

from .jars import CACHE, CONSOLE, jar, unzip
from .processes import execute

LIST = Path(__file__).resolve().with_name("bugs.jsonl")
TEST_HELPERS = [
    "org.hamcrest:hamcrest:2.2",
    "org.junit-pioneer:junit-pioneer:1.9.1",
    "org.mockito:mockito-core:4.11.0",
    "net.bytebuddy:byte-buddy:1.12.19",
    "net.bytebuddy:byte-buddy-agent:1.12.19",
    "org.objenesis:objenesis:3.3",
    "org.ow2.asm:asm:9.8",
]


@dataclass(frozen=True)
class Bug:
    """One row of the list. README.md says how it was made."""

    id: str
    library: str
    buggy: str
    fixed: str
    file: str
    method: str
    method_lines: list[int]
    edits: list[list[int]]
    faulty_lines: list[int]
    omission: bool
    failing: dict[str, str]
    suite: list[str]
    test_count: int
    lines_run: int
    ochiai: dict[str, int]
    needs: list[str]


def read_bugs(listed: Path = LIST) -> list[Bug]:
    return [Bug(**json.loads(line)) for line in listed.read_text().splitlines()]


def artifacts(bug: Bug) -> list[str]:
    fixed = bug.fixed
    return [
        fixed,
        f"{fixed}:sources",
        f"{fixed}:tests",
        f"{bug.buggy}:sources",
        CONSOLE,
        *TEST_HELPERS,
        *bug.needs,
    ]


def write_sources(bug: Bug, folder: Path) -> None:
    """The fixed release's sources and test resources, with the fix undone."""
    unzip(f"{bug.fixed}:sources", folder / "src/main/java", r".*\.java")
    unzip(f"{bug.fixed}:tests", folder / "src/test/resources", r"(?!.*\.class$).*")
    undo_fix(bug, folder)


def undo_fix(bug: Bug, folder: Path) -> None:
    def lines(release: str) -> list[bytes]:
        with zipfile.ZipFile(jar(f"{release}:sources")) as archive:
            return re.split(rb"\r\n|\r|\n", archive.read(bug.file))

    text, old = lines(bug.fixed), lines(bug.buggy)
    for start, end, old_start, old_end in reversed(bug.edits):
        text[start:end] = old[old_start:old_end]
    (folder / "src/main/java" / bug.file).write_bytes(b"\n".join(text))


def erase_times(folder: Path) -> None:
    """The file written last is the faulty one, so times would give the answer away."""
    for path in folder.rglob("*"):
        os.utime(path, (1_700_000_000, 1_700_000_000))


def compiled(bug: Bug) -> Path:
    """A cached folder with the bug's sources and classes, ready for `test_command`."""
    folder: Path = CACHE / "bugs" / bug.id
    if not (folder / "ready").exists():
        shutil.rmtree(folder, ignore_errors=True)
        write_sources(bug, folder)
        unzip(bug.fixed, folder / "target/classes")
        unzip(f"{bug.fixed}:tests", folder / "target/test-classes")
        compile_file(bug, folder, bug.file)
        erase_times(folder)
        (folder / "ready").touch()
    return folder


def compile_file(bug: Bug, folder: Path, file: str) -> None:
    options = "-J-XX:TieredStopAtLevel=1 -g -proc:none -source 8 -target 8 -encoding ISO-8859-1 -d target/classes"
    command = ["javac", *options.split(), "-cp", class_path(bug), f"src/main/java/{file}"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def class_path(bug: Bug) -> str:
    return os.pathsep.join(
        ["target/test-classes", "target/classes", *(str(jar(c)) for c in [*TEST_HELPERS, CONSOLE, *bug.needs])]
    )


def test_command(bug: Bug) -> list[str]:
    return [
        "java",
        "-Dfile.encoding=UTF-8",
        "-Duser.timezone=UTC",
        "-cp",
        class_path(bug),
        "org.junit.platform.console.ConsoleLauncher",
        "execute",
        "--disable-banner",
        "--details=summary",
        *(f"--select-class={c}" for c in bug.suite),
    ]


def run_smartfl(bug: Bug, folder: Path, out: Path, smartfl: Path, options: list[str], limit: int = 180) -> float:
    paths = ["--classes", "target/classes", "--sources", "src/main/java", "--out", str(out)]
    command = ["java", "-jar", str(smartfl), "run", *paths, *options, "--", *test_command(bug)]
    return execute(command, folder, out / "smartfl.log", limit)


def rank_recording(
    recording: Path, folder: Path, out: Path, smartfl: Path, options: list[str], limit: int = 180
) -> None:
    paths = ["--from", str(recording), "--sources", "src/main/java", "--out", str(out)]
    command = ["java", "-XX:TieredStopAtLevel=1", "-jar", str(smartfl), "locate", *paths, *options]
    execute(command, folder, out / "smartfl.log", limit)
