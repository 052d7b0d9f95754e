"""Scores rankings against the list's faulty lines."""

import json
import math
import statistics
from collections.abc import Callable
from pathlib import Path

from .bugset import Bug, in_groups
from .processes import read_report

TOP = (1, 3, 5, 10)


def place(folder: Path, file: str, lines: list[int]) -> float:
    """The rank of the first of these lines; infinite when none is ranked."""
    suspects = read_report(folder)["suspects"]
    return float(next((s["rank"] for s in suspects if s["file"] == file and s["line"] in lines), math.inf))


def tops(places: list[float]) -> str:
    return "/".join(f"{100 * sum(found <= k for found in places) / len(places):.0f}" for k in TOP)


def audit(bug: Bug, results: Path) -> list[str]:
    """Where a report disagrees with the list, or shows that smartfl went wrong."""
    try:
        report = read_report(results / bug.id)
    except OSError:
        return ["no report"]
    problems = [] if report["status"] == "ranked" else [f"status {report['status']}"]
    failed = {failure["test"].split("[")[0] for failure in report["failures"]}
    if failed != set(bug.failing):
        problems.append(f"failures differ: {sorted(failed ^ set(bug.failing))[:3]}")
    kinds = (
        "replay-error",
        "class-unreadable",
        "class-not-instrumented",
        "not-reproduced",
        "outcome-changed",
        "rerun-failed",
    )
    problems += [gap["message"] for gap in report["gaps"] if gap["kind"] in kinds]
    if report["model"] == "ochiai":
        scores = [s["score"] for s in report["suspects"]]
        best = max(
            (s["score"] for s in report["suspects"] if s["file"] == bug.file and s["line"] in bug.faulty_lines),
            default=0,
        )
        found = sum(score > best for score in scores), scores.count(best)
        listed = bug.ochiai["above"], bug.ochiai["tied"]
        if found != listed:
            problems.append(
                f"Ochiai: {found} lines above and tied, of {len(scores)}; listed: {listed}, of {bug.lines_run}"
            )
    return problems


def ranks(bug: Bug, results: Path) -> tuple[float, float]:
    """The places of the first faulty line and of the faulty method, in the order shown; infinite when absent."""
    try:
        suspects = read_report(results / bug.id)["suspects"]
    except (OSError, ValueError, KeyError):
        return math.inf, math.inf
    first, last = bug.method_lines
    lines = list(dict.fromkeys((s["file"], s["line"]) for s in suspects))
    methods = list(
        dict.fromkeys(
            "faulty" if s["file"] == bug.file and first <= s["line"] <= last else (s["file"], s["method"])
            for s in suspects
        )
    )
    line = next((i for i, (f, n) in enumerate(lines, 1) if f == bug.file and n in bug.faulty_lines), math.inf)
    return line, methods.index("faulty") + 1 if "faulty" in methods else math.inf


def ochiai_chance(bug: Bug, k: int) -> float:
    """The chance that Ochiai has a faulty line in its first k, when tied lines come in random order."""
    above, tied, faulty = (bug.ochiai[key] for key in ("above", "tied", "faulty_among_tied"))
    seen = min(k - above, tied)
    return 1 - math.comb(tied - faulty, seen) / math.comb(tied, seen) if seen > 0 and faulty else 0


def score(bugs: list[Bug], results: Path) -> None:
    places = {b.id: ranks(b, results) for b in bugs}
    print(f"{'':12}{'bugs':>5}   {'line Top-1/3/5/10 %':22}{'method Top-1/3/5 %':21}Ochiai line Top-1/3/5/10 %")
    for name, group in in_groups(bugs).items():

        def percent(credit: Callable[[Bug, int], float], ks: tuple[int, ...], group: list[Bug] = group) -> str:
            return "/".join(f"{100 * statistics.fmean(credit(b, k) for b in group):.0f}" for k in ks)

        print(
            f"{name:12}{len(group):5}   {percent(lambda b, k: places[b.id][0] <= k, TOP):22}"
            f"{percent(lambda b, k: places[b.id][1] <= k, TOP[:3]):21}{percent(ochiai_chance, TOP)}"
        )
    times = [json.loads(p.read_text()) for b in bugs if (p := results / b.id / "seconds.json").exists()]
    ratios = sorted(t["smartfl"] / t["plain"] for t in times if "plain" in t)
    summary = {
        "bugs": len(bugs),
        "no_report": sum(not (results / b.id / "report.json").exists() for b in bugs),
        **{f"top{k}": round(100 * statistics.fmean(p[0] <= k for p in places.values()), 1) for k in TOP},
        "method_top1": round(100 * statistics.fmean(p[1] <= 1 for p in places.values()), 1),
    }
    if times:
        summary["median_seconds"] = round(statistics.median(t["smartfl"] for t in times), 1)
    if ratios:
        summary |= {
            "median_times_plain": round(statistics.median(ratios), 2),
            "p95_times_plain": round(ratios[int(0.95 * (len(ratios) - 1))], 2),
        }
    print(json.dumps(summary))
