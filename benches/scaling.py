"""How qctmc's own cost grows: with size, with time, and with the points of a sweep."""

import re
import subprocess
from collections.abc import Callable
from functools import partial
from itertools import pairwise

import families
from measure import (
    HERE,
    Process,
    check,
    check_command,
    execute,
    is_full_answer,
    print_head,
    print_row,
    quickest,
    show_ratio,
    show_seconds,
    succeed,
)
from workshop import Workshop

ENGINES = {"checker": [], "oracle": ["--digits", "15"]}
MOST_SECONDS = 60
# A greater step in cost between neighbours is a cliff, unless both take less than this long.
STEEPEST_STEP = 3
NOISE_SECONDS = 0.05
FUZZ_SECONDS = 60


def scale(shop: Workshop) -> None:
    print_head("model", "jumps", "time", "MiB", "µs a jump", "bytes a jump", "estimate")
    for family, size in [*(("apollonian", generation) for generation in range(7, 12)), ("chain", 10)]:
        path = shop.generate(family, size)
        with open(path) as lines:
            jumps = sum("from:" in line for line in lines)
        run = check(shop.qctmc, "checker", path)
        each = [f"{run.seconds / jumps * 1e6:.1f}", f"{run.mebibytes * 2**20 / jumps:,.0f}"]
        cells = [f"{family} {size}", f"{jumps:,}", show_seconds(run.seconds), f"{run.mebibytes:.0f}"]
        print_row(*cells, *(each if family == "apollonian" else ["", ""]), f"{run.claimed_error:.0e}")


def answer(shop: Workshop, name: str, engine: str, path: str, most_runs: int) -> Process:
    """The engine must answer in full, and meet the value that the file expects."""
    command = check_command(shop.qctmc, engine, path, *ENGINES[engine], "--timeout", str(MOST_SECONDS))
    process = quickest(partial(execute, command), most_runs)
    given = process.document()["results"][0][engine]
    shop.require(process.status == 0 and is_full_answer(given), f"{name}: status {process.status}, {engine} {given}")
    return process


def named(shop: Workshop) -> None:
    print_head("case", "checker", "oracle, 15 digits", "value", "checker's estimate")
    for name, text in families.NAMED.items():
        path = shop.write("named.yaml", text())
        runs = {engine: answer(shop, name, engine, path, 3) for engine in ENGINES}
        fast, proven = (run.document()["results"][0][engine] for engine, run in runs.items())
        cells = [show_seconds(run.seconds) + (", no answer" if run.status else "") for run in runs.values()]
        if "value" in fast and "lower" in proven:
            middle = (float(proven["lower"]) + float(proven["upper"])) / 2
            shop.require(
                abs(fast["value"] - middle) <= fast["error_estimate"] + 1e-15 * middle, f"{name}: they disagree"
            )
            cells += [f"{middle:.6g}", f"{fast['error_estimate']:.0e}"]
        print_row(f"`{name}`", *cells)


def sizes(first: int, last: int) -> list[int]:
    """Each is a quarter larger than the one before."""
    return [first, *sizes(round(first * 1.25), last)] if first <= last else []


def times(first_power: int, last_power: int) -> list[str]:
    return [f"{digit}e{power}" for power in range(first_power, last_power) for digit in (1, 2, 5)] + [f"1e{last_power}"]


SCANS: dict[str, list[tuple[object, Callable[[], str]]]] = {
    "`ring`, states": [(size, partial(families.ring, size)) for size in sizes(2400, 7400)],
    "`kerr`, dimension": [(size, partial(families.kerr, size)) for size in sizes(27, 170)],
    "`expander`, states": [(size, partial(families.expander, size)) for size in sizes(800, 10_000)],
    "`queue`, places": [(size, partial(families.queue, size)) for size in sizes(170, 1100)],
    "`components`, count": [(size, partial(families.components, size, 7, "1e4")) for size in range(8, 14)],
    "`repair`, machines": [(size, partial(families.repair, size, "1e5")) for size in sizes(540, 6500)],
    "`repair-1000`, time": [(time, partial(families.repair, 1000, time)) for time in times(0, 7)],
    "`cavity`, dimension": [(size, partial(families.cavity, size, "1e5")) for size in sizes(16, 80)],
    "`cavity-60`, time": [(time, partial(families.cavity, 60, time)) for time in times(2, 9)],
}


def cliffs(shop: Workshop) -> None:
    print_head("family", "range", "engine", "CPU time, least to most", "steepest step", "cliffs")
    for name, points in SCANS.items():
        paths = [(at, shop.write(f"scan-{at}.yaml", text())) for at, text in points]
        for engine in ENGINES:
            costs = [(at, answer(shop, f"{name} {at}", engine, path, 2).cpu_seconds) for at, path in paths]
            steps = [(step(*neighbours), f"{neighbours[0][0]} to {neighbours[1][0]}") for neighbours in pairwise(costs)]
            steep = [f"{place} ({show_ratio(ratio)})" for ratio, place in steps if ratio > STEEPEST_STEP]
            least, most = (show_seconds(extreme(cost for _, cost in costs)) for extreme in (min, max))
            cells = [name, f"{points[0][0]} to {points[-1][0]}", engine, f"{least} to {most}"]
            print_row(*cells, show_ratio(max(steps)[0]), ", ".join(steep) or "none")


def step(*neighbours: tuple[object, float]) -> float:
    """A sudden drop counts as well, since it shows that the dearer one has taken the wrong method."""
    costs = [max(cost, NOISE_SECONDS) for _, cost in neighbours]
    return max(costs) / min(costs)


def sweep(shop: Workshop) -> None:
    print_head("model", "engine", "the last time alone", "100 times", "ratio")
    workloads = [
        ("walk of generation 7", shop.generate("apollonian", 7), "P=? [ F<=T center ]", 100),
        ("6 qubits", shop.generate("chain", 6), "P=? [ F<=T click ]", 100),
        ("classical", shop.classical_model(), 'P=? [ F<=T !"minimum" ]', 2000),
    ]
    for name, path, formula, end in workloads:
        for engine, flags in ENGINES.items():
            question = [path, "-q", formula, "--engine", engine, *flags]
            one = quickest(partial(succeed, [str(shop.qctmc), "check", *question, "--set", f"T={end}"]))
            every = quickest(
                partial(succeed, [str(shop.qctmc), "sweep", *question, "--over", f"T={end}/100:{end}:100"])
            )
            ratio = show_ratio(every.seconds / one.seconds)
            print_row(name, engine, show_seconds(one.seconds), show_seconds(every.seconds), ratio)


def fuzzer(shop: Workshop) -> None:
    """From an empty corpus, so that no run depends on an earlier one."""
    corpus = shop.scratch / "corpus"
    corpus.mkdir()
    command = ["cargo", "fuzz", "run", "-s", "none", "random_models", str(corpus), "--"]
    command += [f"-max_total_time={FUZZ_SECONDS}", "-seed=1"]
    log = subprocess.run(command, cwd=HERE.parent, stderr=subprocess.PIPE, text=True, check=False).stderr
    done = re.search(r"Done (\d+) runs in (\d+) second", log)
    shop.require(done is not None, f"the fuzzer has not finished: {log[-2000:]}")
    if done:
        cases, seconds = map(int, done.groups())
        print_head("fuzz target", "cases", "time", "cases a second")
        print_row("`random_models`", f"{cases:,}", f"{seconds} s", f"{cases / seconds:.0f}")


TABLES = [named, cliffs, sweep, scale, fuzzer]
