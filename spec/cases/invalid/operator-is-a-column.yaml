refused:
  id: invalid.operator-is-a-column
  tags: [invalid, quantum]
  catches: Turning a column into a projector, which only a start does.
  message: wrong shape
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: ket(0)}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
