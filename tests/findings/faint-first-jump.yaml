description: A self-jump far slower than the Hamiltonian ends the wait of an X. The checker may leave out the final state, as on a slow step.
model:
  dimension: 2
  states: [a]
  hamiltonian:
    a: ket(0) * bra(0)
  jumps:
    - {from: a, to: a, rate: "1e-24"}
  initial:
    a: ket(0)
queries:
  - P=? [ X(0,inf) true ]
