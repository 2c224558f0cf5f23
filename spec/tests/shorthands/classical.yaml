description: A generator as NumPy prints it. The value is from the Arb script, which has a reader of its own.
model:
  generator: |
    [[-3.   1.   2. ]
     [ 0.  -0.   0. ]
     [ 0.5  0.  -0.5]]
  hamiltonian: 1
  initial: 2
queries:
  - formula: P=? [ F<=1 1 ]
    id: shorthands.pasted
    sources: [arb]
    expect: {value: '0.1001060716650112077234242026365534353731'}
