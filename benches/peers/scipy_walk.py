"""`F<=100 center` on the Apollonian walk: SciPy on the sparse block form. Arguments: GENERATION TRUTH."""

import sys
from functools import partial

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import expm_multiply

from peers import by_tolerance, only, report_fastest

CENTER = 3


def network(generation: int) -> list[list[int]]:
    neighbours = [[1, 2], [0, 2], [1, 0]]
    faces = [(0, 1, 2)]
    for _ in range(generation):
        split = []
        for a, b, c in faces:
            new = len(neighbours)
            neighbours.append([a, b, c])
            for corner in (a, b, c):
                neighbours[corner].append(new)
            split += [(a, b, new), (a, c, new), (b, c, new)]
        faces = split
    return neighbours


def probability(neighbours: list[list[int]], method: str, tolerance: float = 0) -> float:
    size, identity = len(neighbours), np.eye(3)
    basis = np.exp(2j * np.pi / 3 * np.outer(range(3), range(3))) / np.sqrt(3)
    generator = sparse.csr_array((9 * size, 9 * size), dtype=complex)
    for turn in range(3):
        x, y, z = np.roll(basis, -turn, axis=0)
        operator = np.outer(x, x.conj()) + np.outer(y, z.conj()) / 2
        loss = operator.conj().T @ operator / 2
        edges = [
            (3 / len(targets), target, source)
            for source, targets in enumerate(neighbours)
            for target in targets[turn::3]
            if source != CENTER
        ]
        values, rows, columns = zip(*edges, strict=True)
        rates = sparse.csr_array((values, (rows, columns)), shape=(size, size))
        generator += sparse.kron(rates, np.kron(operator, operator.conj()), format="csr")
        outflow = sparse.diags_array(rates.sum(axis=0))
        generator -= sparse.kron(outflow, np.kron(loss, identity) + np.kron(identity, loss.T), format="csr")
    start = np.zeros(9 * size, dtype=complex)
    start[-9:] = identity.ravel() / 3
    if method == "expm_multiply":
        end = expm_multiply(100 * generator, start)
    else:
        accuracy = {"rtol": tolerance, "atol": tolerance / 100}
        end = solve_ivp(lambda _, state: generator @ state, (0, 100), start, method, [100], **accuracy).y[:, -1]
    return float(end.reshape(size, 3, 3)[CENTER].trace().real)


if __name__ == "__main__":
    solve = partial(probability, network(int(sys.argv[1])))
    ladders = [by_tolerance(method, partial(solve, method)) for method in ("DOP853", "RK45", "RK23")]
    report_fastest([only("expm_multiply", partial(solve, "expm_multiply")), *ladders], sys.argv[2])
