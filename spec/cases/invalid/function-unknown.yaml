refused:
  id: invalid.function-unknown
  tags: [invalid, classical]
  catches: Handing expressions to the host language.
  message: unknown function
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: tan(1)}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
