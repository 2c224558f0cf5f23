refused:
  id: invalid.start-negative-eigenvalue
  tags: [invalid, quantum]
  catches: Checking the diagonal of the start instead of its eigenvalues.
  message: not positive
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: '[[1/2, 1], [1, 1/2]]'
queries:
  - P=? [ F<=1 b ]
