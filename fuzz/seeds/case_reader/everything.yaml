format: 1
description: Every key and every operation.
model:
  dimension: 2
  states: [a, 1, "no"]
  labels: {done: &both [1, "no"], again: *both}
  let:
    w: exp(2*pi*i/3) ** 2 - cos(0.3) * sin(1.e-03)
    r: root([1, 0, -2], 1.4) + 2^(1/3)
    p: "[1, (0.5+0.5j)] / sqrt(3/2)"
  hamiltonian: {a: [[1, w], [conj(w), -r]], 1: X + Y / 2 - Z}
  jumps:
    - {from: a, to: 1, op: p * dag(p), rate: r}
    - {from: a, to: "no", op: "transpose(kron(ket(0), bra(1))) + eye(2)", rate: 1e-400}
  initial: {a: I / 4, 1: ket(0) / sqrt(2)}
queries:
  - P>0.5 [ F<=2 done ]
  - formula: P=? [ a U(0,1] done ]
    method: {name: published, steps: 10}
    id: example
    tags: [quantum]
    catches: Nothing.
    expect: {value: 1/3, tolerance: 1e-3}
