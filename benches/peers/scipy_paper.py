"""The paper's Example 3 in the paper's way: the full Kronecker matrix, and a Riemann sum of 100 steps."""

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import expm

from peers import report

Matrix = NDArray[np.complex128]
STEPS = 100


def jump_operators() -> list[Matrix]:
    """The model of the authors' notebook, which gives the published number."""
    basis = np.exp(2j * np.pi / 3 * np.outer(range(3), range(3))) / np.sqrt(3)
    a, b, c = (np.outer(vector, vector) for vector in basis)
    third = c / np.sqrt(3)
    jumps = [(0, 1, a), (0, 2, b), (0, 3, c), (1, 2, a), (1, 0, b), (1, 3, c), (2, 0, a), (2, 1, b), (2, 3, c)]
    jumps += [(3, 0, third), (3, 1, b + third), (2, 3, a + third)]
    nodes = np.eye(4)
    return [np.kron(np.outer(nodes[target], nodes[source]), op).astype(complex) for source, target, op in jumps]


def governing_matrix(operators: list[Matrix]) -> Matrix:
    identity, matrix = np.eye(12), np.zeros((144, 144), dtype=complex)
    for operator in operators:
        loss = operator.conj().T @ operator / 2
        matrix += np.kron(operator, operator.conj()) - np.kron(loss, identity) - np.kron(identity, loss.T)
    return matrix


def published() -> float:
    center = np.kron(np.diag([0, 0, 0, 1]), np.eye(3))
    outside = np.eye(12) - center
    leaving, returning = (governing_matrix([op @ part for op in jump_operators()]) for part in (center, outside))
    keep_center, keep_outside = np.kron(center, center), np.kron(outside, outside)
    start = center.ravel() / 3
    integral = sum(
        expm(returning * (1 - time)) @ (keep_outside @ (leaving @ (expm(leaving * time) @ start)))
        for time in np.arange(1, STEPS + 1) / STEPS
    )
    middle = keep_outside @ (expm(leaving) @ start + integral / STEPS)
    end = keep_center @ (expm(returning) @ middle + middle)
    return float(end.reshape(12, 12).trace().real)


if __name__ == "__main__":
    report(published)
