refused:
  id: invalid.root-tie
  tags: [invalid, classical]
  catches: Choosing either of two roots that are equally near.
  message: root
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: '2 + root([1, 0, -1], 0)'}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
