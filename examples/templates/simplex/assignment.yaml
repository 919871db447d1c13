title: The simplex method
# The seed decides the generated problems, hidden ones too. Keep this file from students.
seed: 0
tasks:
  - id: simplex
    kind: solve
    call: solve(c, A, b)
    form: canonical
    points: 100
    credit: {status: 10, solution: 45, certificate: 45}
    timeout: 2
    problems:
      - bank: [dictionaries, diet, zero-ratio, lookalike-columns, thirds-and-fifths, cycle-integer]
      - bank: [negative-budget, mixed-sign-farkas, narrow-miss, open-strip, presolve-unbounded]
      - generate: {kind: feasible, rows: 3, cols: 4, count: 2}
      - generate: {kind: infeasible, rows: 3, cols: 3, count: 3}
      - generate: {kind: unbounded, rows: 3, cols: 3, count: 3}
      - bank: [cycle-row-ties, one-feasible-point, dependent-equations, large-solution, no-rows]
        hidden: true
      - generate: {kind: degenerate, rows: 5, cols: 5, count: 3}
        hidden: true
      - generate: {kind: ties, rows: 5, cols: 5, count: 3}
        hidden: true
      - generate: {kind: infeasible, rows: 6, cols: 6, count: 5}
        hidden: true
      - generate: {kind: unbounded, rows: 6, cols: 6, count: 5}
        hidden: true
