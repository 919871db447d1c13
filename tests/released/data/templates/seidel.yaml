title: "Seidel's algorithm"
seed: 0
tasks:
  - id: seidel
    kind: solve
    form: inequality
    numbers: fraction  # Exact data, so that parallel rows are exactly parallel.
    arrays: lists
    scope: [at most 3 variables]
    points: 70
    problems:
      # Strips, parallel rows, and regions that hold a whole line.
      - bank: [parallel-strips, opposite-rows, same-left-side, open-strip, line-in-the-region]
      - bank: [downhill-objective, three-lines-meet, unbounded-face, large-solution, narrow-miss]
      # An endless region with an optimum, and a row of zeros.
      - bank: [elimination, zero-equals-three]
      - bank: [small-solution, hairline-miss, looser-row-first]
        hidden: true
      - generate: {kind: feasible, rows: 30, cols: 2, count: 2}
      - generate: {kind: feasible, rows: 25, cols: 3, count: 2}
        hidden: true
      - generate: {kind: ties, rows: 15, cols: 3, count: 2}
        hidden: true
      - generate: {kind: infeasible, rows: 20, cols: 3, count: 2}
        hidden: true
      - generate: {kind: unbounded, rows: 15, cols: 3, count: 2}
        hidden: true
  - id: few-rows
    kind: feasibility
    few_rows: true  # With d variables, d + 1 rows are enough for a contradiction.
    numbers: fraction
    arrays: lists
    scope: [at most 3 variables]
    points: 30
    problems:
      - bank: [empty-triangle, narrow-miss, diet, line-in-the-region]
      - generate: {kind: infeasible, rows: 20, cols: 2, count: 2}
      - generate: {kind: feasible, rows: 20, cols: 2, count: 2}
      - generate: {kind: infeasible, rows: 20, cols: 3, count: 3}
        hidden: true
      - generate: {kind: feasible, rows: 20, cols: 3, count: 2}
        hidden: true
