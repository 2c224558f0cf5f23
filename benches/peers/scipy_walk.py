"""`F<=100 center` on the Apollonian walk: sparse `expm_multiply` on the block form."""

import sys

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import expm_multiply

from peers import report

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


def probability(neighbours: list[list[int]]) -> float:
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
    end = expm_multiply(100 * generator, start)
    return float(end.reshape(size, 3, 3)[CENTER].trace().real)


if __name__ == "__main__":
    graph = network(int(sys.argv[1]))
    report(lambda: probability(graph))
