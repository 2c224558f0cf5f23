description: A dark part walks between the outer states for ever. The simulator once spent minutes on those paths.
model:
  dimension: 3
  states: ['0', '1', '2', '3']
  labels:
    center: ['3']
  let:
    w: exp(2*pi*i/3)
    x: '[1, 1, 1] / sqrt(3)'
    y: '[1, w, w^2] / sqrt(3)'
    z: '[1, w^2, w] / sqrt(3)'
    A: x * dag(x)
    B: y * dag(y)
    C: z * dag(z)
  jumps:
    - {from: '0', to: '1', op: A}
    - {from: '0', to: '2', op: B}
    - {from: '0', to: '3', op: C}
    - {from: '1', to: '2', op: A}
    - {from: '1', to: '0', op: B}
    - {from: '1', to: '3', op: C}
    - {from: '2', to: '0', op: A}
    - {from: '2', to: '1', op: B}
    - {from: '2', to: '3', op: C}
    - {from: '3', to: '0', op: C / sqrt(3)}
    - {from: '3', to: '1', op: B + C / sqrt(3)}
    - {from: '3', to: '2', op: A + C / sqrt(3)}
  initial:
    '3': I / 3
queries:
  - P=? [ center U(0,1] !center U(1,inf) center ]
