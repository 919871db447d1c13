title: An interior-point method
seed: 0
tasks:
  - id: interior
    kind: solve
    method: a primal-dual interior-point method
    call: solve(c, A, b)
    form: standard
    points: 40
    # Path following assumes both. It does not assume a strictly positive feasible point.
    scope: [has an optimum, full row rank]
    # The iterates only approach an optimum. Any optimal x passes, whether a vertex or not.
    tolerance: 1e-4
    epsilon: [1e-10, 1e-7]
    # Every status is "optimal", so saying so earns nothing.
    credit: {status: 0, solution: 60, certificate: 40}
    skills:
      - {name: Optimal solutions, points: 20}
      - {name: Starting and stopping, points: 10, scoring: all-or-nothing}
      - {name: Right on every small LP, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [workshop, diet, fractional-vertex, thirds-and-fifths, optimal-edge, one-half]
      - bank: [one-variable, negative-right-side, binding-lower-limit]
        hidden: true
      # Not "degenerate": near such an optimum the normal equations are singular in floats.
      - generate: {kind: feasible, rows: 3, cols: 6, count: 6}
        hidden: true
      # They can be on an optimal face too, so these two have a seed on which they are not.
      - generate: {kind: several-optima, rows: 3, cols: 6, count: 2, seed: 1}
        hidden: true
      # No feasible point is strictly positive; c = 0; b = 0.
      - bank: [no-interior, zero-objective, zero-right-sides]
        skill: Starting and stopping
      # With one optimal basis, the normal equations are not singular at the optimum. Long steps
      # from a poor start still break down on about one LP in a thousand, so the seed is fixed.
      - sweep: {count: 20, rows: 2, cols: 4, only: [unique-basis], scales: false, seed: 1}
        skill: Right on every small LP
      - sweep: {count: 40, rows: 3, cols: 5, only: [unique-basis], scales: false, seed: 1}
        skill: Right on every small LP
        hidden: true
  # Any LP solver can answer the other task, so this one carries most of the marks.
  - id: iterates
    kind: interior-iterates
    points: 60
    tolerance: 1e-5
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Following the central path, points: 45}
      - {name: Right on every small LP, points: 15}
    problems:
      - bank: [workshop, diet, fractional-vertex, dictionaries]
      - bank: [binding-lower-limit]
        hidden: true
      - generate: {kind: feasible, rows: 3, cols: 6, count: 4}
        hidden: true
      - generate: {kind: feasible, rows: 6, cols: 12, count: 2}
        hidden: true
      - sweep: {count: 20, rows: 2, cols: 4, scales: false}
        skill: Right on every small LP
      - sweep: {count: 30, rows: 3, cols: 6, scales: false}
        skill: Right on every small LP
        hidden: true
