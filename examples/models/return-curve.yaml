description: Return to the centre of the Apollonian network between times 1 and T
# The model of the authors' notebook; at T = 2 the queries are the paper's Example 3. Draw it with
#   qctmc sweep return-curve.yaml --over T=1.05:6:100 --plot return.svg
model:
  dimension: 3
  states: [0, 1, 2, 3]
  labels: {center: [3]}
  let:
    T: 2
    w: exp(2*pi*i/3)
    x: "[1, 1, 1] / sqrt(3)"
    y: "[1, w, w^2] / sqrt(3)"
    z: "[1, w^2, w] / sqrt(3)"
    A: x * transpose(x)
    B: y * transpose(y)
    C: z * transpose(z)
  jumps:
    - {from: 0, to: 1, op: A}
    - {from: 0, to: 2, op: B}
    - {from: 0, to: 3, op: C}
    - {from: 1, to: 2, op: A}
    - {from: 1, to: 0, op: B}
    - {from: 1, to: 3, op: C}
    - {from: 2, to: 0, op: A}
    - {from: 2, to: 1, op: B}
    - {from: 2, to: 3, op: C}
    - {from: 3, to: 0, op: C / sqrt(3)}
    - {from: 3, to: 1, op: B + C / sqrt(3)}
    - {from: 2, to: 3, op: A + C / sqrt(3)}
  initial: {3: I / 3}
queries:
  - P=? [ center U(0,1] !center U(1,T] center ]
  - formula: P=? [ center U(0,1] !center U(1,T] center ]
    method: {name: published}
