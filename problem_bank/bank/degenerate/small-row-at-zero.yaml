title: A row of small entries that keeps its artificial variable
tags: [feasible, degenerate, one-point, needs-phase-1]
notes: >-
  Phase 1 ends with the second artificial variable basic at zero. Its row is small, but not zero.
  Catches a coarse epsilon where dependent rows are dropped.
sense: min
c: [1, 2, 3]
A:
  - [1, 2, 1]
  - [0, "-1/5000", "-1/10000"]
relations: ["=", "="]
b: [4, 0]
expected:
  status: optimal
  value: 4
  x: [4, 0, 0]
  y: [1, 0]
