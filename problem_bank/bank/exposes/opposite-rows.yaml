title: Two opposite rows
tags: [exposes, feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The rows look like duplicates up to sign, but a presolve that drops the second changes the
  optimum.
maximize: -2 x1 - 3 x2
subject_to:
  - x1 + 2 x2 <= 6
  - -x1 - 2 x2 <= -2
expected:
  status: optimal
  value: -3
  x: [0, 1]
  y: [0, "3/2"]
