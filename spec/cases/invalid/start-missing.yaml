refused:
  id: invalid.start-missing
  tags: [invalid, classical]
  catches: Starting in the first state by default.
  message: initial
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
queries:
  - P=? [ F<=1 b ]
