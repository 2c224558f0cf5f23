refused:
  id: invalid.start-column-not-normalised
  tags: [invalid, quantum]
  catches: Normalising a column whose norm is far from 1.
  message: trace
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: '[1, 1]'
queries:
  - P=? [ F<=1 b ]
