refused:
  id: invalid.root-leading-zero
  tags: [invalid, classical]
  catches: Dividing a polynomial by a leading coefficient of 0.
  message: leading coefficient
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 'root([0, 1, -1], 1)'}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
