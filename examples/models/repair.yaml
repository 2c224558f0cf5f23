description: Two machines and one mechanic, a classical chain with costs.
model:
  states: [both, one, none]
  labels: {up: [both, one]}
  rewards:
    cost: {one: 1, none: 10}
  jumps:
    - {from: both, to: one, rate: 2/10}
    - {from: one, to: none, rate: 1/10}
    - {from: one, to: both, rate: 1, rewards: {repairs: 1}}
    - {from: none, to: one, rate: 1, rewards: {repairs: 1}}
  initial: both
queries:
  - S=? [ up ]
  - T=? [ F none ]
  - R{"cost"}=? [ C<=100 ] / R{"repairs"}=? [ C<=100 ]
