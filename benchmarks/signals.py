"""Reads the default model's signals from the recordings of a run."""

import itertools
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .bugset import Bug
from .processes import ROOT

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


@dataclass
class Case:
    bug: Bug
    signals: Floats  # A row for each line of each group of failures, a column for each signal.
    is_faulty: Flags
    groups: list[slice]
    lines: list[tuple[str, int]]
    methods: list[str]  # "faulty" for the lines of the faulty method.


def write_table(recordings: list[Path], passing_tests: int, events: int, table: Path) -> None:
    example = ["cargo", "run", "--quiet", "--release", "--example", "signals", "--"]
    with table.open("w") as out:
        subprocess.run([*example, str(passing_tests), str(events), *recordings], cwd=ROOT, check=True, stdout=out)


def read_table(table: Path, bugs: list[Bug]) -> tuple[list[Case], list[str]]:
    """A bug with no row has a case too, so that it counts as a miss."""
    rows: dict[str, list[list[str]]] = {}
    names: list[str] = []
    for text in table.read_text().split("\n"):
        first, *fields = text.split("\t")
        if fields:
            rows.setdefault(Path(first).parent.name, []).append(fields)
        else:
            names = names or first.split()
    nothing = [["0", "", "0", "", " ".join("0" * len(names))]]
    return [case_of(bug, rows.get(bug.id, nothing)) for bug in bugs], names


def case_of(bug: Bug, rows: list[list[str]]) -> Case:
    groups, files, numbers, methods, values = zip(*rows, strict=True)
    lines = list(zip(files, map(int, numbers), strict=True))
    starts = [row for row in range(len(rows)) if row == 0 or groups[row] != groups[row - 1]]
    first, last = bug.method_lines
    return Case(
        bug,
        np.loadtxt(values, ndmin=2),
        np.array([file == bug.file and number in bug.faulty_lines for file, number in lines]),
        [slice(start, end) for start, end in itertools.pairwise([*starts, len(rows)])],
        lines,
        [
            "faulty" if file == bug.file and first <= number <= last else method
            for (file, number), method in zip(lines, methods, strict=True)
        ],
    )
