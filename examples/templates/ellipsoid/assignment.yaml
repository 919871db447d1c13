title: The ellipsoid method
seed: 0
tasks:
  # Each problem gives a ball and a skew ellipsoid, each cut by one of its rows.
  - id: update
    kind: ellipsoid-update
    points: 20
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Two or more dimensions, points: 15}
      - {name: One dimension, points: 5, scoring: all-or-nothing}
    problems:
      - bank: [workshop, diet]
      - generate: {kind: feasible, rows: 4, cols: 2, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 6, cols: 4, count: 2}
        hidden: true
      - sweep: {count: 20, rows: 3, cols: 3}
      - sweep: {count: 40, rows: 5, cols: 5}
        hidden: true
      - bank: [interval]
        skill: One dimension
      - sweep: {count: 16, rows: 2, cols: 1}
        skill: One dimension
        hidden: true

  # Each problem gives eight points. One is inside, and two are only just outside.
  - id: oracle
    kind: oracle
    points: 10
    near_misses: true
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Valid cuts, points: 5}
      - {name: Every row and the boundary, points: 5, scoring: all-or-nothing}
    problems:
      - bank: [interval, workshop]
      - generate: {kind: feasible, rows: 5, cols: 3, count: 2}
        hidden: true
      - sweep: {count: 40, rows: 3, cols: 2}
        skill: Every row and the boundary
      - sweep: {count: 80, rows: 4, cols: 3}
        skill: Every row and the boundary
        hidden: true

  # Regions are shrunk around a ball of radius r and moved away from the origin. Each one that is
  # not empty also gives a long run, with other radii and an oracle that helps as little as it can.
  - id: search
    kind: ellipsoid
    points: 30
    outer_radius: 1000
    inner_radius: 1
    long_runs: true
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Finding a point, points: 14}
      - {name: Searching long enough, points: 8, scoring: all-or-nothing}
      - {name: Empty regions, points: 8}
    problems:
      - bank: [interval, workshop]
      - generate: {kind: feasible, rows: 5, cols: 2, count: 3}
        hidden: true
      - generate: {kind: feasible, rows: 6, cols: 3, count: 3}
        hidden: true
      - sweep: {count: 8, rows: 2, cols: 1}
      - bank: [pyramid-apex]
        skill: Searching long enough
      - generate: {kind: feasible, rows: 7, cols: 5, count: 1}
        skill: Searching long enough
        hidden: true
      - bank: [crossed-limits, empty-triangle]
        skill: Empty regions
      - generate: {kind: infeasible, rows: 4, cols: 2, count: 1}
        skill: Empty regions
        hidden: true
      - sweep: {count: 6, rows: 4, cols: 2, only: [infeasible]}
        skill: Empty regions
        hidden: true

  # Each network gives four sets of lengths. The large ones have too many paths to try them all.
  - id: path-oracle
    kind: path-oracle
    points: 15
    timeout: 1
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Violated paths, points: 3}
      - {name: Awkward networks, points: 5, scoring: all-or-nothing}
      - {name: Large networks, points: 7, scoring: all-or-nothing}
    problems:
      - bank: [max-flow, max-flow-with-return]
      - generate: {kind: max-flow, rows: 20, cols: 14, count: 2}
        hidden: true
      - sweep: {count: 100, rows: 3, cols: 3}
        skill: Awkward networks
      - sweep: {count: 250, rows: 5, cols: 6}
        skill: Awkward networks
        hidden: true
      - generate: {kind: max-flow, rows: 180, cols: 150, count: 1}
        skill: Large networks

  # Some rows must hold as equations. Only the oracle knows which, so no other method can work.
  - id: tightening
    kind: tightening
    points: 13
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Finding a point, points: 6}
      - {name: Dependent rows and lines, points: 4, scoring: all-or-nothing}
      - {name: Empty regions, points: 3, scoring: all-or-nothing}
    problems:
      - bank: [interval, workshop, diet]
      - generate: {kind: feasible, rows: 8, cols: 4, count: 3}
        hidden: true
      - bank: [pyramid-apex, repeated-row, dependent-equations, line-in-the-region]
        skill: Dependent rows and lines
      - sweep: {count: 20, rows: 3, cols: 2}
        skill: Dependent rows and lines
      - sweep: {count: 40, rows: 5, cols: 3}
        skill: Dependent rows and lines
        hidden: true
      - bank: [crossed-limits, empty-triangle]
        skill: Empty regions

  # Each problem gets its own interval and accuracy. Only the oracle sees the LP.
  - id: bisection
    kind: bisection
    points: 12
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Optimal values, points: 4}
      - {name: Any interval and accuracy, points: 4, scoring: all-or-nothing}
      - {name: Infeasible and unbounded LPs, points: 4, scoring: all-or-nothing}
    problems:
      - bank: [workshop, diet, fractional-vertex]
      - generate: {kind: feasible, rows: 3, cols: 3, count: 3}
        hidden: true
      - sweep: {count: 15, rows: 3, cols: 2, only: [feasible]}
        skill: Any interval and accuracy
      - sweep: {count: 30, rows: 3, cols: 2, only: [feasible]}
        skill: Any interval and accuracy
        hidden: true
      - bank: [crossed-limits, empty-triangle, open-strip, free-fall]
        skill: Infeasible and unbounded LPs
      - sweep: {count: 10, rows: 3, cols: 2}
        skill: Infeasible and unbounded LPs
        hidden: true
