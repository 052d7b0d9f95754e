"""Have the JVM verify every class of some jars with each kind of probe in it."""

import argparse
import os
import subprocess
import sys
import tempfile

from .processes import ROOT

AGENT = ROOT / "agent/target/smartfl-agent.jar"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("groups", nargs="+", metavar="JAR[:JAR...]", help="jars that share a class loader")
    parser.add_argument("--libraries", metavar="JAR[:JAR...]", help="what they depend on, which gets no probes")


def run(args: argparse.Namespace) -> bool:
    if not AGENT.exists():
        sys.exit("The agent has not been built. Run scripts/install first.")
    with tempfile.TemporaryDirectory() as classes:
        sources = ["-sourcepath", str(ROOT / "agent/src/test/java"), str(ROOT / "benchmarks/java/VerifyJars.java")]
        subprocess.run(["javac", "-d", classes, "-cp", str(AGENT), *sources], check=True)
        libraries = ["--libraries", args.libraries] if args.libraries else []
        command = ["java", "-cp", os.pathsep.join([classes, str(AGENT)]), "VerifyJars", *libraries, *args.groups]
        return subprocess.run(command, check=False).returncode == 0
