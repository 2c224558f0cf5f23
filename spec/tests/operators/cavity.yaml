description: An atom in a cavity that starts in a coherent state, in QuTiP's names.
model:
  dimension: 2 * N
  states: [dark, click]
  let:
    N: 3
    a: kron(destroy(N), eye(2))
    lower: kron(eye(N), sigmam())
  hamiltonian:
    dark: kron(num(N), eye(2)) + kron(eye(N), sigmaz) / 3 + kron(create(N), sigmam) + a * kron(eye(N), sigmap)
  jumps:
    - {from: dark, to: click, op: a, rate: log(2)}
    - {from: dark, op: lower, rate: 1/5}
  initial:
    dark: kron(coherent(N, 0.8 - 0.6i), unit(ket(0, 2) + 2i * ket(1, 2)))
queries:
  - formula: P=? [ F<=1 click ]
    id: operators.cavity
    sources: [oracle, arb]
    expect: {value: '0.2994595233867044122698869541514610245392'}
