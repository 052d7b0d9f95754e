"""Find real bugs between the releases in libraries.json, as candidates for the list."""

import argparse
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .bugset import HAMCREST, JVM_OPTIONS, TEST_HELPERS, language_level, write_tests
from .jars import CONSOLE, download, jar
from .processes import ROOT, emptied

LIBRARIES = Path(__file__).resolve().with_name("libraries.json")
MINER = ROOT / "benchmarks/miner"
TESTNG_ENGINE = "org.junit.support:testng-engine:1.0.6"
# The console brings JUnit, and every bug gets the same Hamcrest: two versions of either do not mix.
PROVIDED = r"(org\.junit\.(jupiter|platform|vintage)|junit|org\.opentest4j|org\.apiguardian|org\.hamcrest):.*"


@dataclass(frozen=True)
class Pair:
    library: str
    buggy: str
    fixed: str

    @property
    def name(self) -> str:
        return jar(self.fixed).stem


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", type=Path, help="gets one file a pair of releases; pairs that have one are left out")
    parser.add_argument("--libraries", type=Path, default=LIBRARIES, help="the releases to compare")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the pairs whose fixed release matches")
    parser.add_argument("--jobs", type=int, default=1, help="pairs at once")
    parser.add_argument("--limit", type=int, default=180, help="seconds for one pair")


def run(args: argparse.Namespace) -> None:
    out = args.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    pairs = [
        Pair(library, f"{artifact}:{older}", f"{artifact}:{newer}")
        for library, artifacts in json.loads(args.libraries.read_text()).items()
        for artifact, versions in artifacts.items()
        for older, newer in itertools.pairwise(versions.split())
    ]
    pairs = [pair for pair in pairs if re.search(args.only, pair.fixed) and not (out / f"{pair.name}.jsonl").exists()]
    download([CONSOLE, TESTNG_ENGINE, *TEST_HELPERS])
    class_path = build_miner()
    needs = fetch(sorted({release for pair in pairs for release in (pair.buggy, pair.fixed)}), class_path, out)
    with ThreadPoolExecutor(args.jobs) as pool:
        list(pool.map(lambda pair: mine(pair, needs, class_path, out, args.limit), pairs))


def build_miner() -> str:
    subprocess.run(["mvn", "-B", "-q", "compile", "dependency:build-classpath"], cwd=MINER, check=True)
    own = (MINER / "target/class-path.txt").read_text()
    return os.pathsep.join([str(MINER / "target/classes"), str(jar(HAMCREST)), str(jar(CONSOLE)), own])


def fetch(releases: list[str], class_path: str, out: Path) -> dict[str, list[str]]:
    """Puts the releases and what their POMs name into the cache, and returns each one's needs."""
    resolved = out / "releases.txt"
    resolved.touch()
    known = {json.loads(line)["release"] for line in resolved.read_text().splitlines()}
    if missing := [release for release in releases if release not in known]:
        with resolved.open("a") as file:
            threads = "-Djava.util.concurrent.ForkJoinPool.common.parallelism=8"
            command = ["java", threads, "-cp", class_path, "dev.smartfl.miner.Needs", *missing]
            subprocess.run(command, stdout=file, check=True)
    needs = {}
    for found in map(json.loads, resolved.read_text().splitlines()):
        for coordinates, path in found["jars"].items():
            if not jar(coordinates).exists():
                shutil.copyfile(path, jar(coordinates))
        itself = found["release"].rsplit(":", 1)[0] + ":"
        others = [c for c in found["jars"] if not c.startswith(itself) and not re.fullmatch(PROVIDED, c)]
        needs[found["release"]] = others + [TESTNG_ENGINE] * any(c.startswith("org.testng:") for c in others)
    return needs


def job_of(pair: Pair, needs: dict[str, list[str]]) -> dict[str, Any]:
    group = pair.fixed.split(":")[0] + ":"

    def describe(release: str) -> dict[str, Any]:
        siblings = [c for c in needs[release] + needs[pair.fixed] if c.startswith(group)]
        return {
            "jar": str(jar(release)),
            **{kind: str(path) for kind in ("sources", "tests") if (path := jar(f"{release}:{kind}")).exists()},
            "siblings": [str(jar(c)) for c in dict.fromkeys(siblings)],
        }

    shared = [c for c in needs[pair.fixed] if not c.startswith(group)] + TEST_HELPERS
    return {
        "older": describe(pair.buggy),
        "fixed": describe(pair.fixed),
        "shared": [str(jar(c)) for c in shared],
        "level": language_level(pair.fixed),
    }


def mine(pair: Pair, needs: dict[str, list[str]], class_path: str, out: Path, limit: int) -> None:
    required = [pair.buggy, f"{pair.buggy}:sources", pair.fixed, f"{pair.fixed}:sources", f"{pair.fixed}:tests"]
    if missing := [
        c for c in required if not jar(c).exists() or c.removesuffix(":sources").removesuffix(":tests") not in needs
    ]:
        print(f"{pair.name}: left out, since {missing[0]} could not be had", file=sys.stderr)
        return
    start = time.monotonic()
    folder = emptied(out / pair.name)
    has_test_sources = jar(f"{pair.fixed}:test-sources").exists()
    write_tests(pair.fixed, folder, has_test_sources)
    (folder / "tmp").mkdir()
    (folder / "job.json").write_text(json.dumps(job_of(pair, needs)))
    quick = ["-Xmx3g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=400m"]
    java = ["java", *quick, *JVM_OPTIONS, f"-Djava.io.tmpdir={folder}/tmp", "-cp", class_path]
    # Without a network, and killed in the end, since the libraries' tests may do anything.
    command = ["timeout", "-s", "KILL", str(limit), "unshare", "-rn", *java, "dev.smartfl.miner.Miner", "job.json"]
    result = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
    about = {"library": pair.library, "buggy": pair.buggy, "fixed": pair.fixed}
    more = {"needs": needs[pair.fixed], "test_sources": has_test_sources}
    rows = [about | json.loads(line) | more for line in re.findall(r'^(\{"file".*)\n', result.stdout, re.M)]
    (out / f"{pair.name}.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    notes = " ".join(line for line in result.stderr.splitlines() if not line.startswith("WARNING"))[:300]
    print(f"{pair.name}: {len(rows)} found in {time.monotonic() - start:.0f} s. {notes}", flush=True)
    shutil.rmtree(folder, ignore_errors=True)
