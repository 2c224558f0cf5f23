#!/usr/bin/env python3
"""Shows that each term of the oracle's error bound has a test that fails without it.

A copy of the workspace gets the faults of all TOML files here, each behind a switch, and is built once. Then each fault
is switched on alone, and the test that is listed with it must fail.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SCRATCH = ROOT / "target" / "planted"
LIBRARY = Path("oracle") / "src" / "lib.rs"
SOURCES = LIBRARY.parent / "proof"
TEST_SECONDS = 120

SWITCH = """
fn is_planted(fault: usize) -> bool {
    static PLANTED: std::sync::LazyLock<Option<usize>> =
        std::sync::LazyLock::new(|| std::env::var("QCTMC_PLANTED").ok()?.parse().ok());
    *PLANTED == Some(fault)
}
"""


@dataclass(frozen=True)
class Fault:
    number: int
    file: str
    test: str
    site: str
    replacement: str
    # Where the marked expression stands in the file.
    start: int
    end: int


def read_faults() -> list[Fault]:
    faults: list[Fault] = []
    lists = [tomllib.loads(path.read_text("utf-8")) for path in sorted(HERE.glob("*.toml"))]
    for file, tests in (entry for entries in lists for entry in entries.items()):
        source = (ROOT / SOURCES / file).read_text("utf-8")
        for test, sites in tests.items():
            for site, replacements in sites.items():
                text = site.replace("«", "").replace("»", "")
                if source.count(text) != 1:
                    sys.exit(f"{file} must hold this once, and holds it {source.count(text)} times: {text}")
                start, end = (source.index(text) + offset for offset in (site.index("«"), site.index("»") - 1))
                for replacement in replacements:
                    faults.append(Fault(len(faults), file, test, site, replacement, start, end))
    return faults


def guard(source: str, start: int, end: int, faults: list[Fault]) -> str:
    """A part of the source with a switch around each fault. Outer faults come before those within them."""
    if not faults:
        return source[start:end]
    first, *others = faults
    inner = guard(source, first.start, first.end, [fault for fault in others if fault.start < first.end])
    later = guard(source, first.end, end, [fault for fault in others if fault.start >= first.end])
    switch = f"(if crate::is_planted({first.number}) {{ {first.replacement} }} else {{ {inner} }})"
    return source[start : first.start] + switch + later


def build(faults: list[Fault]) -> str:
    """The test binary of the copy."""
    copy = SCRATCH / "workspace"
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("target", ".*", "corpus", "artifacts"))
    for file in {fault.file for fault in faults}:
        source = (copy / SOURCES / file).read_text("utf-8")
        own = sorted((fault for fault in faults if fault.file == file), key=lambda fault: (fault.start, -fault.end))
        (copy / SOURCES / file).write_text(guard(source, 0, len(source), own), "utf-8")
    with (copy / LIBRARY).open("a", encoding="utf-8") as library:
        library.write(SWITCH)
    command = ["cargo", "test", "-p", "qctmc-oracle", "--lib", "--no-run", "--message-format=json"]
    environment = os.environ | {"CARGO_TARGET_DIR": str(SCRATCH / "target")}
    result = subprocess.run(command, cwd=copy, env=environment, stdout=subprocess.PIPE, text=True, check=False)
    reports = [json.loads(line) for line in result.stdout.splitlines()]
    if result.returncode != 0:
        messages = [report["message"] for report in reports if "message" in report]
        sys.exit("".join(message["rendered"] for message in messages if message["level"] == "error"))
    return next(str(report["executable"]) for report in reports if report.get("executable"))


def run(binary: str, test: str, planted: str) -> str:
    """The summary of one test's run."""
    environment = os.environ | {"QCTMC_PLANTED": planted, "RUST_BACKTRACE": "0"}
    try:
        result = subprocess.run(
            [binary, f"::{test}"], env=environment, capture_output=True, text=True, timeout=TEST_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        return "no end"
    return result.stdout.rpartition("test result: ")[2]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="only check that every fault still applies")
    parser.add_argument("--only", metavar="WORD", nargs="+", help="plant only where the file or test has such a word")
    arguments = parser.parse_args()
    faults = read_faults()
    if arguments.check:
        return
    if arguments.only:
        faults = [fault for fault in faults if any(word in fault.file or word in fault.test for word in arguments.only)]
    binary = build(faults)
    for test in sorted({fault.test for fault in faults}):
        if not run(binary, test, "").startswith("ok. 1 passed"):
            sys.exit(f"{test} must name one test, which passes with no fault")
    survivors = [fault for fault in faults if not run(binary, fault.test, str(fault.number)).startswith("FAILED")]
    for fault in survivors:
        print(f"{fault.test} misses fault {fault.number} in {fault.file}: {fault.site} as {fault.replacement}")
    print(f"{len(faults) - len(survivors)} of {len(faults)} faults are caught")
    sys.exit(1 if survivors else 0)


if __name__ == "__main__":
    main()
