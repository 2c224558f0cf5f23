refused:
  id: invalid.division-by-zero
  tags: [invalid, classical]
  catches: Carrying an infinity or a NaN into the answer.
  message: division by zero
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1 / (2 - 2)}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
