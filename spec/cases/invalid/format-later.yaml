refused:
  id: invalid.format-later
  tags: [invalid, classical]
  catches: Reading a later format as if it were this one.
  message: format 2
format: 2
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
