refused:
  id: invalid.zero-to-a-negative-power
  tags: [invalid, classical]
  catches: Letting a power of 0 overflow to infinity.
  message: division by zero
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 0^-1}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
