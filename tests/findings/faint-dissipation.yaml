description: Only a jump of rate 1e-200 makes the steady state unique. No f64 factors resolve that state.
model:
  dimension: 2
  states: [a]
  hamiltonian:
    a: "[[0, 1], [1, 0]]"
  rewards:
    toll: {}
  jumps:
    - {from: a, to: a, op: "[[1, 0], [0, i]]", rate: "1e-200"}
  initial:
    a: ket(0)
queries:
  - R{"toll"}=? [ I=0 ]
