refused:
  id: invalid.start-negative-weight
  tags: [invalid, classical]
  catches: Checking the sum of the weights and not each one.
  message: not positive
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 3/2
    b: '-1/2'
queries:
  - P=? [ F<=1 b ]
