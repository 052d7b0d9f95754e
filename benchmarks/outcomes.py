"""Run libraries' published test suites with and without the agent, and compare every test's outcome."""

import argparse
import collections
import sys
import xml.etree.ElementTree as xml
from pathlib import Path

from .processes import execute, read_report, test_cases
from .suites import LIMIT_SECONDS, add_library_arguments, check_each, jars_of, suite_command, under_smartfl

Outcomes = collections.Counter[tuple[str, str]]


def run_suite(prefix: list[str], jars: list[Path], folder: Path) -> tuple[Outcomes, float]:
    seconds = execute([*prefix, *suite_command(jars, folder)], folder, folder / "log", LIMIT_SECONDS)
    cases = test_cases(folder / "reports")
    if not cases:
        sys.exit(f"No test ran. The output was:\n{(folder / 'log').read_text(errors='replace')}")
    return collections.Counter((f"{c.get('classname')}#{c.get('name')}", outcome_of(c)) for c in cases), seconds


def outcome_of(case: xml.Element) -> str:
    for kind in ("failure", "error", "skipped"):
        if (found := case.find(kind)) is not None:
            return f"{kind} {found.get('type', '')}".strip()
    return "passed"


def compare(name: str, smartfl: Path, folder: Path) -> bool:
    jars = jars_of(name)
    plain, plain_seconds = run_suite([], jars, folder / "plain")
    watched, watched_seconds = run_suite(under_smartfl(smartfl, jars[0]), jars, folder / "watched")
    recorded = read_report(folder / "watched/out")["tests"]

    kinds = collections.Counter(outcome.split()[0] for _, outcome in plain.elements())
    differences = [("without the agent", plain - watched), ("with the agent", watched - plain)]
    is_same = plain == watched
    print(
        f"{jars[0].stem}: {plain.total()} tests ({', '.join(f'{n} {kind}' for kind, n in kinds.most_common())}), "
        f"{'identical' if is_same else 'DIFFERENT'}; the agent saw {recorded['passed']} pass and "
        f"{recorded['failed']} fail; {plain_seconds:.0f} s without it and {watched_seconds:.0f} s with it",
        flush=True,
    )
    for side, outcomes in differences:
        for test, outcome in sorted(outcomes):
            print(f"  only {side}: {test} {outcome}")
    return is_same


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_library_arguments(parser)


def run(args: argparse.Namespace) -> bool:
    return check_each(args, compare)
