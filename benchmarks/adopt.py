"""Add the candidates that `mine` found to the list, except those that left-out.tsv names."""

import argparse
import json
from collections import Counter
from dataclasses import asdict
from pathlib import Path

from .bugset import LIST, Bug, read_bugs

LEFT_OUT = LIST.with_name("left-out.tsv")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("found", type=Path, help="the OUT folder of `mine`")
    parser.add_argument("--set", type=Path, default=LIST, help="the list of bugs")


def run(args: argparse.Namespace) -> None:
    listed = read_bugs(args.set) if args.set.exists() else []
    left_out = {tuple(line.split("\t")[:2]) for line in LEFT_OUT.read_text().splitlines()}
    known = {(bug.fixed, bug.file, bug.method) for bug in listed}
    added = []
    for path in sorted(args.found.glob("*.jsonl")):
        for number, line in enumerate(path.read_text().splitlines(), 1):
            row = {name: value for name, value in json.loads(line).items() if name not in ("diff", "message")}
            bug = Bug(id=f"{path.stem}-{number}", **row)
            if (path.stem, bug.method) not in left_out and (bug.fixed, bug.file, bug.method) not in known:
                added.append(bug)
    with args.set.open("a") as file:
        file.writelines(json.dumps(asdict(bug)) + "\n" for bug in added)
    print(f"Added {len(added)}: {dict(Counter(bug.library for bug in added))}. `bugs check` shows if they reproduce.")
