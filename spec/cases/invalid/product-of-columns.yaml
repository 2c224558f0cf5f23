refused:
  id: invalid.product-of-columns
  tags: [invalid, quantum]
  catches: Multiplying two columns entry by entry.
  message: wrong shape
model:
  dimension: 2
  states: [a, b]
  jumps:
    - {from: a, to: b, op: ket(0) * ket(1)}
  initial:
    a: ket(0)
queries:
  - P=? [ F<=1 b ]
