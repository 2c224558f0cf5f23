refused:
  id: invalid.threshold-above-one
  tags: [invalid, classical]
  catches: Answering a threshold that was meant as a percentage.
  message: cannot be above 1
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P>=95 [ F<=1 b ]
