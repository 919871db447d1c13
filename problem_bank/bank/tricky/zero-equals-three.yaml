title: A row that says 0 = 3
tags: [tricky, exposes, infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  A zero row with a nonzero right-hand side must not be dropped as redundant.
sense: min
c: [4]
A:
  - [2]
  - [5]
  - [0]
  - [-8]
  - [9]
relations: ["<=", "<=", "=", "=", "="]
b: [4, 4, 3, 2, 10]
expected:
  status: infeasible
  y: [0, "1/5", -1, -1, -1]
