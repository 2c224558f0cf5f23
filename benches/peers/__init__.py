"""The tools that qctmc is measured against. Each module runs as `python -m peers.NAME ARGUMENT...`."""

import json
import time
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from typing import NamedTuple

ENOUGH_SECONDS = 3.0
MOST_RUNS = 5
ALLOWED_ERROR = Decimal("1e-9")
TOLERANCES = [10.0**-digits for digits in range(4, 13)]

Compute = Callable[[], object]
# One method at settings of rising cost, each with its name.
Ladder = Iterator[tuple[str, Compute]]


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float
    value: str


def timed(compute: Compute, most_runs: int) -> Timing:
    """The quickest of a few runs. Imports are done by now, and are not timed."""
    runs: list[Timing] = []
    while len(runs) < most_runs and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        start, cpu_start = time.perf_counter(), time.process_time()
        value = compute()
        runs.append(Timing(time.perf_counter() - start, time.process_time() - cpu_start, str(value)))
    return min(runs)


def report(compute: Compute, most_runs: int = MOST_RUNS, way: str = "") -> None:
    print(json.dumps(timed(compute, most_runs)._asdict() | {"way": way}))


def by_tolerance(name: str, compute: Callable[[float], object]) -> Ladder:
    return ((f"{name}, rtol {tolerance:.0e}", partial(compute, tolerance)) for tolerance in TOLERANCES)


def only(name: str, compute: Compute) -> Ladder:
    return iter([(name, compute)])


def report_fastest(ladders: list[Ladder], truth: str, allowed: Decimal = ALLOWED_ERROR, warm_up: bool = False) -> None:
    """Reports the way that comes near enough to the true value soonest. The search for it is not timed."""
    best: tuple[float, str, Compute] | None = None
    for ladder in ladders:
        for way, compute in ladder:
            if warm_up:
                compute()
            seconds, _, value = timed(compute, 1)
            if best and seconds > best[0]:
                break
            if abs(Decimal(value) - Decimal(truth)) <= allowed:
                best = (seconds, way, compute)
                break
    if best is None:
        raise SystemExit(f"no way comes within {allowed} of {truth}")
    report(best[2], way=best[1])
