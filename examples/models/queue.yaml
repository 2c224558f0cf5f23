description: A classical queue with room for three jobs.
model:
  states: [0, 1, 2, 3]
  labels: {empty: [0], full: [3]}
  let: {arrival: 3/2, service: 2}
  jumps:
    - {from: 0, to: 1, rate: arrival}
    - {from: 1, to: 2, rate: arrival}
    - {from: 2, to: 3, rate: arrival}
    - {from: 1, to: 0, rate: service}
    - {from: 2, to: 1, rate: service}
    - {from: 3, to: 2, rate: service}
  initial: {1: 1}
queries:
  - P=? [ F<=2 full ]
  - P=9/37 [ !empty U full ]
  - P=? [ !full U[0,1] full U[1,2] !full ]   # one until with two phases, in absolute time
