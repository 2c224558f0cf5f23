description: A driven atom, and the first photon that it emits.
model:
  dimension: 2                # of the quantum state: ket(0) is the ground state, and ket(1) the excited one
  states: [waiting, clicked]  # the classical states: what the detector has seen
  hamiltonian: X
  jumps:
    - {from: waiting, to: clicked, op: destroy(2), rate: 2}
  initial: {waiting: ket(0)}
queries:
  - P=? [ F<=pi/2 clicked ]   # How likely is a click by the time π/2?
  - T=? [ F clicked ]         # How long does it take on average?
