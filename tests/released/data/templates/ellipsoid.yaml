title: The ellipsoid method
seed: 0
tasks:
  # Each problem gives a ball and a skew ellipsoid, each cut by one of its rows.
  - id: update
    kind: ellipsoid-update
    points: 30
    problems:
      - bank: [interval, workshop, diet]
      - generate: {kind: feasible, rows: 4, cols: 2, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 6, cols: 4, count: 2}
        hidden: true

  # Each problem gives eight points, of which one is inside.
  - id: oracle
    kind: oracle
    points: 25
    problems:
      - bank: [interval, workshop]
      - generate: {kind: feasible, rows: 5, cols: 3, count: 2}
        hidden: true

  # Regions are shrunk around a ball of radius r and moved away from the origin.
  - id: search
    kind: ellipsoid
    points: 45
    outer_radius: 1000
    inner_radius: 1
    problems:
      - bank: [interval, workshop, pyramid-apex, crossed-limits, empty-triangle]
      - generate: {kind: feasible, rows: 5, cols: 2, count: 3}
        hidden: true
      - generate: {kind: feasible, rows: 6, cols: 3, count: 3}
        hidden: true
      - generate: {kind: infeasible, rows: 4, cols: 2, count: 1}
        hidden: true
