title: An equation as two rows
tags: [exposes, feasible, degenerate, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The two rows are tight together, so phase 1 can end with an artificial variable basic at zero.
maximize: 2 x1 + x2
subject_to:
  - x1 + 2 x2 <= 4
  - -x1 - 2 x2 <= -4
expected:
  status: optimal
  value: 8
  x: [4, 0]
  y: [2, 0]
