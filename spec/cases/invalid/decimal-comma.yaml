refused:
  id: invalid.decimal-comma
  tags: [invalid, classical]
  catches: Reading the rate 1,5 as 1.
  message: decimal comma
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1,5}
  initial: {a: 1}
queries:
  - P=? [ F<=1 b ]
