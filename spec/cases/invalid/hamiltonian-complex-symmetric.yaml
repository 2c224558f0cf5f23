refused:
  id: invalid.hamiltonian-complex-symmetric
  tags: [invalid, quantum]
  catches: Testing for symmetry where the adjoint is needed.
  message: not Hermitian
model:
  dimension: 2
  states: [a, b]
  hamiltonian:
    a: '[[0, i], [i, 0]]'
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
