refused:
  id: invalid.time-negative
  tags: [invalid, classical]
  catches: Evolving backwards in time.
  message: cannot be negative
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F[-1,1] b ]
