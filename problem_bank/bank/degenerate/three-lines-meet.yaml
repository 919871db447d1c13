title: Three rows through the optimum
tags: [feasible, degenerate, dependent-rows, integer-data]
notes: >-
  One row more than needed is tight, so many duals are right.
maximize: x1 + x2
subject_to:
  - x1 <= 1
  - x2 <= 1
  - x1 + x2 <= 2
expected:
  status: optimal
  value: 2
  x: [1, 1]
  y: [1, 1, 0]
