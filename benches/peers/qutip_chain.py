"""`F<=10 click` on the qubit chain: QuTiP's `mesolve` on the block that has not clicked."""

import sys

import qutip

from peers import report

OPTIONS = {"rtol": 1e-10, "atol": 1e-12, "nsteps": 10**6, "normalize_output": False}


def probability(qubits: int) -> float:
    def on(qubit: int, operator: qutip.Qobj) -> qutip.Qobj:
        return qutip.tensor([operator if place == qubit else qutip.qeye(2) for place in range(qubits)]).to("csr")

    z = [on(qubit, qutip.sigmaz()) for qubit in range(qubits)]
    hamiltonian = sum(z[qubit] * z[qubit + 1] for qubit in range(qubits - 1))
    hamiltonian += sum(on(qubit, qutip.sigmax()) / 2 for qubit in range(qubits))
    loss = on(qubits - 1, qutip.num(2)) / 2
    generator = qutip.liouvillian(hamiltonian, [0.1**0.5 * each for each in z]) - qutip.spre(loss) - qutip.spost(loss)
    start = qutip.basis([2] * qubits, [0] * qubits).proj()
    end = qutip.mesolve(generator.to("csr"), start, [0, 10], options=OPTIONS).states[-1]
    return float(1 - end.tr().real)


if __name__ == "__main__":
    report(lambda: probability(int(sys.argv[1])))
