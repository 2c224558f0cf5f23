description: A precessing qubit, watched by two detectors.
model:
  dimension: 2                 # of the quantum state; leave it out for a classical chain
  states: [a, up, down]        # the classical states
  labels: {done: [up, down]}   # every state also carries its own name as a label
  let:
    dephasing: 0.01            # change it with --set dephasing=1, or sweep over it
    p: "[1, i] / sqrt(2)"      # quote an expression that starts with [ or has a comma
  hamiltonian: {a: Z / 2}
  jumps:                       # the Lindblad operator is sqrt(rate) * op
    - {from: a, to: up, op: p * dag(p)}
    - {from: a, to: down, op: I - p * dag(p)}
    - {from: a, op: Z, rate: dephasing}   # without `to` it changes only the qubit
  initial: {a: "[1, 1] / sqrt(2)"}
queries:
  - P>0.5 [ F<=2 up ]
  - P=? [ a -(1/2,3/2)-> down ]
  - formula: P=? [ a U done ]
    expect: {value: 1}
