refused:
  id: invalid.matrix-ragged
  tags: [invalid, quantum]
  catches: Filling a short row with zeros.
  message: wrong shape
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: '[[1, 0], [1]]'}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
