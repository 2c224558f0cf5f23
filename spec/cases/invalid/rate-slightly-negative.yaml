refused:
  id: invalid.rate-slightly-negative
  tags: [invalid, classical]
  catches: Forgiving a small negative rate as rounding.
  message: negative
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: '-1e-30'}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
