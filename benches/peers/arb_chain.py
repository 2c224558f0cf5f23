"""`F<=10 click` on the qubit chain, to 50 proven digits: a Taylor series on a vector in Arb. Arguments: QUBITS TRUTH.

The block that has not clicked is the real matrix R = Re ρ + Im ρ, and R' = -[H, transpose(R)] - decay * R entrywise.
"""

import sys
from decimal import Decimal
from functools import partial

from flint import arb, arb_mat, ctx

from peers import Ladder, report_fastest

TIME = 10
WIDTH = "1e-51"


def generator(qubits: int) -> tuple[arb_mat, arb]:
    """With a bound on the absolute sum of a column."""
    size = 2**qubits

    def energy(spins: int) -> int:
        return sum(1 - 2 * ((spins >> qubit ^ spins >> qubit + 1) & 1) for qubit in range(qubits - 1))

    matrix = arb_mat(size * size, size * size)
    for row in range(size):
        for column in range(size):
            entry = row * size + column
            matrix[entry, entry] -= arb((row ^ column).bit_count()) / 5 + arb((row & 1) + (column & 1)) / 2
            matrix[entry, column * size + row] += energy(column) - energy(row)
            for qubit in range(qubits):
                matrix[entry, column * size + (row ^ 1 << qubit)] -= 0.5
                matrix[entry, (column ^ 1 << qubit) * size + row] += 0.5
    return matrix, arb(qubits) / 5 + 1 + 2 * (qubits - 1) + qubits


def probability(qubits: int, bits: int) -> str:
    ctx.prec = bits
    size = 2**qubits
    matrix, norm = generator(qubits)
    term = arb_mat(size * size, 1)
    term[0, 0] = 1
    total, order = term, 0
    while True:
        order += 1
        term = matrix * term * (arb(TIME) / order)
        total += term
        # From here each term is at most half the last, so all later ones add up to less than this one.
        if order % 8 == 0 and order > 2 * norm * TIME:
            rest = sum((entry.abs_upper() for entry in term.entries()), arb(0))
            if rest < arb(WIDTH) / 2:
                break
    value = 1 - sum((total[spins * (size + 1), 0] for spins in range(size)), arb(0, rest))
    return str(value.mid().str(60, radius=False)) if value.rad() < arb(WIDTH) else "inf"


def by_precision(qubits: int) -> Ladder:
    return ((f"{bits} bits", partial(probability, qubits, bits)) for bits in range(192, 1024, 64))


if __name__ == "__main__":
    report_fastest([by_precision(int(sys.argv[1]))], sys.argv[2], Decimal("1e-50"))
