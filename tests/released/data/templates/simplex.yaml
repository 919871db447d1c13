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
    # After a change, `lpgrade validate` names the known mistakes that would get through.
    problems:
      - bank: [dictionaries, diet, zero-ratio, lookalike-columns, thirds-and-fifths, cycle-integer]
      - bank: [negative-budget, mixed-sign-farkas, narrow-miss, open-strip, presolve-unbounded]
      # Phase 1, and rows that repeat or cancel.
      - bank: [zero-pivot-out, zero-cost-column, looser-row-first, rounding-residue]
      - bank: [infeasible-with-ray, ray-after-phase-one]
      - bank: [cycle-row-ties]
      # Small and large numbers. An epsilon from 1e-10 to 1e-7 copes with all of them.
      - bank: [small-prices, distant-limit]
      - generate: {kind: feasible, rows: 3, cols: 4, count: 2}
      - generate: {kind: infeasible, rows: 3, cols: 3, count: 3}
      - generate: {kind: unbounded, rows: 3, cols: 3, count: 3}
      - bank: [one-feasible-point, dependent-equations, zero-beside-negative]
        hidden: true
      - bank: [idle-row, unused-variable, nothing-to-gain, residue-on-a-ray, slow-climb, late-ray]
        hidden: true
      - bank: [small-entries, small-solution, close-ratios, hairline-miss]
        hidden: true
      - bank: [large-solution, steep-price, wide-equation, cycle-last-row, cycle-largest-index]
        hidden: true
      # Over 100 pivots by Bland's rule, and 511 by the largest coefficient.
      - generate: {kind: klee-minty, rows: 9, cols: 9, seed: 1}
        hidden: true
      - generate: {kind: feasible, rows: 9, cols: 4}
        hidden: true
      - generate: {kind: feasible, rows: 4, cols: 10}
        hidden: true
      - generate: {kind: degenerate, rows: 5, cols: 5, count: 2}
        hidden: true
      - generate: {kind: ties, rows: 6, cols: 6, count: 3}
        hidden: true
      - generate: {kind: infeasible, rows: 6, cols: 6, count: 5}
        hidden: true
      - generate: {kind: infeasible, rows: 8, cols: 4, count: 4}
        hidden: true
      - generate: {kind: unbounded, rows: 6, cols: 6, count: 4}
        hidden: true
      - generate: {kind: unbounded, rows: 4, cols: 8, count: 3}
        hidden: true
