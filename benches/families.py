"""Medium-sized cases whose values are known another way, a step aside from the usual benchmarks.

`python families.py FOLDER` writes the named ones. Each function gives the text of a case file.
"""

import random
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import mpmath
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

Jumps = list[tuple[int, int, str]]

mpmath.mp.dps = 60


def asking(path: str, value: mpmath.mpf | float | None = None) -> str:
    text = f"queries:\n  - formula: P=? [ {path} ]\n"
    if isinstance(value, float):
        return f"{text}    expect: {{value: {value!r}, tolerance: 1e-11}}\n"
    return f"{text}    expect: {{value: {mpmath.nstr(value, 40)}, tolerance: 1e-35}}\n" if value else text


def classical(states: int, jumps: Jumps, **labels: list[int]) -> str:
    lines = ["model:", f"  states: {list(range(states))}", "  labels:"]
    lines += [f"    {name}: {members}" for name, members in labels.items()]
    lines += ["  jumps:", *(f"    - {{from: {source}, to: {target}, rate: {rate}}}" for source, target, rate in jumps)]
    return "\n".join([*lines, "  initial: {0: 1}\n"])


def complete(states: int, time: str) -> str:
    """Every sum has equal terms, which all round the same way."""
    jumps = [(source, target, "1") for source in range(states) for target in range(states) if source != target]
    value = (1 - mpmath.mpf(1) / states) * (1 - mpmath.exp(-states * mpmath.mpf(time)))
    return classical(states, jumps, hub=[0]) + asking(f"F[{time},{time}] !hub", value)


def star(leaves: int) -> str:
    jumps = [(0, leaf, "0.0019") for leaf in range(1, leaves + 1)] + [(leaf, 0, "10") for leaf in range(1, leaves + 1)]
    out, back = leaves * mpmath.mpf("0.0019"), 10
    value = (back + out * mpmath.exp(-(out + back) / 5)) / (out + back)
    return classical(leaves + 1, jumps, hub=[0]) + asking("F[0.2,0.2] hub", value)


def queue(places: int) -> str:
    """The queue fills for certain, after a time beyond the range of f64."""
    jumps = [(k, k + 1, "0.1") for k in range(places)] + [(k + 1, k, "1") for k in range(places)]
    return classical(places + 1, jumps, full=[places]) + asking("F full", mpmath.mpf(1))


def components(count: int, fatal: int, time: str) -> str:
    """Each component fails and is repaired on its own. The value is that of the lumped chain."""
    jumps = [(s, s ^ 1 << k, "10" if s >> k & 1 else "1e-3") for s in range(2**count) for k in range(count)]
    lumped = mpmath.zeros(fatal + 1)
    for broken in range(fatal):
        lumped[broken, broken + 1] = (count - broken) * mpmath.mpf("1e-3")
        lumped[broken, broken] = -lumped[broken, broken + 1] - 10 * broken
        if broken:
            lumped[broken, broken - 1] = 10 * broken
    down = [state for state in range(2**count) if state.bit_count() >= fatal]
    value = mpmath.expm(lumped * mpmath.mpf(time))[0, fatal]
    return classical(2**count, jumps, down=down) + asking(f"F<={time} down", value)


def repair(machines: int, time: str) -> str:
    jumps = [(k, k + 1, f"{machines - k}*1e-6") for k in range(machines)]
    jumps += [(k, k - 1, f"{10 * k}") for k in range(1, machines + 1)]
    failure = mpmath.mpf("1e-6")
    broken = failure / (10 + failure) * (1 - mpmath.exp(-(10 + failure) * mpmath.mpf(time)))
    return classical(machines + 1, jumps, ok=[0]) + asking(f"F[{time},{time}] ok", (1 - broken) ** machines)


def expander(states: int) -> str:
    """A random graph, in which elimination fills in. A few states leak, twice as fast to `bad` as to `good`."""
    draw = random.Random(1)
    jumps = [
        (source, target, f"{draw.randint(1, 99)}/10")
        for source in range(states)
        for target in [(source + 1) % states, *draw.sample(range(states), 9)]
        if source != target
    ]
    jumps += [(source, states + k, f"{k + 1}*1e-3") for source in draw.sample(range(states), 5) for k in range(2)]
    return classical(states + 2, jumps, good=[states], bad=[states + 1]) + asking("F good", mpmath.mpf(1) / 3)


