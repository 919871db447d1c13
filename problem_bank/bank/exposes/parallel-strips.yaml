title: Two strips that cross
tags: [exposes, feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Parallel rows never meet. In Seidel's method they must neither divide by zero nor count as
  contradictory, under any seed.
maximize: 2 x1 + x2
subject_to:
  - x1 + x2 <= 5
  - x1 + x2 >= 2
  - x1 - x2 <= 2
  - x1 - x2 >= -1
  - 2 x1 + 2 x2 <= 12
expected:
  status: optimal
  value: "17/2"
  x: ["7/2", "3/2"]
  y: ["3/2", 0, "1/2", 0, 0]
