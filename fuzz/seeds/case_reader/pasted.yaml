hamiltonian: 1
initial: 0
generator: |
  array([[-1.        ,  0.33333333,  0.66666667],
         [ 0.        ,  0.        ,  0.        ],
         [ 2.5e-01, 0., -2.5e-01]], dtype=float32)
