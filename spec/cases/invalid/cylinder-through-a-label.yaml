refused:
  id: invalid.cylinder-through-a-label
  tags: [invalid, classical]
  catches: Letting a set of states stand in a cylinder.
  message: unknown state
model:
  states: [a, b]
  labels:
    done: [b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ a -(0,1)-> done ]
