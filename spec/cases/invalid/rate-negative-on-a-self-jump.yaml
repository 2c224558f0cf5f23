refused:
  id: invalid.rate-negative-on-a-self-jump
  tags: [invalid, classical]
  catches: Reading a negative self-loop as the diagonal of a generator.
  message: negative
model:
  states: [a, b]
  jumps:
    - {from: a, to: a, rate: '-1'}
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
