title: A region of one point
tags: [tricky, exposes, feasible, degenerate, one-point, needs-phase-1, integer-data]
notes: >-
  Phase 1 ends at the only feasible point, where more rows are tight than there are variables.
sense: max
c: [-1, 1]
A:
  - [-2, -1]
  - [1, 1]
relations: ["<=", "<="]
b: [-2, 1]
expected:
  status: optimal
  value: -1
  x: [1, 0]
  y: [2, 3]
