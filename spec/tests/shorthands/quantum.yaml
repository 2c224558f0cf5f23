description: Every shorthand of a quantum model. The values are from the Arb script, which has a reader of its own.
model:
  dimension: N + 1
  states: [a, b, c]
  labels: {ab: [a, b], bc: [b, c], b: [a, c]}
  let:
    half: 1
    N: 2 * half
    down: ket(0) * bra(1) + sqrt(2) * ket(1) * bra(N)
  hamiltonian: {ab: down + dag(down), bc: dag(down) * down, b: ket(N) * bra(N)}
  jumps:
    - {op: down, rate: 1/3, rewards: {lost: 1}}
    - {from: [ab, b], to: c, op: down, rewards: {lost: 2}}
    - {from: b, op: dag(down), rate: 1/5}
    - {to: a, rate: 1/7, rewards: {lost: 4}}
  generator: [[-half, half, 0], [0, 0, 0], [1/2, sqrt(2), -1/2 - sqrt(2)]]
  initial: {a: ket(N)}
queries:
  - formula: P=? [ F<=1 c ]
    id: shorthands.arrival
    sources: [arb]
    expect: {value: '0.7140006799618662762380168934634640460066'}
  - formula: R{"lost"}=? [ C<=2 ]
    id: shorthands.earned
    sources: [arb]
    expect: {value: '4.078670348046935555387973803815632724515'}
