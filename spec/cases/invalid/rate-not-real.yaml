refused:
  id: invalid.rate-not-real
  tags: [invalid, classical]
  catches: Taking the real part or the modulus of a complex rate.
  message: not real
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1 + i}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
