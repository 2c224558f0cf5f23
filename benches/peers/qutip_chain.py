"""`F<=10 click` on the qubit chain: QuTiP's `mesolve` on the block that has not clicked. Arguments: QUBITS TRUTH."""

import sys
from functools import partial

import qutip

from peers import by_tolerance, report_fastest

METHODS = ["tsit5", "vern7", "dop853", "vern9", "adams"]


def probability(qubits: int, method: str, in_matrix_form: bool, tolerance: float) -> float:
    def on(qubit: int, operator: qutip.Qobj) -> qutip.Qobj:
        return qutip.tensor([operator if place == qubit else qutip.qeye(2) for place in range(qubits)]).to("csr")

    z = [on(qubit, qutip.sigmaz()) for qubit in range(qubits)]
    hamiltonian = sum(z[qubit] * z[qubit + 1] for qubit in range(qubits - 1))
    hamiltonian += sum(on(qubit, qutip.sigmax()) / 2 for qubit in range(qubits))
    loss, jumps = on(qubits - 1, qutip.num(2)) / 2, [0.1**0.5 * each for each in z]
    start = qutip.basis([2] * qubits, [0] * qubits).proj()
    options = {"method": method, "rtol": tolerance, "atol": tolerance / 100, "nsteps": 10**6, "normalize_output": False}
    if in_matrix_form:
        result = qutip.mesolve(hamiltonian - 1j * loss, start, [0, 10], jumps, options=options | {"matrix_form": True})
    else:
        generator = qutip.liouvillian(hamiltonian, jumps) - qutip.spre(loss) - qutip.spost(loss)
        result = qutip.mesolve(generator.to("csr"), start, [0, 10], options=options)
    return float(1 - result.states[-1].tr().real)


if __name__ == "__main__":
    ladders = [
        by_tolerance(method + form, partial(probability, int(sys.argv[1]), method, bool(form)))
        for form in ("", " in matrix form")
        for method in METHODS
    ]
    report_fastest(ladders, sys.argv[2])
