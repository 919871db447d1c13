title: "Fourier-Motzkin elimination and Farkas' lemma"
seed: 0
tasks:
  - id: eliminate
    kind: eliminate
    variable: any  # or first, or last
    zero_columns: true  # The variable may be in no row.
    numbers: fraction  # Exact data, so that a test for zero is safe. Use float for a harder task.
    arrays: lists
    points: 35
    skills:
      - {name: Pairing the limits, points: 15}
      - {name: Every small system, points: 10, scoring: all-or-nothing}
      - {name: Empty projections, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [elimination, dictionaries, parallel-strips, thirds-and-fifths]
      - generate: {kind: feasible, rows: 5, cols: 3, count: 3}
      - generate: {kind: ties, rows: 6, cols: 4, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 6, cols: 3, count: 3}
        hidden: true
      - sweep: {count: 70, rows: 3, cols: 3, only: [feasible]}
        skill: Every small system
      - sweep: {count: 80, rows: 6, cols: 4, only: [feasible]}
        skill: Every small system
        hidden: true
      - bank: [empty-triangle, cancelling-rows]
        skill: Empty projections
      - sweep: {count: 40, rows: 3, cols: 3, only: [infeasible]}
        skill: Empty projections
      - sweep: {count: 40, rows: 5, cols: 3, only: [infeasible]}
        skill: Empty projections
        hidden: true
  - id: feasibility
    kind: feasibility
    method: Fourier-Motzkin elimination
    relation: "<="  # or ">=", for Ax >= b
    numbers: fraction
    arrays: lists
    points: 45
    skills:
      - {name: Feasible points, points: 12}
      - {name: Farkas vectors, points: 13}
      - {name: A point for every small system, points: 10, scoring: all-or-nothing}
      - {name: A proof for every small system, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [diet, fractional-equations, inexact-crossing, one-feasible-point]
      - generate: {kind: feasible, rows: 6, cols: 3, count: 3}
        hidden: true
      - bank: [small-solution]
        hidden: true
      - generate: {kind: one-point, rows: 5, cols: 3, count: 2}
        hidden: true
      - bank: [empty-triangle, three-way-conflict, mixed-sign-farkas, narrow-miss, same-left-side]
        skill: Farkas vectors
      - bank: [hairline-miss, zero-equals-three]
        skill: Farkas vectors
        hidden: true
      - generate: {kind: infeasible, rows: 6, cols: 3, count: 4}
        skill: Farkas vectors
        hidden: true
      - sweep: {count: 70, rows: 4, cols: 3, only: [feasible]}
        skill: A point for every small system
      - sweep: {count: 150, rows: 5, cols: 4, only: [feasible]}
        skill: A point for every small system
        hidden: true
      - sweep: {count: 40, rows: 4, cols: 2, only: [infeasible]}
        skill: A proof for every small system
      - sweep: {count: 80, rows: 6, cols: 3, only: [infeasible]}
        skill: A proof for every small system
        hidden: true
  # Each matrix is set twice: with a right side that can be met, and with one that cannot.
  - id: equations
    kind: equations
    independent_rows: true  # Rows that are independent are also set as they are.
    numbers: fraction
    arrays: lists
    points: 20
    skills:
      - {name: Solutions and proofs, points: 10}
      - {name: Every shape and rank, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [fractional-equations, dependent-equations, dictionaries]
      - generate: {kind: feasible, rows: 3, cols: 4, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 5, cols: 3}
        hidden: true
      - sweep: {count: 150, rows: 3, cols: 3}
        skill: Every shape and rank
      - sweep: {count: 250, rows: 5, cols: 4}
        skill: Every shape and rank
        hidden: true
