refused:
  id: invalid.label-unknown
  tags: [invalid, classical]
  catches: Reading a misspelt label as false.
  message: unknown label
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F<=1 done ]
