title: The simplex method
# The seed decides the generated problems, hidden ones too. Keep this file from students.
seed: 0
tasks:
  - id: simplex
    kind: solve
    method: the simplex method
    call: solve(c, A, b)
    form: canonical
    points: 100
    credit: {status: 10, solution: 45, certificate: 45}
    timeout: 2
    epsilon: [1e-10, 1e-7]
    # With `worst-case`, running out of time once costs the whole skill, and a wrong y only its part.
    skills:
      - {name: Finding an optimum, points: 20}
      - {name: Phase 1, points: 15}
      - {name: Infeasible LPs, points: 12}
      - {name: Unbounded LPs, points: 12}
      - {name: No cycling, points: 10, scoring: worst-case}
      - {name: Larger LPs, points: 15, scoring: worst-case}
      - {name: Small and large numbers, points: 6}
      - {name: Ties and zeros, points: 10}
    # After a change, `lpgrade validate` names the mistakes that would get through.
    problems:
      - bank: [dictionaries, zero-ratio, lookalike-columns, thirds-and-fifths, looser-row-first]
        skill: Finding an optimum
      - bank: [zero-beside-negative, idle-row]
        skill: Finding an optimum
        hidden: true
      - generate: {kind: feasible, rows: 3, cols: 4, count: 2, origin_feasible: true}
        skill: Finding an optimum
      - generate: {kind: degenerate, rows: 5, cols: 5, count: 2, origin_feasible: true}
        skill: Finding an optimum
        hidden: true

      - bank: [diet, zero-pivot-out, zero-cost-column, rounding-residue]
        skill: Phase 1
      - bank: [one-feasible-point, dependent-equations, wide-equation]
        skill: Phase 1
        hidden: true
      - sweep: {count: 80, only: [feasible, needs-phase-1]}
        skill: Phase 1
        hidden: true
      - sweep: {count: 60, rows: 5, cols: 2, only: [needs-phase-1, degenerate]}
        skill: Phase 1
        hidden: true

      - bank: [negative-budget, mixed-sign-farkas, narrow-miss, infeasible-with-ray]
        skill: Infeasible LPs
      - generate: {kind: infeasible, rows: 3, cols: 3, count: 2}
        skill: Infeasible LPs
      - bank: [nothing-to-gain]
        skill: Infeasible LPs
        hidden: true
      - generate: {kind: infeasible, rows: 8, cols: 4, count: 2}
        skill: Infeasible LPs
        hidden: true
      - sweep: {count: 70, only: [infeasible]}
        skill: Infeasible LPs
        hidden: true

      - bank: [open-strip, presolve-unbounded, ray-after-phase-one]
        skill: Unbounded LPs
      - generate: {kind: unbounded, rows: 3, cols: 3, count: 2}
        skill: Unbounded LPs
      - bank: [unused-variable, residue-on-a-ray, late-ray]
        skill: Unbounded LPs
        hidden: true
      - generate: {kind: unbounded, rows: 4, cols: 8, count: 2}
        skill: Unbounded LPs
        hidden: true
      - sweep: {count: 60, only: [unbounded]}
        skill: Unbounded LPs
        hidden: true

      - bank: [cycle-integer, cycle-row-ties]
        skill: No cycling
      - bank: [cycle-last-row, cycle-largest-index, chvatal, hall-mckinnon, hall-mckinnon-steepest]
        skill: No cycling
        hidden: true
      - bank: [marshall-suurballe-2row, marshall-suurballe-3col]
        skill: No cycling
        hidden: true

      # Each has millions of bases, so trying them all takes too long.
      - generate: {kind: feasible, rows: 12, cols: 14}
        skill: Larger LPs
      - generate: {kind: feasible, rows: 9, cols: 22}
        skill: Larger LPs
        hidden: true
      - generate: {kind: feasible, rows: 18, cols: 10}
        skill: Larger LPs
        hidden: true
      - generate: {kind: infeasible, rows: 13, cols: 13}
        skill: Larger LPs
        hidden: true
      - generate: {kind: unbounded, rows: 13, cols: 13}
        skill: Larger LPs
        hidden: true

      # Over 100 pivots by Bland's rule, and 511 by the largest coefficient.
      - generate: {kind: klee-minty, rows: 9, cols: 9, seed: 1}
        skill: Small and large numbers
        hidden: true
      - bank: [small-prices, distant-limit]
        skill: Small and large numbers
      - bank: [small-entries, small-solution, close-ratios, hairline-miss, slow-climb]
        skill: Small and large numbers
        hidden: true
      - bank: [large-solution, steep-price]
        skill: Small and large numbers
        hidden: true

      - sweep: {count: 70, rows: 3, cols: 3}
        skill: Ties and zeros
      - sweep: {count: 80, rows: 5, cols: 5}
        skill: Ties and zeros
        hidden: true
      - generate: {kind: ties, rows: 6, cols: 6, count: 2}
        skill: Ties and zeros
        hidden: true
