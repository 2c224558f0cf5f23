refused:
  id: invalid.ket-out-of-range
  tags: [invalid, quantum]
  catches: Counting basis states from 1.
  message: the index must be
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: X}
  initial:
    a: ket(2)
queries:
  - P=? [ F<=1 b ]
