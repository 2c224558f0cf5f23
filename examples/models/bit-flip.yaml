description: The three-qubit bit-flip code, under flips and continuous correction.
model:
  dimension: 2^3
  states: [s]
  let:
    gamma: 1/10   # the rate at which each qubit flips
    r: 10         # the rate at which the syndrome is measured and acted on
    X1: kron(X, eye(4))
    X2: kron(eye(2), X, eye(2))
    X3: kron(eye(4), X)
    code: ket(0) * bra(0) + ket(7) * bra(7)   # projects on |000> and |111>
    psi: 0.6 * ket(0) + 0.8i * ket(7)
    rho: psi * dag(psi)
  jumps:
    - {op: X1, rate: gamma}
    - {op: X2, rate: gamma}
    - {op: X3, rate: gamma}
    - {op: code * X1, rate: r, rewards: {corrections: 1}}
    - {op: code * X2, rate: r, rewards: {corrections: 1}}
    - {op: code * X3, rate: r, rewards: {corrections: 1}}
  rewards:
    fidelity: rho + X1 * rho * X1 + X2 * rho * X2 + X3 * rho * X3   # after a last, perfect correction
  initial: {s: psi}
queries:
  - R{"fidelity"}=? [ I=10 ]
  - R{"corrections"}=? [ S ]
