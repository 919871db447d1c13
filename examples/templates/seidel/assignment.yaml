title: "Seidel's algorithm"
seed: 0
tasks:
  - id: seidel
    kind: solve
    method: Seidel's algorithm, with the rows in random order
    form: inequality
    numbers: fraction  # Exact data, so that parallel rows are exactly parallel.
    arrays: lists
    scope: [at most 3 variables]
    points: 45
    timeout: 4
    skills:
      - {name: Optimal solutions, points: 10}
      - {name: Infeasible and unbounded LPs, points: 11}
      - {name: "Parallel rows, zeros and ties", points: 10, scoring: all-or-nothing}
      - {name: Hundreds of rows, points: 14}
    problems:
      # An endless region with an optimum, and corners where several rows meet.
      - bank: [elimination, unbounded-face, three-lines-meet, downhill-objective, large-solution]
      - bank: [small-solution, looser-row-first]
        hidden: true
      # Optima far from the origin although b is small, so the box must depend on A too.
      - bank: [steep-price, small-entries]
        hidden: true
      - generate: {kind: feasible, rows: 30, cols: 2, count: 2}
      - generate: {kind: feasible, rows: 25, cols: 3, count: 2}
        hidden: true
      - generate: {kind: ties, rows: 15, cols: 3, count: 2}
        hidden: true
      # Strips, parallel rows, a row of zeros, and regions that hold a whole line.
      - bank: [parallel-strips, opposite-rows, same-left-side, narrow-miss, zero-equals-three]
        skill: Infeasible and unbounded LPs
      - bank: [open-strip, line-in-the-region]
        skill: Infeasible and unbounded LPs
      - bank: [hairline-miss]
        skill: Infeasible and unbounded LPs
        hidden: true
      - generate: {kind: infeasible, rows: 20, cols: 3, count: 2}
        skill: Infeasible and unbounded LPs
        hidden: true
      - generate: {kind: unbounded, rows: 15, cols: 3, count: 2}
        skill: Infeasible and unbounded LPs
        hidden: true
      - sweep: {count: 100, rows: 4, cols: 2}
        skill: Parallel rows, zeros and ties
      - sweep: {count: 150, rows: 6, cols: 3}
        skill: Parallel rows, zeros and ties
        hidden: true
      # Seidel's time is linear in the rows. Simplex needs a pivot for most of them, so a tableau of
      # fractions runs out of time.
      - generate: {kind: polygon, rows: 200}
        skill: Hundreds of rows
      - generate: {kind: polygon, rows: 200, count: 2}
        skill: Hundreds of rows
        hidden: true
  - id: few-rows
    kind: feasibility
    method: Seidel's algorithm
    few_rows: true  # With d variables, d + 1 rows are enough for a contradiction.
    numbers: fraction
    arrays: lists
    scope: [at most 3 variables]
    points: 15
    skills:
      - {name: Points and short proofs, points: 9}
      - {name: "Parallel rows, zeros and ties", points: 6, scoring: all-or-nothing}
    problems:
      - bank: [empty-triangle, narrow-miss, diet, line-in-the-region]
      - generate: {kind: infeasible, rows: 20, cols: 2, count: 2}
      - generate: {kind: feasible, rows: 20, cols: 2, count: 2}
      - generate: {kind: infeasible, rows: 20, cols: 3, count: 3}
        hidden: true
      - generate: {kind: feasible, rows: 20, cols: 3, count: 2}
        hidden: true
      - sweep: {count: 50, rows: 4, cols: 2}
        skill: Parallel rows, zeros and ties
      - sweep: {count: 80, rows: 6, cols: 3}
        skill: Parallel rows, zeros and ties
        hidden: true
  # Any LP solver can answer the other two tasks, so this one carries much of the marks.
  - id: step
    kind: seidel-step
    numbers: fraction
    arrays: lists
    scope: [at most 3 variables]
    points: 40
    skills:
      - {name: Adding a row, points: 16}
      - {name: "Parallel rows, zeros and ties", points: 24}
    problems:
      - bank: [workshop, fractional-vertex, three-lines-meet, optimal-edge, one-variable]
      - bank: [parallel-strips, empty-triangle, zero-equals-three, looser-row-first]
      - bank: [hairline-miss, small-solution, large-solution, pyramid-apex]
        hidden: true
      - generate: {kind: feasible, rows: 8, cols: 2, count: 3}
        hidden: true
      - generate: {kind: feasible, rows: 10, cols: 3, count: 5}
        hidden: true
      - sweep: {count: 80, rows: 4, cols: 2}
        skill: Parallel rows, zeros and ties
      - sweep: {count: 120, rows: 5, cols: 3}
        skill: Parallel rows, zeros and ties
        hidden: true
