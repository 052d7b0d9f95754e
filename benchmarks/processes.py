"""Runs smartfl and other commands, and reads what they leave."""

import argparse
import json
import os
import shutil
import signal
import subprocess
import time
import xml.etree.ElementTree as xml
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "driver/target/smartfl.jar"
# What the tests of older libraries reach by reflection.
OPENS = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in ("java.lang", "java.lang.reflect", "java.util")]


def add_jar_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--jar", type=built_jar, default=str(JAR), help="the smartfl to measure")


def built_jar(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist. Run scripts/install first.")
    return Path(text).resolve()


def execute(command: list[str], folder: Path, log: Path, limit: int) -> float:
    """Run the command, ending it and its children at the limit, and return its seconds."""
    start = time.monotonic()
    with log.open("w") as out:
        process = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=out, stderr=out, start_new_session=True
        )
        try:
            process.wait(limit)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    return time.monotonic() - start


def emptied(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder.resolve()


def read_report(folder: Path) -> dict[str, Any]:
    report: dict[str, Any] = json.loads((folder / "report.json").read_text())
    return report


def test_cases(reports: Path) -> list[xml.Element]:
    """Those in the XML reports of the JUnit Platform's console."""
    return [case for report in reports.glob("*.xml") for case in xml.parse(report).iter("testcase")]


def has_failed(case: xml.Element) -> bool:
    return case.find("failure") is not None or case.find("error") is not None
