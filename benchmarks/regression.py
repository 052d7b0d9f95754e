"""Fits weights to the default model's signals, and scores them with each library left out."""

import itertools
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .bugset import read_bugs
from .processes import ROOT

PENALTY = 1.0
# The listed libraries have a test class for each class, and tests written for their bug. Where tests go through a
# facade, names mislead, so these weights count for half of what the list would give them.
HALVED_FAMILY = "names."
CALIBRATED_SUSPECTS = 3
Floats = NDArray[np.float64]


@dataclass
class Bug:
    name: str
    library: str
    is_omission: bool
    signals: Floats  # A row for each line of each group of failures, a column for each signal.
    is_faulty: NDArray[np.bool_]
    groups: list[slice]
    lines: list[tuple[str, int]]
    methods: list[str]  # "faulty" for the lines of the faulty method.


def read_signals(results: Path, passing_tests: int, events: int) -> str:
    recordings = sorted(str(folder) for folder in results.resolve().glob("*/recording"))
    command = [
        "cargo",
        "run",
        "--quiet",
        "--release",
        "--example",
        "signals",
        "--",
        str(passing_tests),
        str(events),
        *recordings,
    ]
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def parse(table: str, listed: Path) -> tuple[list[Bug], list[str]]:
    rows: dict[str, list[tuple[str, tuple[str, int], str, dict[str, str]]]] = {}
    for text in table.splitlines():
        recording, group, file, line, method, *signals = text.split("\t")
        values = dict(signal.split("=") for signal in signals if signal)
        rows.setdefault(Path(recording).parent.name, []).append((group, (file, int(line)), method, values))
    names = sorted({name for found in rows.values() for *_, values in found for name in values})
    bugs = []
    for bug in read_bugs(listed):
        if found := rows.get(bug.id):
            first, last = bug.method_lines
            matrix = np.array([[float(values.get(name, 0)) for name in names] for *_, values in found])
            lines = [line for _, line, *_ in found]
            is_faulty = np.array([file == bug.file and number in bug.faulty_lines for file, number in lines])
            starts = [row for row in range(len(found)) if row == 0 or found[row][0] != found[row - 1][0]]
            groups = [slice(start, end) for start, end in itertools.pairwise([*starts, len(found)])]
            methods = [
                "faulty" if file == bug.file and first <= number <= last else method
                for _, (file, number), method, _ in found
            ]
            bugs.append(Bug(bug.id, bug.library, bug.omission, matrix, is_faulty, groups, lines, methods))
    return bugs, names


def shares(scores: Floats) -> Floats:
    powers: Floats = np.exp(scores - scores.max())
    return powers / float(powers.sum())


def fit(bugs: list[Bug], names: list[str], used: NDArray[np.bool_]) -> Floats:
    """Maximise the probability given to each bug's faulty lines, less a penalty on large weights."""
    largest = [(bug, bug.groups[0]) for bug in bugs]
    cases = [(bug.signals[rows][:, used], bug.is_faulty[rows]) for bug, rows in largest if bug.is_faulty[rows].any()]
    weights = np.zeros(int(used.sum()))
    for _ in range(40):
        gradient, curvature = -PENALTY * weights, PENALTY * np.eye(len(weights))
        for signals, is_faulty in cases:
            scores = signals @ weights
            chances = shares(scores)
            mean = chances @ signals
            gradient += shares(scores[is_faulty]) @ signals[is_faulty] - mean
            curvature += (signals.T * chances) @ signals - np.outer(mean, mean)
        step = np.linalg.solve(curvature, gradient)
        weights += step / max(1.0, float(np.abs(step).max()))
        if np.abs(step).max() < 1e-2:
            break
    everything = np.zeros(len(used))
    everything[used] = weights
    everything[[name.startswith(HALVED_FAMILY) for name in names]] /= 2
    return everything


def log_shares(bug: Bug, weights: Floats) -> Floats:
    return np.concatenate([np.log(shares(bug.signals[rows] @ weights)) for rows in bug.groups])


def left_out_scores(bugs: list[Bug], names: list[str], used: NDArray[np.bool_]) -> list[Floats]:
    weights = {
        library: fit([b for b in bugs if b.library != library], names, used) for library in {b.library for b in bugs}
    }
    return [log_shares(bug, weights[bug.library]) for bug in bugs]


def ranked(bug: Bug, scores: Floats) -> list[int]:
    """A row for each line, in smartfl's order: the groups' leaders, then the rest. A tie counts against the fault."""
    order = np.lexsort((bug.is_faulty, -scores)).tolist()
    leaders = {next(row for row in order if rows.start <= row < rows.stop) for rows in bug.groups}
    by_line: dict[tuple[str, int], int] = {}
    for row in sorted(order, key=lambda row: row not in leaders):
        by_line.setdefault(bug.lines[row], row)
    return list(by_line.values())


