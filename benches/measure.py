"""Runs one program, and measures its time and peak memory."""

import json
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal, getcontext
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ENOUGH_SECONDS = 3.0
MOST_RUNS = 9

Json = dict[str, Any]

getcontext().prec = 100
# On matrices of this size, more BLAS threads only slow the peers down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@dataclass(frozen=True)
class Process:
    """A command that has ended."""

    output: str
    status: int
    seconds: float
    cpu_seconds: float
    mebibytes: float

    def document(self) -> Json:
        """The JSON that it has printed last. Storm's warnings stand before and after that."""
        return dict(json.JSONDecoder().raw_decode(self.output, self.output.rfind("\n{") + 1)[0])


@dataclass(frozen=True)
class Run:
    value: Decimal
    seconds: float
    mebibytes: float
    claimed_error: Decimal | None = None
    way: str = ""


def execute(command: list[str], folder: Path | None = None, most_cpu_seconds: int | None = None) -> Process:
    def limit() -> None:
        if most_cpu_seconds:
            resource.setrlimit(resource.RLIMIT_CPU, (most_cpu_seconds, most_cpu_seconds))

    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder, preexec_fn=limit) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    mebibytes = usage.ru_maxrss * bytes_per_unit / 2**20
    return Process(output, os.waitstatus_to_exitcode(status), seconds, usage.ru_utime + usage.ru_stime, mebibytes)


def succeed(command: list[str], folder: Path | None = None) -> Process:
    process = execute(command, folder)
    if process.status != 0:
        sys.exit(f"{' '.join(command)} failed:\n{process.output}")
    return process


def quickest(run: Callable[[], Process], most_runs: int = MOST_RUNS) -> Process:
    """The quickest of a few runs."""
    runs: list[Process] = []
    while len(runs) < most_runs and sum(each.seconds for each in runs) < ENOUGH_SECONDS:
        runs.append(run())
    return min(runs, key=lambda each: each.seconds)


def self_timed(command: list[str], folder: Path | None = None) -> Run:
    """A program that reports the time of its own work."""
    process = succeed(command, folder)
    answer = process.document()
    claimed = answer.get("error_estimate")
    value, way = Decimal(answer["value"]), answer.get("way", "")
    return Run(value, answer["seconds"], process.mebibytes, claimed and Decimal(claimed), way)


def peer_command(name: str, *arguments: str) -> list[str]:
    """To be run in this folder."""
    return [sys.executable, "-m", f"peers.{name}", *arguments]


def peer(name: str, *arguments: str) -> Run:
    return self_timed(peer_command(name, *arguments), HERE)


def check_command(qctmc: Path, engine: str, *arguments: str) -> list[str]:
    return [str(qctmc), "check", "--json", "--engine", engine, *arguments]


def check(qctmc: Path, engine: str, *arguments: str, most_runs: int = MOST_RUNS) -> Run:
    """The last query of `qctmc check`, as a whole process."""
    process = quickest(lambda: succeed(check_command(qctmc, engine, *arguments)), most_runs)
    answer = process.document()["results"][-1][engine]
    if engine == "checker":
        return Run(Decimal(answer["value"]), process.seconds, process.mebibytes, Decimal(answer["error_estimate"]))
    lower, upper = Decimal(answer["lower"]), Decimal(answer["upper"])
    return Run((lower + upper) / 2, process.seconds, process.mebibytes, (upper - lower) / 2)


def is_full_answer(answer: Json) -> bool:
    """Whether an engine has a value, with all the digits that were asked of it."""
    return ("value" in answer or "lower" in answer) and "shortfall" not in answer


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_head(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|---" * len(cells) + "|")


def show_seconds(seconds: float) -> str:
    return f"{seconds * 1e6:.0f} µs" if seconds < 1e-3 else f"{seconds:.2g} s" if seconds < 10 else f"{seconds:.0f} s"


def show_ratio(ratio: float) -> str:
    return f"{ratio:,.0f}x" if ratio >= 10 else f"{ratio:.2g}x"
