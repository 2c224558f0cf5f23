refused:
  id: invalid.start-not-hermitian
  tags: [invalid, quantum]
  catches: Checking the trace of the start and nothing else.
  message: not Hermitian
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: '[[1/2, 1/4], [0, 1/2]]'
queries:
  - P=? [ F<=1 b ]
