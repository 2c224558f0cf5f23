refused:
  id: invalid.key-duplicate
  tags: [invalid, classical]
  catches: Keeping the last of two equal keys.
  message: duplicate key
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1, rate: 2}
  initial: {a: 1}
queries:
  - P=? [ F<=1 b ]
