refused:
  id: invalid.hamiltonian-not-hermitian
  tags: [invalid, quantum]
  catches: Taking the Hermitian part of any matrix without looking.
  message: not Hermitian
model:
  dimension: 2
  states: [a, b]
  hamiltonian:
    a: '[[0, 1], [0, 0]]'
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
