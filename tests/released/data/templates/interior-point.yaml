title: An interior-point method
seed: 0
tasks:
  - id: interior
    kind: solve
    call: solve(c, A, b)
    form: standard
    points: 100
    # Path following assumes both. It does not assume a strictly positive feasible point.
    scope: [has an optimum, full row rank]
    # The iterates only approach an optimum. Any optimal x passes, whether a vertex or not.
    tolerance: 1e-4
    # Every status is "optimal", so saying so earns nothing.
    credit: {status: 0, solution: 60, certificate: 40}
    problems:
      - bank: [workshop, diet, fractional-vertex, thirds-and-fifths, optimal-edge, one-half]
      # No feasible point is strictly positive; c = 0; b = 0.
      - bank: [no-interior, zero-objective, zero-right-sides]
      - bank: [one-variable, negative-right-side, binding-lower-limit, unbounded-face]
        hidden: true
      # Not "degenerate": near such an optimum the normal equations are singular in floats.
      - generate: {kind: feasible, rows: 3, cols: 6, count: 6}
        hidden: true
      # They can be on an optimal face too, so these two have a seed on which they are not.
      - generate: {kind: several-optima, rows: 3, cols: 6, count: 2, seed: 1}
        hidden: true
