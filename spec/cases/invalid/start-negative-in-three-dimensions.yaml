refused:
  id: invalid.start-negative-in-three-dimensions
  tags: [invalid, quantum]
  catches: Checking only the minors of size two.
  message: not positive
model:
  dimension: 3
  states: [a, b]
  jumps:
    - {from: a, to: b, op: I}
  initial:
    a: '[[1/3, -1/4, -1/4], [-1/4, 1/3, -1/4], [-1/4, -1/4, 1/3]]'
queries:
  - P=? [ F<=1 b ]
