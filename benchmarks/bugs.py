"""Rebuild real bugs from released libraries, run smartfl on them, and score its rankings."""

import argparse
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .bugset import LIST, Bug, artifacts, compiled, rank_recording, read_bugs, run_smartfl, test_command
from .checkout import checkout
from .jars import download
from .processes import add_jar_argument, execute, has_failed, read_report, test_cases
from .resuming import Pass
from .scoring import audit, ranks, score


def reproduces(bug: Bug) -> bool:
    with tempfile.TemporaryDirectory() as reports:
        execute([*test_command(bug), f"--reports-dir={reports}"], compiled(bug), Path(reports, "log"), 120)
        cases = test_cases(Path(reports))
    failed = {re.split(r"[(\[]", c.attrib["name"])[0] for c in cases if has_failed(c)}
    same = failed == {t.split("#")[1] for t in bug.failing}
    print(bug.id, "reproduces" if same else f"DIFFERS: {sorted(failed)[:5]} failed", flush=True)
    return same


def locate(bug: Bug, args: argparse.Namespace, work: Pass) -> None:
    if not (out := work.folder_for(bug.id)):
        return
    folder = compiled(bug)
    seconds = {"plain": execute(test_command(bug), folder, out / "plain.log", args.limit)} if args.plain else {}
    seconds["smartfl"] = run_smartfl(bug, folder, out, args.jar, args.options.split(), args.limit)
    work.finish(bug.id, seconds)
    print(f"{bug.id}: line at {ranks(bug, args.out)[0]}, {seconds['smartfl']:.1f} s", file=sys.stderr, flush=True)


def rank_again(bug: Bug, args: argparse.Namespace, work: Pass) -> None:
    if out := work.folder_for(bug.id):
        recording = args.recordings.resolve() / bug.id / "recording"
        seconds = rank_recording(recording, compiled(bug), out, args.jar, args.options.split(), args.limit)
        work.finish(bug.id, {"smartfl": seconds})


def differing_fields(bug: Bug, one: Path, other: Path) -> list[str]:
    a, b = read_report(one / bug.id), read_report(other / bug.id)
    return sorted(field for field in {*a, *b} - {"seconds"} if a.get(field) != b.get(field))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    selection = argparse.ArgumentParser(add_help=False)
    selection.add_argument("--set", type=Path, default=LIST, help="the list of bugs")
    selection.add_argument("--only", default="", metavar="REGEX", help="only the bugs whose id matches")
    selection.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth of those")
    selection.add_argument("--jobs", type=int, default=1, help="bugs at once; keep 1 when timing")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("list", parents=[selection], help="one line a bug")
    commands.add_parser(
        "check", parents=[selection], help="run each suite without smartfl and compare its failures with the list"
    )
    command = commands.add_parser("checkout", parents=[selection], help="write one bug as a Maven and Gradle project")
    command.add_argument("id")
    command.add_argument("folder", type=Path)
    smartfl = argparse.ArgumentParser(add_help=False, parents=[selection])
    smartfl.add_argument("out", type=Path, help="gets one folder a bug; an interrupted run goes on from there")
    add_jar_argument(smartfl)
    smartfl.add_argument("--options", default="", help="more options for smartfl, as in --options='--model paper'")
    smartfl.add_argument("--limit", type=int, default=180, help="seconds for one bug")
    command = commands.add_parser("run", parents=[smartfl], help="run smartfl on each bug, then score")
    command.add_argument("--plain", action="store_true", help="also time each suite without smartfl")
    command = commands.add_parser(
        "rank", parents=[smartfl], help="rank the recordings of an earlier run again, then score"
    )
    command.add_argument("--from", dest="recordings", type=Path, required=True, help="the earlier run's OUT")
    commands.add_parser("audit", parents=[selection], help="check the reports against the list").add_argument(
        "out", type=Path
    )
    commands.add_parser("score", parents=[selection], help="score the OUT/ID/report.json files").add_argument(
        "out", type=Path
    )
    command = commands.add_parser("compare", parents=[selection], help="are two runs' reports the same, times aside?")
    command.add_argument("out", type=Path)
    command.add_argument("other", type=Path)


def run(args: argparse.Namespace) -> bool:
    bugs = [bug for bug in read_bugs(args.set) if re.search(args.only, bug.id)][:: args.every]
    if args.command == "checkout":
        bugs = [bug for bug in bugs if bug.id == args.id]
    if not bugs:
        sys.exit("No bug matches; `bugs list` shows the ids.")
    if args.command == "list":
        for bug in bugs:
            print(f"{bug.id:36}{bug.method:60}lines {bug.faulty_lines}{', omission' * bug.omission}")
    elif args.command == "checkout":
        checkout(bugs[0], args.folder)
    elif args.command == "score":
        score(bugs, args.out)
    elif args.command == "audit":
        print_problems({bug.id: audit(bug, args.out) for bug in bugs})
    elif args.command == "compare":
        return print_problems({bug.id: differing_fields(bug, args.out, args.other) for bug in bugs})
    else:
        download([artifact for bug in bugs for artifact in artifacts(bug)])
        with ThreadPoolExecutor(args.jobs) as pool:
            if args.command == "check":
                return all(list(pool.map(reproduces, bugs)))
            step = locate if args.command == "run" else rank_again
            work = Pass(
                args.out, args.jar, [args.options, str(args.plain if args.command == "run" else args.recordings)]
            )
            list(pool.map(lambda bug: step(bug, args, work), bugs))
        score(bugs, args.out)
    return True


def print_problems(problems_by_bug: dict[str, list[str]]) -> bool:
    """Returns whether there are none."""
    for name, problems in problems_by_bug.items():
        for problem in problems:
            print(f"{name}: {problem}")
    print(f"{sum(not problems for problems in problems_by_bug.values())} of {len(problems_by_bug)} reports agree")
    return not any(problems_by_bug.values())
