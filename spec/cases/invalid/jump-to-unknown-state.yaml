refused:
  id: invalid.jump-to-unknown-state
  tags: [invalid, classical]
  catches: Creating a state for a misspelt name.
  message: unknown state
model:
  states: [a, b]
  jumps:
    - {from: a, to: c, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
