"""Put two listed bugs into one release, and see whether smartfl tells their failures apart and finds both."""

import argparse
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from .bugset import Bug, artifacts, compile_file, compiled, read_bugs, run_smartfl, undo_fix
from .jars import download
from .processes import add_jar_argument, emptied, read_report
from .scoring import place, tops

Pair = tuple[Bug, Bug]


def pairs(bugs: list[Bug]) -> list[Pair]:
    """For each release, its first two bugs that lie in different files and fail different tests."""
    found: dict[str, Pair] = {}
    for index, first in enumerate(bugs):
        for second in bugs[index + 1 :]:
            is_apart = first.file != second.file and not first.failing.keys() & second.failing.keys()
            if first.fixed == second.fixed and is_apart:
                found.setdefault(first.fixed, (first, second))
    return list(found.values())


def folder_of(pair: Pair, out: Path) -> Path:
    return out / "+".join(bug.id for bug in pair)


def locate(pair: Pair, args: argparse.Namespace) -> None:
    first, second = pair
    both = replace(first, suite=sorted({*first.suite, *second.suite}), needs=sorted({*first.needs, *second.needs}))
    with tempfile.TemporaryDirectory() as work:
        folder = Path(shutil.copytree(compiled(first), Path(work, "project")))
        undo_fix(second, folder)
        compile_file(both, folder, second.file)
        run_smartfl(both, folder, emptied(folder_of(pair, args.out)), args.jar, [])


def is_told_apart(pair: Pair, report: Path) -> bool:
    """Whether there are groups, and none holds tests of both bugs."""
    groups = [{test.split("[")[0] for test in group["tests"]} for group in read_report(report)["groups"]]
    return bool(groups) and not any(all(tests & bug.failing.keys() for bug in pair) for tests in groups)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="gets one folder a pair")
    add_jar_argument(parser)
    parser.add_argument("--jobs", type=int, default=1, help="pairs at once")
    parser.add_argument("--score", action="store_true", help="only score the reports that OUT holds")


def run(args: argparse.Namespace) -> None:
    chosen = pairs(read_bugs())
    if not args.score:
        download([artifact for pair in chosen for bug in pair for artifact in artifacts(bug)])
        with ThreadPoolExecutor(args.jobs) as pool:
            list(pool.map(lambda pair: locate(pair, args), chosen))
    reports = [(pair, folder_of(pair, args.out)) for pair in chosen]
    places = [sorted(place(report, bug.file, bug.faulty_lines) for bug in pair) for pair, report in reports]
    print(f"{len(chosen)} pairs, {sum(is_told_apart(pair, report) for pair, report in reports)} told apart")
    print("either fault, Top-1/3/5/10 %:", tops([better for better, _ in places]))
    print("both faults,  Top-1/3/5/10 %:", tops([worse for _, worse in places]))
