refused:
  id: invalid.rate-negative-beside-a-parallel
  tags: [invalid, classical]
  catches: Adding parallel rates before checking their signs.
  message: negative
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 2}
    - {from: a, to: b, rate: '-1'}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
