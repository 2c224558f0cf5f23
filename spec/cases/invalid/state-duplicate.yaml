refused:
  id: invalid.state-duplicate
  tags: [invalid, classical]
  catches: Merging two states of one name.
  message: duplicate state
model:
  states: [a, b, a]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
