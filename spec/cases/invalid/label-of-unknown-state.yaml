refused:
  id: invalid.label-of-unknown-state
  tags: [invalid, classical]
  catches: Dropping a misspelt member of a label.
  message: unknown state
model:
  states: [a, b]
  labels:
    done: [b, c]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
