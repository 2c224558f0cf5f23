"""`F<=10 click` on the qubit chain: dynamiqs' `mesolve` on the block that has not clicked. Arguments: QUBITS TRUTH.

JAX's compilation is not timed.
"""

import sys
from functools import partial

import dynamiqs

from peers import by_tolerance, report_fastest

METHODS = ["Tsit5", "Dopri8", "Dopri5"]

dynamiqs.set_precision("double")


def probability(qubits: int, method: str, tolerance: float) -> float:
    def on(qubit: int, operator: dynamiqs.QArray) -> dynamiqs.QArray:
        return dynamiqs.tensor(*(operator if place == qubit else dynamiqs.eye(2) for place in range(qubits)))

    z = [on(qubit, dynamiqs.sigmaz()) for qubit in range(qubits)]
    # On a CPU, dynamiqs adds the adjoint of -iHρ, so the loss may stand in H.
    hamiltonian = -0.5j * on(qubits - 1, dynamiqs.number(2))
    for qubit in range(qubits):
        hamiltonian += on(qubit, dynamiqs.sigmax()) / 2
    for qubit in range(qubits - 1):
        hamiltonian += z[qubit] @ z[qubit + 1]
    start = dynamiqs.fock_dm((2,) * qubits, (0,) * qubits)
    stepping = getattr(dynamiqs.method, method)(rtol=tolerance, atol=tolerance / 100)
    jumps = [0.1**0.5 * each for each in z]
    result = dynamiqs.mesolve(hamiltonian, jumps, start, [0.0, 10.0], method=stepping, progress_meter=False)
    return float(1 - result.final_state.trace().real)


if __name__ == "__main__":
    ladders = [by_tolerance(method, partial(probability, int(sys.argv[1]), method)) for method in METHODS]
    report_fastest(ladders, sys.argv[2], warm_up=True)
