refused:
  id: invalid.hamiltonian-small-not-hermitian
  tags: [invalid, quantum]
  catches: Measuring the deviation absolutely, so that units decide.
  message: not Hermitian
model:
  dimension: 2
  states: [a, b]
  hamiltonian:
    a: '[[0, 1e-12], [2e-12, 0]]'
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
