"""Runs one program, and measures its time and peak memory."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from decimal import Decimal, getcontext
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ENOUGH_SECONDS = 3.0
MOST_RUNS = 9

getcontext().prec = 100
# On matrices of this size, more BLAS threads only slow the peers down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@dataclass(frozen=True)
class Run:
    value: Decimal
    seconds: float
    mebibytes: float
    claimed_error: Decimal | None = None


def execute(command: list[str], folder: Path | None = None) -> tuple[Any, float, float]:
    """The JSON that a command prints last, its wall time, and its peak resident memory in MiB."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{' '.join(command)} failed:\n{output}")
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return json.loads(output[output.rfind("\n{") + 1 :]), seconds, usage.ru_maxrss * bytes_per_unit / 2**20


def self_timed(command: list[str], folder: Path | None = None) -> Run:
    """A program that reports the time of its own work."""
    answer, _, mebibytes = execute(command, folder)
    claimed = answer.get("error_estimate")
    return Run(Decimal(answer["value"]), answer["seconds"], mebibytes, claimed and Decimal(claimed))


def peer(name: str, *arguments: str) -> Run:
    return self_timed([sys.executable, "-m", f"peers.{name}", *arguments], HERE)


def check_once(qctmc: Path, engine: str, *arguments: str) -> Run:
    """The last query of `qctmc check`, as a whole process."""
    document, seconds, mebibytes = execute([str(qctmc), "check", "--json", "--engine", engine, *arguments])
    answer = document["results"][-1][engine]
    if engine == "checker":
        return Run(Decimal(answer["value"]), seconds, mebibytes, Decimal(answer["error_estimate"]))
    lower, upper = Decimal(answer["lower"]), Decimal(answer["upper"])
    return Run((lower + upper) / 2, seconds, mebibytes, (upper - lower) / 2)


def check(qctmc: Path, engine: str, *arguments: str) -> Run:
    """Like `check_once`, with the least time of a few runs."""
    runs: list[Run] = []
    while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        runs.append(check_once(qctmc, engine, *arguments))
    return replace(runs[0], seconds=min(run.seconds for run in runs))
