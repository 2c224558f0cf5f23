refused:
  id: invalid.hamiltonian-never-reached
  tags: [invalid, quantum]
  catches: Validating only the states that the query can reach.
  message: not Hermitian
model:
  dimension: 2
  states: [a, b, c]
  hamiltonian:
    c: i * X
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
