refused:
  id: invalid.hamiltonian-complex-diagonal
  tags: [invalid, quantum]
  catches: Comparing only the entries off the diagonal.
  message: not Hermitian
model:
  dimension: 2
  states: [a, b]
  hamiltonian:
    a: '[[1, 0], [0, -i]]'
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
