refused:
  id: invalid.start-negative-behind-a-zero
  tags: [invalid, quantum]
  catches: Using leading minors, which all vanish after a zero on the diagonal.
  message: not positive
model:
  dimension: 3
  states: [a, b]
  jumps:
    - {from: a, to: b, op: I}
  initial:
    a: '[[0, 0, 0], [0, 5/4, 0], [0, 0, -1/4]]'
queries:
  - P=? [ F<=1 b ]
