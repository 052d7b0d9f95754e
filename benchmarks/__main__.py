"""Measure smartfl. Run from the repository's root, after scripts/install. See benchmarks/README.md."""

import argparse
import sys

from . import adopt, apps, bugs, coverage, edits, fit, mends, mine, outcomes, overhead, pairs, scale, verify


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m benchmarks", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (bugs, apps, mends, mine, adopt, fit, pairs, edits, overhead, scale, outcomes, coverage, verify):
        command = commands.add_parser(module.__name__.split(".")[-1], help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    args = parser.parse_args()
    is_good: bool | None = args.run(args)
    return 1 if is_good is False else 0


sys.exit(main())
