title: Equations 0 = 0 at both ends
tags: [feasible, degenerate, several-optima, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The first and the last artificial variable can never leave the basis. Catches a range that is
  off by one where their rows are dropped.
sense: min
c: [1, 2, 3]
A:
  - [0, 0, 0]
  - [1, 2, -1]
  - [0, 0, 0]
relations: ["=", "=", "="]
b: [0, 4, 0]
expected:
  status: optimal
  value: 4
  x: [0, 2, 0]
  y: [0, 1, 0]
