description: A driven atom that emits photons, with an observable and a counter.
model:
  dimension: 2
  states: [s]
  let:
    drive: 1
    lower: destroy(2)
  hamiltonian: drive * X
  rewards:
    excited: dag(lower) * lower
  jumps:
    - {op: lower, rate: 2, rewards: {photons: 1}}
  initial: {s: ket(0)}
queries:
  - R{"excited"}=? [ I=1 ]
  - R{"excited"}=? [ S ]
  - R{"photons"}=? [ C<=10 ]
