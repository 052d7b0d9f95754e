"""Scores and calibrates the default model's fitted rankings."""

import itertools
from collections import Counter

import numpy as np

from .bugset import in_groups
from .signals import Case, Floats

CALIBRATED_SUSPECTS = 3


def ranked(case: Case, scores: Floats) -> list[int]:
    """A row for each line, in smartfl's order: the groups' leaders, then the rest. A tie counts against the fault."""
    order = np.lexsort((case.is_faulty, -scores)).tolist()
    leaders = {next(row for row in order if rows.start <= row < rows.stop) for rows in case.groups}
    by_line: dict[tuple[str, int], int] = {}
    for row in sorted(order, key=lambda row: row not in leaders):
        by_line.setdefault(case.lines[row], row)
    return list(by_line.values())


def places(case: Case, scores: Floats) -> tuple[float, float]:
    """The places of the first faulty line and of the faulty method."""
    order = ranked(case, scores)
    methods = list(dict.fromkeys(case.methods[row] for row in order))
    line = float(np.argmax(case.is_faulty[order]) + 1) if case.is_faulty.any() else np.inf
    return line, methods.index("faulty") + 1 if "faulty" in methods else np.inf


def leading(scored: list[tuple[Case, Floats]], count: int) -> Floats:
    """A row for each of each bug's first suspects: its log share, and whether it is faulty."""
    return np.array(
        [(scores[row], case.is_faulty[row]) for case, scores in scored for row in ranked(case, scores)[:count]]
    )


def chances(log_share: Floats, calibration: Floats) -> Floats:
    found: Floats = 1 / (1 + np.exp(-(calibration[0] + calibration[1] * log_share)))
    return found


def calibrate(scored: list[tuple[Case, Floats]]) -> Floats:
    """The offset and slope of a logistic regression from a leading suspect's log share to its being faulty."""
    log_share, is_faulty = leading(scored, CALIBRATED_SUSPECTS).T
    inputs = np.column_stack([np.ones(len(log_share)), log_share])
    calibration = np.zeros(2)
    for _ in range(25):
        predicted = chances(log_share, calibration)
        curvature = (inputs.T * predicted * (1 - predicted)) @ inputs
        calibration += np.linalg.solve(curvature, (is_faulty - predicted) @ inputs)
    return calibration


def summary(label: str, scored: list[tuple[Case, Floats]]) -> str:
    lines, methods = np.array([places(case, scores) for case, scores in scored]).T
    tops = "/".join(f"{100 * np.mean(lines <= k):.0f}" for k in (1, 3, 5, 10))
    blamed = [np.exp(scores[case.is_faulty]).sum() / len(case.groups) for case, scores in scored]
    chance = np.mean(np.log(np.array(blamed) + 1e-4))
    return f"{label:28}{len(scored):4}   {tops:22}{100 * np.mean(methods <= 1):<15.0f}{chance:.3f}"


def report(scored: list[tuple[Case, Floats]]) -> None:
    print(f"{'':28}bugs   {'line Top-1/3/5/10 %':22}method Top-1 % mean log probability")
    for name, bugs in in_groups([case.bug for case, _ in scored]).items():
        print(summary(name, [(case, scores) for case, scores in scored if case.bug in bugs]))
    firsts: list[tuple[float, float]] = []
    for library in sorted({case.bug.library for case, _ in scored}):
        own = [(case, scores) for case, scores in scored if case.bug.library == library]
        log_share, is_faulty = leading(own, 1).T
        calibration = calibrate([(case, scores) for case, scores in scored if case.bug.library != library])
        firsts += zip(chances(log_share, calibration), is_faulty, strict=True)
    print(f"bugs whose failures were split into groups: {sum(len(case.groups) > 1 for case, _ in scored)}")
    for low, high in itertools.pairwise((0, 0.2, 0.35, 0.5, 0.7, 1)):
        if band := [first for first in firsts if low < first[0] <= high]:
            mean, right = np.mean(band, axis=0)
            print(f"first suspects scored {low} to {high}: {len(band)}, mean score {mean:.2f}, right {right:.2f}")


def cause_of_miss(case: Case, scores: Floats, names: list[str]) -> str:
    """The first cause that applies."""
    first = ranked(case, scores)[0]
    signal = dict(zip(names, case.signals.T, strict=True))
    if case.methods[first] == "faulty":
        distance = min(abs(case.lines[first][1] - case.lines[row][1]) for row in np.flatnonzero(case.is_faulty))
        return "right method, within three lines" if distance <= 3 else "right method, further off"
    if not signal["experiments.tried"].any():
        return "no experiments"
    if signal["experiments.mends"][first] and not signal["experiments.mends"][case.is_faulty].any():
        return "mended only elsewhere"
    if signal["graph.blame"][case.is_faulty].max(initial=0) < 0.1:
        return "weak or no path to the failure"
    return "a line on the same path looks worse"


def report_misses(scored: list[tuple[Case, Floats]], names: list[str]) -> None:
    misses = [(cause_of_miss(case, s, names), places(case, s)[0], case) for case, s in scored if places(case, s)[0] > 1]
    for cause, count in Counter(cause for cause, *_ in misses).most_common():
        own = [(place, case) for found, place, case in misses if found == cause]
        beyond_five, omissions = sum(place > 5 for place, _ in own), sum(case.bug.omission for _, case in own)
        print(f"{cause:38}{count:3} not first, {omissions} of them omissions, {beyond_five} not in the first five")
