refused:
  id: invalid.published-on-overlapping-intervals
  tags: [invalid, classical]
  catches: Applying the lemma where it is not defined.
  message: disjoint and in order
model:
  states: [a, b]
  jumps:
    - {from: a, to: b, rate: 1}
  initial:
    a: 1
queries:
  - {formula: 'P=? [ a U(0,2] b U(1,3] b ]', method: {name: published}}
