"""Computes the values of models/jaynes-cummings.yaml with QuTiP, and fails unless that file expects them.

QuTiP has no classical states, so the count is a third subsystem, which each detected photon raises.
"""

import sys
from math import sqrt
from pathlib import Path

from qutip import Qobj, basis, destroy, expect, ket2dm, mesolve, projection, qeye, tensor

N, g, kappa, gamma, drive, eta = 5, 1, 2, 1 / 10, 1 / 2, 4 / 5
COUNTS = 4  # none, one, two, more
OPTIONS = {"atol": 1e-13, "rtol": 1e-12, "nsteps": 100_000}


def on_counter(operator: Qobj) -> Qobj:
    return tensor(qeye(N), qeye(2), operator)


a = tensor(destroy(N), qeye(2), qeye(COUNTS))
sm = tensor(qeye(N), destroy(2), qeye(COUNTS))
hamiltonian = g * (a.dag() * sm + a * sm.dag()) + drive * (a + a.dag())
raises = [on_counter(projection(COUNTS, min(count + 1, COUNTS - 1), count)) for count in range(COUNTS)]
c_ops = [sqrt(eta * kappa) * a * step for step in raises] + [sqrt((1 - eta) * kappa) * a, sqrt(gamma) * sm]
start = ket2dm(tensor(basis(N, 0), basis(2, 1), basis(COUNTS, 0)))
_, one, two, more = (on_counter(projection(COUNTS, count, count)) for count in range(COUNTS))


def evolved(rho: Qobj, time: float) -> Qobj:
    return mesolve(hamiltonian, rho, [0, time], c_ops, options=OPTIONS | {"normalize_output": False}).final_state


def mean_clicks(time: float, steps: int = 1000) -> float:
    """The integral of the rate of clicks, by Simpson's rule."""
    times = [time * step / steps for step in range(steps + 1)]
    rates = mesolve(hamiltonian, start, times, c_ops, e_ops=[eta * kappa * a.dag() * a], options=OPTIONS).expect[0]
    return float(rates[0] + 4 * sum(rates[1:-1:2]) + 2 * sum(rates[2:-1:2]) + rates[-1]) * time / steps / 3


values = {
    "exactly one click by time 2": expect(one, evolved(start, 2)),
    "one click by time 1, and the second by time 2": expect(two + more, evolved(one * evolved(start, 1) * one, 1)),
    "the mean count at time 2": mean_clicks(2),
}
for name, value in values.items():
    print(f"{value.real:.8f}  {name}")
case = (Path(__file__).parent / "models" / "jaynes-cummings.yaml").read_text(encoding="utf-8")
if not all(f"{{value: {value.real:.8f}}}" in case for value in values.values()):
    sys.exit("the case file expects other values")
