title: "Fourier-Motzkin elimination and Farkas' lemma"
seed: 0
tasks:
  - id: eliminate
    kind: eliminate
    variable: any  # or first, or last
    numbers: fraction  # Exact data, so that a test for zero is safe. Use float for a harder task.
    arrays: lists
    points: 35
    problems:
      - bank: [elimination, dictionaries, parallel-strips, thirds-and-fifths, empty-triangle]
      - generate: {kind: feasible, rows: 5, cols: 3, count: 3}
      - generate: {kind: ties, rows: 6, cols: 4, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 6, cols: 3, count: 3}
        hidden: true
  - id: feasibility
    kind: feasibility
    relation: "<="  # or ">=", for Ax >= b
    numbers: fraction
    arrays: lists
    points: 45
    problems:
      - bank: [diet, fractional-equations, inexact-crossing, one-feasible-point]
      - bank: [empty-triangle, three-way-conflict, mixed-sign-farkas, narrow-miss, same-left-side]
      - generate: {kind: feasible, rows: 6, cols: 3, count: 3}
        hidden: true
      - bank: [hairline-miss, small-solution, zero-equals-three]
        hidden: true
      - generate: {kind: one-point, rows: 5, cols: 3, count: 2}
        hidden: true
      - generate: {kind: infeasible, rows: 6, cols: 3, count: 4}
        hidden: true
  # Each matrix is set twice: with a right side that can be met, and with one that cannot.
  - id: equations
    kind: equations
    numbers: fraction
    arrays: lists
    points: 20
    problems:
      - bank: [fractional-equations, dependent-equations, dictionaries]
      - generate: {kind: feasible, rows: 3, cols: 4, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 5, cols: 3}
        hidden: true
