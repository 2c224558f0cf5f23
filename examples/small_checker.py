"""A whole checker for small quantum CTMCs: until, G and cylinder sets with bounded times. It needs only Python.

qctmc validate --checker 'python3 examples/small_checker.py'
"""

import json
import math
import sys
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import product
from typing import Any

Json = dict[str, Any]
Entry = tuple[int, int, int]  # a classical state, a row and a column
Blocks = dict[Entry, complex]
Term = tuple[Entry, Entry, complex]  # the first entry changes by the second times this factor

MOST_DIMENSION, MOST_JUMPS, MOST_WORK = 4, 50, 20_000
TAYLOR_TERMS = 20  # a step has norm at most 1, so the rest is below 1e-18


class Unsupported(Exception):
    pass


class Invalid(Exception):
    pass


def matrix(model: Json, part: Json) -> dict[tuple[int, int], complex]:
    return {(row, column): complex(re, im) for row, column, re, im in model["operators"][part["operator"]]}


def validate(model: Json) -> None:
    if any(jump["rate"] < 0 for jump in model["jumps"]):
        raise Invalid("a rate is negative")
    if abs(sum(part["trace"] for part in model["initial"]) - 1) > 1e-6:
        raise Invalid("the trace is not 1")
    for part in model["hamiltonians"] + model["initial"]:
        m = matrix(model, part)
        largest = max(map(abs, m.values()), default=0)
        if any(abs(value - m.get((j, i), 0j).conjugate()) > 1e-6 * largest for (i, j), value in m.items()):
            raise Invalid("a matrix is not Hermitian")
    for part in model["initial"]:
        # A block plus 1e-6 is positive if Gaussian elimination meets only positive pivots.
        m, size = matrix(model, part), model["dimension"]
        rows = [[m.get((i, j), 0j) + 1e-6 * (i == j) for j in range(size)] for i in range(size)]
        while rows:
            top, *rest = rows
            if top[0].real <= 0:
                raise Invalid("the start is not positive")
            rows = [[x - row[0] * y / top[0] for x, y in zip(row[1:], top[1:], strict=True)] for row in rest]


def generator(model: Json, moving: Collection[int]) -> Iterator[Term]:
    """The master equation, in which the states that are not `moving` only collect what arrives."""

    def drift(state: int, i: int, k: int, value: complex) -> Iterator[Term]:
        """D ρ + ρ D†, for one entry of D = -i H - Σ L† L / 2."""
        for j in range(model["dimension"]):
            yield (state, i, j), (state, k, j), value
            yield (state, j, i), (state, j, k), value.conjugate()

    for part in model["hamiltonians"]:
        if part["state"] in moving:
            for (i, k), value in matrix(model, part).items():
                yield from drift(part["state"], i, k, -1j * value)
    for jump in model["jumps"]:
        if jump["from"] in moving:
            for ((i, k), a), ((j, m), b) in product(matrix(model, jump).items(), repeat=2):
                weight = jump["rate"] * a * b.conjugate()
                yield (jump["to"], i, j), (jump["from"], k, m), weight  # L ρ L†
                if i == j:
                    yield from drift(jump["from"], m, k, -weight / 2)


def evolve(model: Json, blocks: Blocks, moving: Collection[int], time: float) -> Blocks:
    """By Taylor series, in steps that are short enough for them."""
    terms = list(generator(model, moving))
    row_sums: dict[Entry, float] = defaultdict(float)
    for target, _, factor in terms:
        row_sums[target] += abs(factor)
    norm = time * max(row_sums.values(), default=0)
    if not norm * len(terms) <= MOST_WORK:
        raise Unsupported("this takes too many steps")
    steps = math.ceil(norm)
    for _ in range(steps):
        power, blocks = blocks, defaultdict(complex, blocks)
        for order in range(1, TAYLOR_TERMS + 1):
            previous, power = power, defaultdict(complex)
            for target, source, factor in terms:
                power[target] += factor * time / (steps * order) * previous.get(source, 0)
            for entry, value in power.items():
                blocks[entry] += value
    return blocks


def within(blocks: Blocks, states: Collection[int]) -> Blocks:
    return {entry: value for entry, value in blocks.items() if entry[0] in states}


def trace(blocks: Blocks) -> float:
    return sum(value.real for (_, i, j), value in blocks.items() if i == j)


def ends(interval: Json) -> tuple[float, float]:
    if interval["upper"] is None:
        raise Unsupported("the time is unbounded")
    return interval["lower"], interval["upper"]


def until(model: Json, blocks: Blocks, holds: set[int], interval: Json, target: set[int]) -> float:
    lower, upper = ends(interval)
    if lower == upper and not (interval["lower_closed"] and interval["upper_closed"]):
        return 0
    # Only a witness at time 0 spares a path the need to start in `holds`.
    if lower > 0 or not interval["lower_closed"]:
        blocks = within(evolve(model, blocks, holds, lower), holds)
    return trace(within(evolve(model, blocks, holds - target, upper - lower), target))


def cylinder(model: Json, blocks: Blocks, states: list[int], sojourns: list[Json]) -> float:
    for state, following, sojourn in zip(states[:-1], states[1:], sojourns, strict=True):
        lower, upper = ends(sojourn)
        staying = within(evolve(model, within(blocks, {state}), {state}, lower), {state})
        blocks = within(evolve(model, staying, {state}, upper - lower), {following} - {state})
    return trace(blocks)


def probability(model: Json, path: Json) -> float:
    if model["dimension"] > MOST_DIMENSION or len(model["jumps"]) > MOST_JUMPS:
        raise Unsupported("the model is too large")
    validate(model)
    start = {(part["state"], i, j): value for part in model["initial"] for (i, j), value in matrix(model, part).items()}
    everywhere = set(range(len(model["states"])))
    match path:
        case {"kind": "until", "phases": [phase]}:
            return until(model, start, set(phase["holds"]), phase["interval"], set(path["target"]))
        case {"kind": "globally"}:
            return 1 - until(model, start, everywhere, path["interval"], everywhere - set(path["holds"]))
        case {"kind": "cylinder"}:
            return cylinder(model, start, path["states"], path["sojourns"])
    raise Unsupported("the until has several phases")


def reply(request: Json) -> Json:
    try:
        return {"probability": probability(request["model"], request["formula"]["path"])}
    except Unsupported as reason:
        return {"unsupported": str(reason)}
    except Invalid as reason:
        return {"error": str(reason)}


for line in sys.stdin.buffer:
    print(json.dumps(reply(json.loads(line))), flush=True)
