refused:
  id: invalid.until-nested
  tags: [invalid, classical]
  catches: Reading a nested until as a multiphase one.
  message: cannot be nested
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - P=? [ a U<=1 (b U<=2 a) ]
