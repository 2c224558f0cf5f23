description: Every shorthand of a quantum model.
constants: {M: 1}
model:
  dimension: 2*N
  states: [a, b, c]
  labels: {ab: [a, b], bc: [b, c]}
  let: {N: M^2, r: 1/2}
  hamiltonian: {ab: X, bc: Z}
  jumps:
    - {op: Z, rewards: {flips: 1}}
    - {from: [ab, c], to: c, op: X}
    - {from: bc, op: Y}
  generator: [[-r, r, 0], [0, 0, 0], [1, sqrt(2), -1 - sqrt(2)]]
  initial: {a: ket(0)}
queries:
  - P=? [ F<=1 c ]
