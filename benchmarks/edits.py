"""Hide each fault among harmless edits in a Git checkout, and see whether smartfl finds its hunk and its line."""

import argparse
import csv
import json
import re
import shutil
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from . import apps, neighbours
from .bugset import Bug, artifacts, compiled, read_bugs, run_smartfl, test_command
from .jars import download
from .processes import add_jar_argument, emptied, execute, read_report
from .resuming import Pass
from .scoring import place, tops

# Each run's name, and the revision from which it counts edits.
RUNS = {"among": "HEAD~1", "beside": "HEAD"}
TIMES = {"whole": "whole run", "undoing": "undoing", "added": "added to the run", "in vain": "added if harmless"}
Row = dict[str, Any]


def measure_bug(bug: Bug, args: argparse.Namespace, work: Pass) -> None:
    if not (out := work.folder_for(bug.id)):
        return
    seconds = {"plain": execute(test_command(bug), compiled(bug), out / "plain.log", 180)}
    seconds["none"] = run_smartfl(bug, compiled(bug), emptied(out / "none"), args.jar, ["--since", "none"])
    ran = {suspect["file"] for suspect in read_report(out / "none")["suspects"]}
    with tempfile.TemporaryDirectory() as scratch:
        if files := neighbours.harmless_files(bug, ran, Path(scratch)):
            folder = Path(scratch, "project")
            neighbours.check_out(bug, files, folder)
            for name, since in RUNS.items():
                seconds[name] = run_smartfl(bug, folder, emptied(out / name), args.jar, ["--since", since])
    work.finish(bug.id, seconds)
    print(bug.id, row_of(out, bug.file, bug.faulty_lines), file=sys.stderr, flush=True)


def without_edits(fault: apps.Fault) -> dict[Path, bytes]:
    """The sound application before the edits of edits.tsv, but for any that overlaps the fault."""
    root = apps.APPLICATIONS / fault.application
    texts = {fault.path: (root / fault.path).read_text()}
    faulty_line = texts[fault.path].split("\n")[fault.line - 1]
    with (apps.APPLICATIONS / "edits.tsv").open() as listed:
        for row in csv.DictReader(listed, delimiter="\t", quoting=csv.QUOTE_NONE):
            if row["application"] == fault.application:
                (path,) = (found.relative_to(root) for found in (root / "src").rglob(row["file"]))
                if path != fault.path or row["now"] not in faulty_line:
                    texts[path] = texts.get(path, (root / path).read_text()).replace(row["now"], row["before"])
    return {path: text.encode() for path, text in texts.items()}


def measure_fault(fault: apps.Fault, args: argparse.Namespace, work: Pass) -> None:
    if not (out := work.folder_for(fault.id)):
        return
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(apps.seeded(fault), Path(scratch, "project")))
        neighbours.commit(folder, without_edits(fault))
        seconds = {"plain": execute(apps.test_command(folder), folder, out / "plain.log", 300)}
        seconds["among"] = apps.run_smartfl(folder, emptied(out / "among"), args.jar, [])
    work.finish(fault.id, seconds)
    print(fault.id, row_of(out, fault.path.name, [fault.line]), file=sys.stderr, flush=True)


def row_of(out: Path, file: str, lines: list[int]) -> Row:
    """Empty for a bug that has too few harmless neighbours."""
    if not (out / "among/report.json").exists():
        return {}
    report, seconds = read_report(out / "among"), json.loads((out / "seconds.json").read_text())
    first: Row = report["edits"][0] if report["edits"] else {"path": "", "undoing": ""}
    # A removal is placed on the line before it.
    is_hunk = first["path"].endswith(file) and any(first["line"] - 1 <= n <= first["endLine"] + 1 for n in lines)
    if report["beyondStatements"] or not report["suspects"]:
        is_line = is_hunk and first["line"] == first["endLine"]
    else:
        is_line = report["suspects"][0]["file"].endswith(file) and report["suspects"][0]["line"] in lines
    row = {"edits": len(report["edits"]), "hunk": is_hunk, "line": is_line, "mends": first["undoing"] == "mends"}
    row |= {"undoing": report["seconds"]["undoing"] / seconds["plain"], "whole": seconds["among"] / seconds["plain"]}
    if "beside" in seconds:
        row |= {name: place(out / name, file, lines) for name in ("none", "beside")}
        row["added"] = (seconds["among"] - seconds["none"]) / seconds["plain"]
        row["in vain"] = (seconds["beside"] - seconds["none"]) / seconds["plain"]
    return row


def summarise(name: str, rows: list[Row]) -> None:
    if not (rows := [row for row in rows if row]):
        return
    edits = sorted(row["edits"] for row in rows)
    print(f"{name}: {len(rows)}, among {edits[0]} to {edits[-1]} edits, median {statistics.median(edits):.0f}")
    for key, label in (("hunk", "faulty hunk first"), ("line", "faulty line first"), ("mends", "its undoing mends")):
        print(f"  {label:44}{100 * statistics.fmean(row[key] for row in rows):.0f} %")
    for key, label in (("none", "without Git"), ("beside", "with only harmless edits")):
        if key in rows[0]:
            print(f"  {'line Top-1/3/5/10 ' + label:44}{tops([row[key] for row in rows])}")
    for key in (key for key in TIMES if key in rows[0]):
        print(f"  {'median times plain, ' + TIMES[key]:44}{statistics.median(row[key] for row in rows):.2f}")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="gets one folder a fault; an interrupted run goes on from there")
    add_jar_argument(parser)
    parser.add_argument("--apps", action="store_true", help="take the applications' seeded faults, not real bugs")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the faults whose id matches")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth of those")
    parser.add_argument("--jobs", type=int, default=1, help="faults at once")


def run(args: argparse.Namespace) -> None:
    work = Pass(args.out, args.jar, [])
    with ThreadPoolExecutor(args.jobs) as pool:
        if args.apps:
            faults = [fault for fault in apps.read_faults() if re.search(args.only, fault.id)][:: args.every]
            apps.prepare(faults)
            list(pool.map(lambda fault: measure_fault(fault, args, work), faults))
            for name in sorted({fault.application for fault in faults}):
                own = [fault for fault in faults if fault.application == name]
                summarise(f"seeded in {name}", [row_of(args.out / f.id, f.path.name, [f.line]) for f in own])
        else:
            bugs = [bug for bug in read_bugs() if re.search(args.only, bug.id)][:: args.every]
            download([artifact for bug in bugs for artifact in artifacts(bug)])
            list(pool.map(lambda bug: measure_bug(bug, args, work), bugs))
            summarise("real bugs", [row_of(args.out / bug.id, bug.file, bug.faulty_lines) for bug in bugs])
            times = [json.loads((args.out / bug.id / "seconds.json").read_text()) for bug in bugs]
            ratios = sorted(seconds["none"] / seconds["plain"] for seconds in times)
            median, high = statistics.median(ratios), ratios[int(0.95 * (len(ratios) - 1))]
            print(f"All {len(bugs)} without Git, times plain: median {median:.2f}, 95th percentile {high:.2f}")
