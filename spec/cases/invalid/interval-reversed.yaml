refused:
  id: invalid.interval-reversed
  tags: [invalid, classical]
  catches: Swapping the ends of an interval, or calling it empty.
  message: reversed
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F[2,1] b ]
