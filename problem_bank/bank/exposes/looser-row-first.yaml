title: A row repeated with a tighter limit
tags: [exposes, feasible, dependent-rows, integer-data]
notes: >-
  Only the second of the two like rows binds. Catches a presolve that keeps the first.
maximize: 2 x1 + x2
subject_to:
  - x1 + x2 <= 5
  - x1 + x2 <= 3
  - x1 - x2 <= 2
expected:
  status: optimal
  value: "11/2"
  x: ["5/2", "1/2"]
  y: [0, "3/2", "1/2"]