def places(bug: Bug, scores: Floats) -> tuple[float, float]:
    """The places of the first faulty line and of the faulty method."""
    order = ranked(bug, scores)
    methods = list(dict.fromkeys(bug.methods[row] for row in order))
    line = float(np.argmax(bug.is_faulty[order]) + 1) if bug.is_faulty.any() else np.inf
    return line, methods.index("faulty") + 1 if "faulty" in methods else np.inf


def leading(scored: list[tuple[Bug, Floats]], count: int) -> Floats:
    """A row for each of each bug's first suspects: its log share, and whether it is faulty."""
    return np.array(
        [(scores[row], bug.is_faulty[row]) for bug, scores in scored for row in ranked(bug, scores)[:count]]
    )


def chances(log_share: Floats, calibration: Floats) -> Floats:
    found: Floats = 1 / (1 + np.exp(-(calibration[0] + calibration[1] * log_share)))
    return found


def calibrate(scored: list[tuple[Bug, Floats]]) -> Floats:
    """The offset and slope of a logistic regression from a leading suspect's log share to its being faulty."""
    log_share, is_faulty = leading(scored, CALIBRATED_SUSPECTS).T
    inputs = np.column_stack([np.ones(len(log_share)), log_share])
    calibration = np.zeros(2)
    for _ in range(25):
        predicted = chances(log_share, calibration)
        curvature = (inputs.T * predicted * (1 - predicted)) @ inputs
        calibration += np.linalg.solve(curvature, (is_faulty - predicted) @ inputs)
    return calibration


def summary(label: str, scored: list[tuple[Bug, Floats]]) -> str:
    lines, methods = np.array([places(bug, scores) for bug, scores in scored]).T
    tops = "/".join(f"{100 * np.mean(lines <= k):.0f}" for k in (1, 3, 5, 10))
    blamed = [np.exp(scores[bug.is_faulty]).sum() / len(bug.groups) for bug, scores in scored]
    chance = np.mean(np.log(np.array(blamed) + 1e-4))
    return f"{label:28}{len(scored):4}   {tops:22}{100 * np.mean(methods <= 1):<15.0f}{chance:.3f}"


def report(scored: list[tuple[Bug, Floats]]) -> None:
    print(f"{'':28}bugs   {'line Top-1/3/5/10 %':22}method Top-1 % mean log probability")
    firsts: list[tuple[float, float]] = []
    for library in sorted({bug.library for bug, _ in scored}):
        own = [(bug, scores) for bug, scores in scored if bug.library == library]
        print(summary(library, own))
        log_share, is_faulty = leading(own, 1).T
        calibration = calibrate([(bug, scores) for bug, scores in scored if bug.library != library])
        firsts += zip(chances(log_share, calibration), is_faulty, strict=True)
    print(summary("omissions", [(bug, scores) for bug, scores in scored if bug.is_omission]))
    print(summary("all", scored))
    print(f"bugs whose failures were split into groups: {sum(len(bug.groups) > 1 for bug, _ in scored)}")
    for low, high in itertools.pairwise((0, 0.2, 0.35, 0.5, 0.7, 1)):
        if band := [first for first in firsts if low < first[0] <= high]:
            mean, right = np.mean(band, axis=0)
            print(f"first suspects scored {low} to {high}: {len(band)}, mean score {mean:.2f}, right {right:.2f}")


def cause_of_miss(bug: Bug, scores: Floats, names: list[str]) -> str:
    """The first cause that applies."""
    first = ranked(bug, scores)[0]
    signal = dict(zip(names, bug.signals.T, strict=True))
    if bug.methods[first] == "faulty":
        distance = min(abs(bug.lines[first][1] - bug.lines[row][1]) for row in np.flatnonzero(bug.is_faulty))
        return "right method, within three lines" if distance <= 3 else "right method, further off"
    if not signal["experiments.tried"].any():
        return "no experiments"
    if signal["experiments.mends"][first] and not signal["experiments.mends"][bug.is_faulty].any():
        return "mended only elsewhere"
    if signal["graph.blame"][bug.is_faulty].max(initial=0) < 0.1:
        return "weak or no path to the failure"
    return "a line on the same path looks worse"


def report_misses(scored: list[tuple[Bug, Floats]], names: list[str]) -> None:
    misses = [(cause_of_miss(bug, s, names), places(bug, s)[0], bug) for bug, s in scored if places(bug, s)[0] > 1]
    for cause, count in Counter(cause for cause, *_ in misses).most_common():
        own = [(place, bug) for found, place, bug in misses if found == cause]
        beyond_five, omissions = sum(place > 5 for place, _ in own), sum(bug.is_omission for _, bug in own)
        print(f"{cause:38}{count:3} not first, {omissions} of them omissions, {beyond_five} not in the first five")
