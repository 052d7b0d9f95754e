"""Seed a fault among harmless edits in a Git checkout, and see what knowing the changed lines adds."""

import argparse
import random
import re
import shutil
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .bugset import Bug, compile_file, compiled, rank_recording, read_bugs, run_smartfl
from .jars import jar, unzip
from .processes import add_jar_argument, emptied, read_report
from .scoring import place, tops

SLIPS = [(" < ", " <= "), (" >= ", " > "), (" == ", " != "), (" && ", " || "), (" + 1", ""), (" - ", " + ")]
HARMLESS_EDITS = 20
ATTEMPTS = 3
Line = tuple[str, int]


def git(folder: Path, *arguments: str) -> None:
    settings = ["-c", "user.name=benchmark", "-c", "user.email=", "-c", "commit.gpgSign=false"]
    subprocess.run(["git", *settings, *arguments], cwd=folder, check=True, capture_output=True)


def read(folder: Path, file: str) -> list[str]:
    return (folder / "src/main/java" / file).read_text("latin-1").split("\n")


def rewrite(folder: Path, line: Line, text: str) -> None:
    file, number = line
    lines = read(folder, file)
    lines[number - 1] = text
    (folder / "src/main/java" / file).write_text("\n".join(lines), "latin-1")


def fixed_checkout(bug: Bug, folder: Path, files: set[str]) -> None:
    shutil.copytree(compiled(bug), folder)
    unzip(f"{bug.fixed}:sources", folder / "src/main/java", re.escape(bug.file))
    shutil.unpack_archive(jar(bug.fixed), folder / "target/classes", "zip")
    for file in files:
        rewrite(folder, (file, 1), read(folder, file)[0])  # Settles the line ends before the commit.
    git(folder, "init")
    git(folder, "add", "src/main/java")
    git(folder, "commit", "-m", "Release")


def seed(bug: Bug, folder: Path, lines: list[Line], args: argparse.Namespace) -> Line | None:
    """Makes a slip that fails a test, and leaves its recording in the bug's `none` folder."""
    texts = [(line, read(folder, line[0])[line[1] - 1]) for line in lines]
    slips = [(line, text, text.replace(*slip, 1)) for line, text in texts for slip in SLIPS if slip[0] in text]
    for line, right, wrong in random.Random(bug.id).sample(slips, min(ATTEMPTS, len(slips))):
        rewrite(folder, line, wrong)
        out = emptied(args.out / bug.id / "none")
        try:
            compile_file(bug, folder, line[0])
            run_smartfl(bug, folder, out, args.jar, ["--since", "none"], limit=90)
            if read_report(out)["status"] == "ranked":
                return line
        except (subprocess.CalledProcessError, OSError):
            pass  # It does not compile, or it hangs.
        rewrite(folder, line, right)
        shutil.unpack_archive(jar(bug.fixed), folder / "target/classes", "zip")
    return None


def measure(bug: Bug, args: argparse.Namespace) -> list[float]:
    suspects = read_report(args.recordings / bug.id)["suspects"]
    lines = sorted((s["file"], s["line"]) for s in suspects if s["file"] != bug.file and s["path"])
    with tempfile.TemporaryDirectory() as work:
        folder = Path(work, "project")
        fixed_checkout(bug, folder, {file for file, _ in lines})
        if (fault := seed(bug, folder, lines, args)) is None:
            return []
        results = args.out.resolve() / bug.id
        # Committed, the fault is an old one that the edits only distract from.
        git(folder, "commit", "-am", "Slip")
        ran = read_report(results / "none")["suspects"]
        others = sorted({(s["file"], s["line"]) for s in ran if s["path"]} - {fault})
        for file, number in random.Random(bug.id).sample(others, min(HARMLESS_EDITS, len(others))):
            rewrite(folder, (file, number), read(folder, file)[number - 1] + " // Reworded.")
        for name, since in (("among", "HEAD~1"), ("beside", "HEAD")):
            rank_recording(results / "none/recording", folder, emptied(results / name), args.jar, ["--since", since])
    return [place(results / name, fault[0], [fault[1]]) for name in ("none", "among", "beside")]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="gets one folder a fault")
    parser.add_argument("--from", dest="recordings", type=Path, required=True, help="the OUT folder of `bugs run`")
    add_jar_argument(parser)
    parser.add_argument("--every", type=int, default=5, metavar="N", help="use the release of every Nth bug")
    parser.add_argument("--jobs", type=int, default=1, help="faults at once")


def run(args: argparse.Namespace) -> None:
    bugs = read_bugs()[:: args.every]
    with ThreadPoolExecutor(args.jobs) as pool:
        places = [found for found in pool.map(lambda bug: measure(bug, args), bugs) if found]
    print(f"{len(places)} seeded faults; line Top-1/3/5/10 %")
    for column, label in enumerate(("without Git", "fault among the edits", "fault older than the edits")):
        print(f"{label:28}{tops([found[column] for found in places])}")
