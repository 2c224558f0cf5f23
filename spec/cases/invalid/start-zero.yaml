refused:
  id: invalid.start-zero
  tags: [invalid, quantum]
  catches: Dividing by a trace of 0.
  message: trace
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: 0
queries:
  - P=? [ F<=1 b ]
