"""Fit the default model's weights to the recordings of a `bugs run`, and score it with each library left out."""

import argparse
from pathlib import Path

from .bugset import LIST, read_bugs
from .processes import ROOT

WEIGHTS = ROOT / "native/model/src/default/weights.tsv"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", type=Path, help="the OUT folder of `bugs run`")
    parser.add_argument("--set", type=Path, default=LIST, help="the list of bugs")
    parser.add_argument("--write", action="store_true", help=f"fit to all the bugs and write {WEIGHTS.name}")
    parser.add_argument("--ablate", action="store_true", help="also score with each family of signals left out")
    parser.add_argument("--compare", action="store_true", help="also score other learners; needs LightGBM")
    parser.add_argument("--again", action="store_true", help="use the signals that the last fit left in OUT")
    parser.add_argument("--passing-tests", type=int, default=50, help="at most as many as the run traced")
    parser.add_argument("--graph-limit", type=int, default=1_000_000, help="the trace limit is a fifth above it")


def run(args: argparse.Namespace) -> None:
    # Only this command needs NumPy.
    import numpy as np

    from .judging import calibrate, report, report_misses, summary
    from .learners import compare
    from .regression import fit, left_out_scores
    from .signals import read_table, write_table

    bugs, table = read_bugs(args.set), args.results.resolve() / "signals.tsv"
    if not args.again:
        recordings = [path for bug in bugs if (path := table.parent / bug.id / "recording").exists()]
        write_table(recordings, args.passing_tests, args.graph_limit, table)
    cases, names = read_table(table, bugs)
    everything = np.ones(len(names), dtype=bool)
    scored = left_out_scores(cases, everything)
    report(scored)
    report_misses(scored, names)
    for family in sorted({name.split(".")[0] for name in names}) if args.ablate else []:
        offered = np.array([name.split(".")[0] != family for name in names])
        print(summary(f"without {family}", left_out_scores(cases, offered)))
    if args.compare:
        compare(cases)
    if args.write:
        weights = [*fit(cases, everything), *calibrate(scored)]
        names += ["calibration.offset", "calibration.slope"]
        WEIGHTS.write_text(
            "".join(f"{name}\t{round(weight, 2) + 0.0:.2f}\n" for name, weight in zip(names, weights, strict=True))
        )
