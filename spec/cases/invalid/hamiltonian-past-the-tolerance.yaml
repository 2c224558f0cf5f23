refused:
  id: invalid.hamiltonian-past-the-tolerance
  tags: [invalid, quantum]
  catches: Forgiving a deviation of 1e-5, which is more than pasting explains.
  message: not Hermitian
model:
  dimension: 2
  states: [a, b]
  hamiltonian:
    a: '[[0, 1], [1.00001, 0]]'
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
