refused:
  id: invalid.rate-negative
  tags: [invalid, classical]
  catches: Taking the square root of a negative rate, whose sign the modulus then hides.
  message: negative
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: '-1'}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
