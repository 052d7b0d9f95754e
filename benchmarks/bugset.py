"""The listed bugs: rebuilds each from released libraries, and runs smartfl on it."""

import json
import math
import os
import re
import shutil
import statistics
import subprocess
import threading
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from .jars import CACHE, CONSOLE, jar, unzip
from .processes import OPENS, execute

LIST = Path(__file__).resolve().with_name("bugs.jsonl")
HAMCREST = "org.hamcrest:hamcrest:2.2"
TEST_HELPERS = [
    HAMCREST,
    "org.junit-pioneer:junit-pioneer:1.9.1",
    "org.mockito:mockito-core:4.11.0",
    "net.bytebuddy:byte-buddy:1.12.19",
    "net.bytebuddy:byte-buddy-agent:1.12.19",
    "org.objenesis:objenesis:3.3",
    "org.ow2.asm:asm:9.8",
]
JVM_OPTIONS = [
    "-Dfile.encoding=UTF-8",
    "-Duser.timezone=UTC",
    "-Djunit.jupiter.execution.parallel.enabled=false",
    *OPENS,
]
# By the lines that a bug's failing tests run.
SIZES = {"under 100": (0, 100), "100 to 299": (100, 300), "300 to 999": (300, 1000), "1000 and up": (1000, math.inf)}
UNPACKING = threading.Lock()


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
    skipped: list[str] = field(default_factory=list)
    test_sources: bool = False

    @property
    def is_commons(self) -> bool:
        return self.fixed.startswith(("commons-", "org.apache.commons:"))


def read_bugs(listed: Path = LIST) -> list[Bug]:
    return [Bug(**json.loads(line)) for line in listed.read_text().splitlines()]


def in_groups(bugs: list[Bug]) -> dict[str, list[Bug]]:
    """By library, by family, by size of run, the omissions, and all."""
    groups = {name: [b for b in bugs if b.library == name] for name in sorted({b.library for b in bugs})}
    groups |= {"Commons": [b for b in bugs if b.is_commons], "others": [b for b in bugs if not b.is_commons]}
    for name, (low, high) in SIZES.items():
        groups[name] = [b for b in bugs if low <= b.lines_run < high]
    groups |= {"omissions": [b for b in bugs if b.omission], "all": bugs}
    return {name: group for name, group in groups.items() if group}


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
        *[f"{fixed}:test-sources"] * bug.test_sources,
    ]


def write_sources(bug: Bug, folder: Path) -> None:
    """The fixed release's sources, with the fix undone."""
    unzip(f"{bug.fixed}:sources", folder / "src/main/java", r".*\.java")
    undo_fix(bug, folder)


def write_test_resources(release: str, folder: Path, test_sources: bool) -> None:
    unzip(f"{release}:tests", folder / "src/test/resources", r"(?!.*\.class$).*")
    if test_sources:
        # Some libraries' tests read inputs that only this jar has.
        unzip(f"{release}:test-sources", folder / "src/test/resources")


def write_tests(release: str, folder: Path, test_sources: bool) -> None:
    write_test_resources(release, folder, test_sources)
    unzip(f"{release}:tests", folder / "target/test-classes")


def link_tests(bug: Bug, folder: Path) -> None:
    """The bugs of a release share its tests, which can be tens of thousands of files."""
    shared = CACHE / "tests" / jar(bug.fixed).stem
    with UNPACKING:
        if not (shared / "ready").exists():
            (shared / "src/test/resources").mkdir(parents=True, exist_ok=True)
            write_tests(bug.fixed, shared, bug.test_sources)
            (shared / "ready").touch()
    for part in ("src/test", "target/test-classes"):
        (folder / part).symlink_to(shared / part)


def language_level(release: str) -> int:
    """That of most of its classes, and at least 8."""
    with zipfile.ZipFile(jar(release)) as archive:
        classes = [name for name in archive.namelist() if name.endswith(".class")]
        return max(8, statistics.mode(archive.read(name)[7] - 44 for name in classes[:: len(classes) // 9 + 1]))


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
        link_tests(bug, folder)
        compile_file(bug, folder, bug.file)
        erase_times(folder)
        (folder / "ready").touch()
    return folder


def compile_file(bug: Bug, folder: Path, file: str) -> None:
    source, level = f"src/main/java/{file}", language_level(bug.fixed)
    encoding = "UTF-8" if is_utf8(folder / source) else "ISO-8859-1"
    options = f"-J-XX:TieredStopAtLevel=1 -g -proc:none -source {level} -target {level} -encoding {encoding}"
    command = ["javac", *options.split(), "-implicit:none", "-d", "target/classes", "-cp", class_path(bug), source]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def is_utf8(path: Path) -> bool:
    try:
        path.read_text("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def libraries(bug: Bug) -> list[str]:
    """A library's own Mockito or ASM comes before the helpers'."""
    return list(dict.fromkeys([HAMCREST, *bug.needs, *TEST_HELPERS]))


def class_path(bug: Bug) -> str:
    return os.pathsep.join(
        ["target/test-classes", "target/classes", *(str(jar(c)) for c in [*libraries(bug), CONSOLE])]
    )


def test_command(bug: Bug) -> list[str]:
    return [
        "java",
        *JVM_OPTIONS,
        "-cp",
        class_path(bug),
        "org.junit.platform.console.ConsoleLauncher",
        "execute",
        "--disable-banner",
        "--details=summary",
        *(f"--select-class={c}" for c in bug.suite),
        *(f"--exclude-methodname=\\Q{test}\\E" for test in bug.skipped),
    ]


def run_smartfl(bug: Bug, folder: Path, out: Path, smartfl: Path, options: list[str], limit: int = 180) -> float:
    paths = ["--classes", "target/classes", "--sources", "src/main/java", "--out", str(out)]
    command = ["java", "-jar", str(smartfl), "run", *paths, *options, "--", *test_command(bug)]
    return execute(command, folder, out / "smartfl.log", limit)


def rank_recording(
    recording: Path, folder: Path, out: Path, smartfl: Path, options: list[str], limit: int = 180
) -> float:
    paths = ["--from", str(recording), "--sources", "src/main/java", "--out", str(out)]
    command = ["java", "-XX:TieredStopAtLevel=1", "-jar", str(smartfl), "locate", *paths, *options]
    return execute(command, folder, out / "smartfl.log", limit)
