refused:
  id: invalid.start-trace-too-small
  tags: [invalid, classical]
  catches: Normalising any start in silence.
  message: trace
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1/2
queries:
  - P=? [ F<=1 b ]
