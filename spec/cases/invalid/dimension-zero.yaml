refused:
  id: invalid.dimension-zero
  tags: [invalid, quantum]
  catches: Accepting a model without a quantum state.
  message: whole number from 1
model:
  dimension: 0
  states: [a, b]
  jumps:
    - {from: a, to: b, op: I}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
