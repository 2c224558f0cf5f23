refused:
  id: invalid.operator-too-small
  tags: [invalid, quantum]
  catches: Padding an operator to the dimension of the model.
  message: wrong shape
model:
  dimension: 3
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
