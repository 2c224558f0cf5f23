description: An atom in a driven cavity, and a detector that counts the photons that leak out.
model:
  dimension: 2 * N
  states: [none, one, two, more]
  let:
    N: 5          # photon numbers from 0 to N - 1
    g: 1          # coupling
    kappa: 2      # the cavity's loss
    gamma: 1/10   # the atom's own decay
    drive: 1/2
    eta: 4/5      # the detector's efficiency
    a: kron(destroy(N), eye(2))
    sm: kron(eye(N), destroy(2))
  hamiltonian: g * (dag(a) * sm + a * dag(sm)) + drive * (a + dag(a))
  jumps:
    - {from: none, to: one, op: a, rate: eta * kappa, rewards: {clicks: 1}}
    - {from: one, to: two, op: a, rate: eta * kappa, rewards: {clicks: 1}}
    - {from: [two, more], to: more, op: a, rate: eta * kappa, rewards: {clicks: 1}}
    - {op: a, rate: (1 - eta) * kappa}   # a photon that the detector misses
    - {op: sm, rate: gamma}
  initial:
    none: kron(ket(0, N), ket(1, 2))     # an empty cavity and an excited atom
queries:                                 # the expected values are QuTiP's
  - formula: P=? [ F=2 one ]
    expect: {value: 0.41460393}
  - formula: P=? [ none U(0,1] one U(1,2] two ]
    expect: {value: 0.08692217}
  - formula: R{"clicks"}=? [ C<=2 ]
    expect: {value: 0.87613672}
