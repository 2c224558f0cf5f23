"""`F<=10 click` on the qubit chain: Arb's `acb_mat.exp` at 200 bits on the block that has not clicked."""

import sys

from flint import acb, acb_mat, arb, ctx

from peers import report


def probability(qubits: int) -> str:
    ctx.prec = 200
    size = 2**qubits

    def energy(spins: int) -> int:
        return sum(1 - 2 * ((spins >> qubit ^ spins >> qubit + 1) & 1) for qubit in range(qubits - 1))

    generator = acb_mat(size * size, size * size)
    for row in range(size):
        for column in range(size):
            entry = row * size + column
            decay = arb((row ^ column).bit_count()) / 5 + arb((row & 1) + (column & 1)) / 2
            generator[entry, entry] = acb(-decay, energy(column) - energy(row))
            for qubit in range(qubits):
                generator[entry, (row ^ 1 << qubit) * size + column] = acb(0, -0.5)
                generator[entry, row * size + (column ^ 1 << qubit)] = acb(0, 0.5)
    channel = (10 * generator).exp()
    waiting = sum((channel[spins * (size + 1), 0].real for spins in range(size)), arb(0))
    return str((1 - waiting).mid().str(60, radius=False))


if __name__ == "__main__":
    report(lambda: probability(int(sys.argv[1])))
