refused:
  id: invalid.start-trace-past-the-tolerance
  tags: [invalid, classical]
  catches: Forgiving a trace that is off by 1e-5.
  message: trace
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 0.33333
    b: 0.66666
queries:
  - P=? [ F<=1 b ]
