refused:
  id: invalid.name-used-before-its-definition
  tags: [invalid, classical]
  catches: Resolving the names of let in any order.
  message: unknown name
model:
  states: [a, b]
  let:
    fast: 2 * slow
    slow: 1
  jumps:
    - {from: a, to: b, rate: fast}
  initial:
    a: 1
queries:
  - P=? [ F<=1 b ]
