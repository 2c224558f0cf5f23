"""Holds the operators and states that have QuTiP's names against QuTiP's own.

Each matrix M is compared through u†Mv for random vectors u and v, which both engines compute as rewards.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import qutip

# QuTiP's matrix exponential is good to about 1e-14.
TOLERANCE = 1e-11
# One literal, a prime, and products of small and of large factors: the reader writes each in its own way.
SIZES = [2, 3, 16, 17, 34, 60]
Pair = tuple[str, Any]


def equal_pairs() -> Iterator[Pair]:
    for name in ["sigmax", "sigmay", "sigmaz", "sigmap", "sigmam"]:
        yield from ((text, getattr(qutip, name)()) for text in (name, f"{name}()"))
    for size in SIZES:
        for name in ["destroy", "create", "num"]:
            yield f"{name}({size})", getattr(qutip, name)(size)
        for component in "xyz+-":
            yield f"jmat({size - 1}/2, '{component}')", qutip.jmat((size - 1) / 2, component)
        for amplitude in [0, 0.3, -2, 1.5j, -1 + 2.5j]:
            yield f"coherent({size}, {amplitude})", qutip.coherent(size, amplitude)
        yield f"ket(1, {size})", qutip.basis(size, 1)
        yield f"bra({size - 1}, {size})", qutip.basis(size, size - 1).dag()
        entries = [complex(k * k, -k) for k in range(size)]
        yield f"diag({entries})", qutip.qdiags(entries, 0)
    yield 'jmat(1.5, "+")', qutip.jmat(1.5, "+")
    yield "jmat(1, -)", qutip.jmat(1, "-")
    yield "diag(1, 2j, -3)", qutip.qdiags([1, 2j, -3], 0)
    yield "kron(ket(1, 2), ket(2, 3))", qutip.ket([1, 2], [2, 3])
    yield "kron(create(4), sigmam())", qutip.tensor(qutip.create(4), qutip.sigmam())
    cat = qutip.coherent(8, 1j) - 2 * qutip.coherent(8, -1j)
    yield "unit(coherent(8, 1j) - 2 * coherent(8, -1j))", cat.unit()
    yield "unit(3j * bra(0, 3) + bra(2, 3))", (3j * qutip.basis(3, 0).dag() + qutip.basis(3, 2).dag()).unit()
    for number in [2, 0.001, -3, 1j, -1 - 0.5j]:
        yield f"log({number})", qutip.Qobj([[np.log(complex(number))]])


def unequal_pairs() -> Iterator[Pair]:
    """The conventions that are easily mistaken. They show that the comparison can fail."""
    yield "sigmam", qutip.destroy(2)
    yield "jmat(1, y)", -qutip.jmat(1, "y")
    yield "coherent(16, 1.5)", qutip.coherent(16, 1.5, method="analytic").unit()


def distances(qctmc: str, pairs: list[Pair]) -> list[float]:
    """For each pair, how far the worse engine is from QuTiP, relative to the largest entry."""
    random, rewards, expected = np.random.default_rng(1), {}, []
    for index, (text, theirs) in enumerate(pairs):
        matrix = theirs.full()
        left, right = (random.normal(size=size) + 1j * random.normal(size=size) for size in matrix.shape)
        scale = max(abs(matrix).max(), 1)
        probe = f"(dag({left.tolist()}) * {text} * {right.tolist()} / {scale})"
        rewards[f"re{index}"] = f"({probe} + conj{probe}) / 2"
        rewards[f"im{index}"] = f"({probe} - conj{probe}) / 2i"
        value = left.conj() @ matrix @ right / scale
        expected += [value.real, value.imag]
    model = {"states": ["a"], "initial": "a", "rewards": rewards}
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder, "names.yaml")
        case.write_text(json.dumps({"model": model, "queries": [f"R{{{name}}}=? [ I=0 ]" for name in rewards]}))
        output = subprocess.run([qctmc, "check", "--json", case], stdout=subprocess.PIPE, check=True).stdout
    parts = [
        max(abs(float(value) - theirs) for value in (ours["checker"]["value"], ours["oracle"]["lower"]))
        for ours, theirs in zip(json.loads(output)["results"], expected, strict=True)
    ]
    return [max(both) for both in zip(parts[::2], parts[1::2], strict=True)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("qctmc")
    qctmc, failures = parser.parse_args().qctmc, 0
    for pairs, are_equal in [(list(equal_pairs()), True), (list(unequal_pairs()), False)]:
        found = distances(qctmc, pairs)
        for (text, _), distance in zip(pairs, found, strict=True):
            if (distance <= TOLERANCE) != are_equal:
                print(f"`{text}` is {distance:.1e} from QuTiP's, and should be {'equal' if are_equal else 'another'}")
                failures += 1
        print(f"{len(pairs)} {'equal' if are_equal else 'unequal'} pairs, from {min(found):.1e} to {max(found):.1e}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
