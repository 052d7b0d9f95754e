"""Count what the experiments and the patches of a `bugs run` or an `apps` run achieved."""

import argparse
import csv
import re
import zipfile
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from .apps import read_faults
from .bugset import Bug, read_bugs
from .jars import jar
from .processes import read_report

LABELS = Path(__file__).resolve().with_name("patches.tsv")


@dataclass(frozen=True)
class Subject:
    """A real bug or a seeded fault."""

    id: str
    group: str
    file: str
    lines: list[int]
    bug: Bug | None = None

    def is_at(self, file: str, line: int) -> bool:
        """Takes a source file's path or a class's name."""
        stem = re.split(r"[.$]", Path(file).name)[0].removesuffix("Kt")
        return stem == Path(self.file).stem and line in self.lines


def subjects() -> list[Subject]:
    real = [Subject(bug.id, "real bugs", bug.file, bug.faulty_lines, bug) for bug in read_bugs()]
    return real + [
        Subject(fault.id, f"seeded {fault.kind} in {fault.path.suffix}", fault.path.name, [fault.line])
        for fault in read_faults()
        if fault.in_statement
    ]


def mending_kinds(subject: Subject, out: Path) -> set[str]:
    """The kinds of change that made a failing test pass at the fault."""
    files = (out / subject.id).glob("recording/*/experiments.tsv")
    rows = [line.split("\t") for file in files for line in file.read_text().split("\n") if line]
    mends = [row for row in rows if row[4] == "passed" and subject.is_at(row[0], int(row[1]))]
    return {"on a condition" if "".join(row[11:]) else row[2].split()[0] for row in mends}


def changed_lines(patch: str) -> str:
    return " ".join(line[0] + line[1:].strip() for line in patch.split("\n")[3:] if line.startswith(("+", "-")))


def real_fix(bug: Bug) -> str:
    def lines(release: str) -> list[str]:
        with zipfile.ZipFile(jar(f"{release}:sources")) as archive:
            return [line.strip() for line in re.split(r"\r\n|\r|\n", archive.read(bug.file).decode("latin-1"))]

    new, old = lines(bug.fixed), lines(bug.buggy)
    return " ... ".join(f"-{' '.join(old[c:d])} +{' '.join(new[a:b])}" for a, b, c, d in bug.edits)


def tally(subject: Subject, out: Path, labels: dict[tuple[str, str], str]) -> list[str]:
    kinds, report = mending_kinds(subject, out), read_report(out / subject.id)
    marks = ["all", *["mended at the fault"] * bool(kinds), *(f"by {kind}" for kind in kinds)]
    marks += [f"only by {kind}" for kind in kinds if len(kinds) == 1]
    for fix in report["fixes"][:1]:
        suspect, patch = report["suspects"][fix["rank"] - 1], changed_lines(fix["patch"])
        is_at_fault = subject.is_at(suspect["file"], suspect["line"])
        checksum = f"{zlib.crc32(patch.encode()):08x}"
        label = labels.get((subject.id, checksum), "unlabelled")
        marks += ["with a patch", f"patch {label}", *["patch at the fault"] * is_at_fault]
        if label == "unlabelled":
            print(subject.id, checksum, is_at_fault, patch, real_fix(subject.bug) if subject.bug else "", sep="\t")
    return marks


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="the run's OUT folder")


def run(args: argparse.Namespace) -> None:
    with LABELS.open() as listed:
        labels = {(row["id"], row["checksum"]): row["label"] for row in csv.DictReader(listed, delimiter="\t")}
    counts: dict[str, Counter[str]] = {}
    for subject in subjects():
        if (args.out / subject.id / "report.json").exists():
            counts.setdefault(subject.group, Counter()).update(tally(subject, args.out, labels))
    for group, own in counts.items():
        print(group)
        for mark, count in sorted(own.items()):
            print(f"  {mark:28}{count:5}{100 * count / own['all']:5.0f} %")
