"""Puts a listed bug into a Git checkout, among real and harmless hunks from the release before."""

import difflib
import random
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

from .bugset import Bug, class_path, compiled, language_level, test_command
from .jars import jar
from .processes import emptied, execute

FEWEST_HUNKS, MOST_HUNKS = 20, 200
SOURCES = Path("src/main/java")
NOT_CODE = re.compile(rb'("(?:\\.|[^"\\\n])*")|//[^\n]*|/\*.*?\*/|[ \t\r]+', re.DOTALL)


def git(folder: Path, *arguments: str) -> None:
    settings = ["-c", "user.name=benchmark", "-c", "user.email=", "-c", "commit.gpgSign=false", "-c", "gc.auto=0"]
    subprocess.run(["git", *settings, *arguments], cwd=folder, check=True, capture_output=True)


def commit(folder: Path, files: dict[Path, bytes]) -> None:
    """Commits the folder's sources with these files in place of its own, which stay as edits."""
    own = {path: (folder / path).read_bytes() for path in files}
    for path, text in files.items():
        (folder / path).write_bytes(text)
    git(folder, "init")
    git(folder, "add", "src")
    git(folder, "commit", "--allow-empty", "-m", "Before the edits")
    for path, text in own.items():
        (folder / path).write_bytes(text)


def sources_of(release: str) -> dict[str, bytes]:
    with zipfile.ZipFile(jar(f"{release}:sources")) as archive:
        names = [name for name in archive.namelist() if name.endswith(".java") and not name.endswith("-info.java")]
        return {name: re.sub(rb"\r\n?", b"\n", archive.read(name)) for name in names}


def count_hunks(old: bytes, new: bytes) -> int:
    before, after = (NOT_CODE.sub(rb"\1", text).split() for text in (old, new))
    if b"".join(before) == b"".join(after):
        return 0
    return sum(tag != "equal" for tag, *_ in difflib.SequenceMatcher(None, before, after).get_opcodes())


def those_that_compile(bug: Bug, files: dict[str, bytes], work: Path) -> dict[str, bytes]:
    """Leaves their classes in the work folder."""
    level = str(language_level(bug.fixed))
    options = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-nowarn", "-encoding", "ISO-8859-1", "-Xmaxerrs", "5000"]
    options += ["-source", level, "-target", level, "-implicit:none", "-cp", class_path(bug)]
    while files:
        folder = emptied(work / "old")
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text)
        command = ["javac", *options, "-d", str(emptied(work / "classes")), *(str(folder / name) for name in files)]
        result = subprocess.run(command, cwd=compiled(bug), capture_output=True, text=True, errors="replace")
        if result.returncode == 0:
            break
        sound = {name: text for name, text in files.items() if f"{folder / name}:" not in result.stderr}
        files = sound if len(sound) < len(files) else {}
    return files


def passes(bug: Bug, work: Path) -> bool:
    """Whether the failing tests' classes pass with the work folder's classes."""
    classes = {test.split("#")[0].split("$")[0] for test in bug.failing}
    command = [w for w in test_command(bug) if not w.startswith("--select-class") or w.split("=")[1] in classes]
    command[command.index("-cp") + 1] = f"{work / 'classes'}:{class_path(bug)}"
    execute(command, compiled(bug), work / "log", 60)
    return re.search(r"\[ +0 tests failed", (work / "log").read_text(errors="replace")) is not None


def harmless_files(bug: Bug, ran: set[str], work: Path) -> dict[str, bytes]:
    """Older forms of files, with which the fixed release passes. Those that the failing tests run come first.

    The faulty file is always among them, with the fix. There are none if the releases differ too little.
    """
    old, new = sources_of(bug.buggy), sources_of(bug.fixed)
    lines, fixed = old[bug.file].split(b"\n"), new[bug.file].split(b"\n")
    for start, end, old_start, old_end in reversed(bug.edits):
        lines[old_start:old_end] = fixed[start:end]
    old[bug.file] = b"\n".join(lines)
    chance = random.Random(bug.id)
    wanted = chance.randint(2 * FEWEST_HUNKS, MOST_HUNKS)
    names = sorted(name for name in old if name in new and old[name] != new[name])
    chance.shuffle(names)
    for barred in (set(), {bug.file}, ran):
        counts: dict[str, int] = {}
        for name in sorted((name for name in names if name not in barred), key=lambda name: name not in ran):
            if sum(counts.values()) >= wanted:
                break
            if 0 < (count := count_hunks(old[name], new[name])) <= min(wanted // 2, MOST_HUNKS - sum(counts.values())):
                counts[name] = count
        files = those_that_compile(bug, {bug.file: new[bug.file]} | {name: old[name] for name in counts}, work)
        if bug.file in files and sum(counts.get(name, 0) for name in files) >= FEWEST_HUNKS and passes(bug, work):
            return files
    return {}


def check_out(bug: Bug, files: dict[str, bytes], folder: Path) -> None:
    """Its last commit has the fault, and the one before has not. The harmless hunks are edits to both."""
    shutil.copytree(compiled(bug), folder, symlinks=True)
    older = {SOURCES / name: text for name, text in files.items()}
    commit(folder, older)
    if files[bug.file] == sources_of(bug.fixed)[bug.file]:
        del older[SOURCES / bug.file]
    else:
        older[SOURCES / bug.file] = sources_of(bug.buggy)[bug.file]
    commit(folder, older)
