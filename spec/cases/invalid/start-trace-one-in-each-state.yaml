refused:
  id: invalid.start-trace-one-in-each-state
  tags: [invalid, quantum]
  catches: Requiring trace 1 of each block instead of their sum.
  message: trace
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
    b: ket(1)
queries:
  - P=? [ F<=1 b ]
