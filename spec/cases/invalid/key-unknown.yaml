refused:
  id: invalid.key-unknown
  tags: [invalid, classical]
  catches: Passing over a misspelt key, so that the default rate applies.
  message: unknown key
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rat: 2}
  initial: {a: 1}
queries:
  - P=? [ F<=1 b ]
