description: A spin 3/2 that is turned, dephased and watched.
model:
  dimension: 2*j + 1
  states: [a, b]
  let: {j: 3/2}
  hamiltonian: jmat(j, 'x') + jmat(j, "y") / 2 + jmat(j, z)^2
  jumps:
    - {from: a, to: b, op: "jmat(j, -) + log(-1 + i) * jmat(j, '+') / 4"}
    - {op: "diag([1, 0, i, 2]) - diag(0, 1, 1, 0)", rate: 1/3}
  rewards:
    height: jmat(j, z)
  initial:
    a: dag(unit(bra(0, 4) + i * bra(3)))
queries:
  - formula: P=? [ F<=1/2 b ]
    id: operators.spin
    sources: [oracle, arb]
    expect: {value: '0.5554043835625740246650546938948994200693'}
  - formula: R{height}=? [ I=1 ]
    id: operators.height
    sources: [oracle, arb]
    expect: {value: '-0.3767359900123234184763236819712990533818'}
