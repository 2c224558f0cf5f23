refused:
  id: invalid.rate-is-a-matrix
  tags: [invalid, quantum]
  catches: Accepting an operator as a rate.
  message: wrong shape
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X, rate: Z}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
