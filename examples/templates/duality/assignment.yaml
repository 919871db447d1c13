title: "Forms, duality and certificates"
seed: 0
tasks:
  - id: convert
    kind: convert
    call: to_standard(c, A, b, relations, bounds, sense)
    to: standard  # or canonical, or inequality
    strict_bounds: false  # A bound that the rows imply may be left out.
    arrays: lists
    epsilon: [1e-10, 1e-6]
    points: 30
    skills:
      - {name: Slacks and the objective, points: 8}
      - {name: Bounds and free variables, points: 12}
      - {name: Every small LP, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [diet, dictionaries, dual-sign]
      - bank: [negative-lower-bounds]
        skill: Bounds and free variables
      - generate: {kind: feasible, rows: 3, cols: 3, count: 3}
        skill: Bounds and free variables
      - generate: {kind: feasible, rows: 4, cols: 5, count: 4}
        skill: Bounds and free variables
        hidden: true
      # All infeasible LPs are equivalent, so they would show little.
      - sweep: {count: 25, rows: 3, cols: 3, only: [feasible]}
        skill: Every small LP
      - sweep: {count: 45, only: [feasible]}
        skill: Every small LP
        hidden: true
      - sweep: {count: 30, only: [unbounded]}
        skill: Every small LP
        hidden: true
  - id: dual
    kind: dual
    strict_bounds: false
    arrays: lists
    epsilon: [1e-10, 1e-6]
    points: 35
    skills:
      - {name: The dual with x >= 0, points: 9}
      - {name: Equations and other signs, points: 16}
      - {name: Every small LP, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [diet, dictionaries]
      - bank: [four-rows-min, dual-sign]
        skill: Equations and other signs
      - generate: {kind: feasible, rows: 3, cols: 3, count: 3}
        skill: Equations and other signs
      - generate: {kind: feasible, rows: 4, cols: 5, count: 4}
        skill: Equations and other signs
        hidden: true
      - sweep: {count: 25, rows: 3, cols: 3, only: [feasible]}
        skill: Every small LP
      - sweep: {count: 45, only: [feasible]}
        skill: Every small LP
        hidden: true
  # Each LP comes with a batch of certificates, and counts only if every verdict is right.
  - id: checker
    kind: checker
    form: canonical
    every_condition: true  # Each row and each entry is broken in turn.
    epsilon: [1e-10, 1e-6]
    points: 35
    skills:
      - {name: Valid and false certificates, points: 25}
      - {name: Every condition, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [dictionaries, optimal-edge, three-way-conflict, infeasible-with-ray, open-strip]
      - generate: {kind: feasible, rows: 3, cols: 3, count: 2}
        hidden: true
      - generate: {kind: infeasible, rows: 3, cols: 2}
        hidden: true
      - generate: {kind: unbounded, rows: 2, cols: 3}
        hidden: true
      - sweep: {count: 8, rows: 3, cols: 3}
        skill: Every condition
      - sweep: {count: 8, only: [feasible]}
        skill: Every condition
        hidden: true
      - sweep: {count: 10, only: [infeasible]}
        skill: Every condition
        hidden: true
      - sweep: {count: 10, only: [unbounded]}
        skill: Every condition
        hidden: true