def lowering(dimension: int) -> str:
    return " + ".join(f"sqrt({k})*ket({k - 1})*bra({k})" for k in range(1, dimension))


def expected_clicks(dimension: int, kerr: float, detect: float, lose: float, ordering: str = "COLAMD") -> float:
    """The probability that the oscillator ever clicks."""
    a, one = sparse.diags_array(np.sqrt(np.arange(1, dimension)), offsets=1), sparse.eye_array(dimension)
    drift = -1j * (kerr * a.T @ a.T @ a @ a + 2 * (a + a.T)) - ((1 + detect) * a.T @ a + lose * one) / 2
    generator = sparse.kron(drift, one) + sparse.kron(one, drift.conj()) + sparse.kron(a, a)
    stay = spsolve(-generator.tocsc(), np.eye(1, dimension**2)[0], permc_spec=ordering)
    return float(detect * (np.arange(dimension) @ stay.reshape(dimension, dimension).diagonal()).real)


def oscillator(dimension: int, kerr: float, detect: float, lose: float, path: str) -> str:
    """A driven cavity, until a click or a loss. The value is the limit, so a bound must be late."""
    return f"""model:
  dimension: {dimension}
  states: [on, click, lost]
  let: {{a: "{lowering(dimension)}"}}
  hamiltonian: {{on: {kerr}*dag(a)*dag(a)*a*a + 2*(a + dag(a))}}
  jumps:
    - {{from: on, to: on, op: a}}
    - {{from: on, to: click, op: a, rate: {detect}}}
    - {{from: on, to: lost, rate: {lose}}}
  initial: {{on: ket(0)}}
""" + asking(path, expected_clicks(dimension, kerr, detect, lose))


def kerr(dimension: int) -> str:
    return oscillator(dimension, 0.5, 0.01, 0.01, "F click")


def cavity(dimension: int, time: str) -> str:
    return oscillator(dimension, 0, 0.5, 1, f"F<={time} click")


def transmon(dimension: int) -> str:
    """In the laboratory frame and SI units. The fast coherences never feed the result."""
    return f"""model:
  dimension: {dimension}
  states: [on, click]
  let: {{a: "{lowering(dimension)}"}}
  hamiltonian: {{on: 2*pi*5e9*dag(a)*a - 2*pi*1e8*dag(a)*dag(a)*a*a}}
  jumps: [{{from: on, to: on, op: dag(a)*a, rate: 1e4}}, {{from: on, to: click, op: a, rate: 1e4}}]
  initial: {{on: (ket(0) + ket(1))/sqrt(2)}}
""" + asking("F<=1e-4 click", (1 - mpmath.exp(-1)) / 2)


def ring(states: int) -> str:
    """Many small blocks. No other way gives its value, so the engines are held to each other."""
    steps = [(state, (state + step) % states, op) for state in range(states) for step, op in ((1, "a"), (-1, "dag(a)"))]
    jumps = "".join(f"    - {{from: {source}, to: {target}, op: {op}}}\n" for source, target, op in steps)
    return f"""model:
  dimension: 8
  states: {list(range(states))}
  let: {{a: "{lowering(8)}", h: a + dag(a)}}
  hamiltonian: {{{", ".join(f"{state}: h" for state in range(states))}}}
  jumps:
{jumps}  initial: {{0: ket(0)}}
""" + asking("F<=2 3")


NAMED: dict[str, Callable[[], str]] = {
    "complete-150": partial(complete, 150, "7e4"),
    "star-5000": partial(star, 5000),
    "queue-320": partial(queue, 320),
    "components-12": partial(components, 12, 7, "1e4"),
    "repair-3200": partial(repair, 3200, "1e5"),
    "expander-5000": partial(expander, 5000),
    "kerr-50": partial(kerr, 50),
    "kerr-128": partial(kerr, 128),
    "cavity-60": partial(cavity, 60, "1e5"),
    "transmon-20": partial(transmon, 20),
    "ring-4600": partial(ring, 4600),
    "ring-4700": partial(ring, 4700),
}

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for name, write in NAMED.items():
        (folder / f"{name}.yaml").write_text(write())
